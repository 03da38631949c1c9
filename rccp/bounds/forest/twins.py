"""Visits that share a point. Some best prices treat them alike, so one can stand for all."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...engine.jit import Ints
from ...engine.metric import Metric


class Twins(NamedTuple):
    first: NDArray[np.bool_]  # (visits,): true for one visit at each point
    following: Ints  # (visits,): the visits at a point form a ring, so one that is alone follows itself


def find_twins(metric: Metric, visits: int) -> Twins:
    twins = Twins(np.ones(visits, dtype=bool), np.arange(visits))
    if len(metric.points):
        order = np.lexsort(metric.points[:visits].T)
        twins.first[order[1:]] = np.diff(metric.points[order], axis=0).any(axis=1)
        starts = np.flatnonzero(twins.first[order])
        twins.following[order] = np.roll(order, -1)
        twins.following[order[np.roll(starts, -1) - 1]] = order[starts]
    return twins


def led_by_twins(twins: Twins, nearest: Ints) -> Ints:
    """The lists with each visit's next twin in front, so that they link all visits at a point."""
    lacking = (twins.following != np.arange(len(nearest))) & (nearest != twins.following[:, None]).all(axis=1)
    return np.where(lacking[:, None], np.column_stack([twins.following, nearest])[:, :-1], nearest)
