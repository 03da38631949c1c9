"""The proof: cuts on a linear program, then branching."""

from .stage import prove, warm_up

__all__ = ["prove", "warm_up"]
