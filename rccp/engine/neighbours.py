"""Which visits are near which nodes."""

from collections.abc import Callable

import numpy as np
from scipy.spatial import KDTree

from ..limits import LARGEST_NUMBER
from .jit import Floats, Ints
from .metric import Metric, row_blocks

_WAIT = 0.2  # what a minute of waiting counts for, in minutes of travel
_LARGEST_PILE = 500  # of visits at one point; a k-d tree would compare each of them with all the others


def nearest_visits(metric: Metric, visits: int, count: int) -> Ints:
    """(nodes, count), nearest first. In a table, nearness is the quicker of the two directions."""
    points, table = _spread_out(metric.points, visits), metric.table
    tree = KDTree(points[:visits]) if len(points) else None
    nearest = np.empty((len(points) or len(table), count), dtype=np.int64)
    for rows in row_blocks(len(nearest), visits if tree is None else count + 1):
        if tree is None:
            times = np.minimum(table[rows, :visits], table[:visits, rows].T)
            found = np.argpartition(times, count, axis=1)[:, : count + 1]
            order = np.take_along_axis(times, found, 1).argsort(1, kind="stable")
            found = np.take_along_axis(found, order, 1)
        else:
            found = tree.query(points[rows], range(1, count + 2))[1]
        # Among coincident visits a node need not be its own nearest, so drop it wherever it stands.
        itself_last = np.argsort(found == np.arange(rows.start, rows.stop)[:, None], axis=1, kind="stable")
        nearest[rows] = np.take_along_axis(found, itself_last[:, :count], 1)
    return nearest


def in_time_first(
    nearest: Ints, times: Callable[[Ints, Ints], Floats], opens: Floats, closes: Floats, service: Floats
) -> Ints:
    """Sort each visit's neighbours by travel, plus the least wait and lateness if one followed the other."""

    def distance(first: Ints, second: Ints) -> Floats:
        legs = np.minimum(times(first, second), LARGEST_NUMBER)
        wait = opens[second] - (closes[first] + service[first] + legs)
        lateness = opens[first] + service[first] + legs - closes[second]
        return legs + _WAIT * np.maximum(wait, 0.0) + np.maximum(lateness, 0.0)

    visits = np.arange(len(nearest))[:, None]
    order = np.minimum(distance(visits, nearest), distance(nearest, visits)).argsort(axis=1, kind="stable")
    return np.take_along_axis(nearest, order, 1)


def _spread_out(points: Floats, visits: int) -> Floats:
    """The points, with the visits of each large pile lined up a hair apart."""
    if visits <= _LARGEST_PILE or not len(points):
        return points
    order = np.lexsort(points[:visits].T)
    firsts = np.flatnonzero(np.append(True, np.diff(points[order], axis=0).any(axis=1)))
    sizes = np.diff(firsts, append=visits)
    ranks = (np.arange(visits) - np.repeat(firsts, sizes)) * np.repeat(sizes > _LARGEST_PILE, sizes)
    spread = points.copy()
    spread[order, 0] += ranks * 1e-14 * (np.abs(points).max() or 1.0)
    return spread
