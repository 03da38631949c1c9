"""The few edges on which the steps run between two pricings."""

import numpy as np

from ...engine.jit import Ints

LIFE = [2, 12]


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
            [self._rounds_left - 1, np.full(len(near), LIFE[0]), np.full(len(needed), LIFE[1])]
        )
        names = np.minimum(ends[:, 0], ends[:, 1]) * visits + np.maximum(ends[:, 0], ends[:, 1])
        # One sort brings an edge's entries together, with the longest life last.
        names, life = np.divmod(np.sort((names * 64 + life)[life > 0]), 64)
        last = np.diff(names, append=-1) != 0
        self.ends, self._rounds_left = np.column_stack(np.divmod(names[last], visits)), life[last]
