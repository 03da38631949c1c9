"""The lower bound of the default method. `stages.py` chooses among its relaxations."""

from .stages import worker

__all__ = ["worker"]
