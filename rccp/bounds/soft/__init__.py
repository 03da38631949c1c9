"""The soft bound: a Lagrangian bound over a time-expanded graph, whose minimum over paths is smoothed."""

from .stage import soft_bound, suits, warm_up

__all__ = ["soft_bound", "suits", "warm_up"]
