"""The lower bound of the default method: the forest relaxation, then cuts, then branching."""

from .stages import worker

__all__ = ["worker"]
