"""The upper bound of the method `auto`: one search for all rules. `rounds.py` holds its main loop."""

from .rounds import warm_up, worker

__all__ = ["warm_up", "worker"]
