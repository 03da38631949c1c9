"""The few edges on which the steps run between two pricings."""

import numpy as np

from ...engine.jit import Ints

_NEAR_ROUNDS = 2
_NEEDED_ROUNDS = 16
_LIVES = 64  # more than either


class WorkingSet:
    def __init__(self, visits: int) -> None:
        self.ends = np.empty((0, 2), dtype=np.int64)
        self._visits = visits
        self._rounds_left = np.empty(0, dtype=np.int64)

    def renew(self, nearest: Ints, needed: Ints) -> None:
        """Take in each visit's nearest and the edges that a tree has needed. Edges lapse unless renewed."""
        visits = self._visits
        near = np.column_stack([np.repeat(np.arange(visits), nearest.shape[1]), nearest.ravel()])
        ends = np.concatenate([self.ends, near, needed])
        life = np.concatenate(
            [self._rounds_left - 1, np.full(len(near), _NEAR_ROUNDS), np.full(len(needed), _NEEDED_ROUNDS)]
        )
        names = np.minimum(ends[:, 0], ends[:, 1]) * visits + np.maximum(ends[:, 0], ends[:, 1])
        # One sort brings an edge's entries together, with the longest life last.
        names, life = np.divmod(np.sort((names * _LIVES + life)[life > 0]), _LIVES)
        last = np.diff(names, append=-1) != 0
        self.ends, self._rounds_left = np.column_stack(np.divmod(names[last], visits)), life[last]
