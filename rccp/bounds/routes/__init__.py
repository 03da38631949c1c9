"""A bound over whole routes, which knows windows, the shift, stops, ties and pins: column generation."""

from .stage import price_routes, suits, warm_up

__all__ = ["price_routes", "suits", "warm_up"]
