"""The upper bound of the method `auto`: one search for all rules. `rounds.py` holds its main loop."""

from .nights import Nights
from .rounds import second_worker, warm_up, worker

__all__ = ["Nights", "second_worker", "warm_up", "worker"]
