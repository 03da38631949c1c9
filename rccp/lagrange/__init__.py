"""Haneda's Lagrangian heuristic, a file for each of its ideas. `method.py` holds the loop of section 6.1."""

from .method import warm_up, workers

__all__ = ["warm_up", "workers"]
