"""Variations of a plan from night to night: making, showing and exporting them."""

from .nights import Nights

__all__ = ["Nights"]
