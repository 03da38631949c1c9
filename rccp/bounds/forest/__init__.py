"""The first bound: without its depots, a plan of m routes is a forest of n − m edges with 2m loose ends."""

from .worker import ascend, warm_up

__all__ = ["ascend", "warm_up"]
