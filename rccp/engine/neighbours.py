"""Which visits are near which nodes."""

import numpy as np
from scipy.spatial import KDTree

from .jit import Ints
from .metric import Metric


def nearest_visits(metric: Metric, visits: int, count: int) -> Ints:
    """(nodes, count), nearest first. In a table, nearness is the quicker of the two directions."""
    if len(metric.points):
        found = KDTree(metric.points[:visits]).query(metric.points, range(1, count + 2))[1]
    else:
        times = np.minimum(metric.table[:, :visits], metric.table[:visits].T)
        found = np.argpartition(times, count, axis=1)[:, : count + 1]
        found = np.take_along_axis(found, np.take_along_axis(times, found, 1).argsort(1, kind="stable"), 1)
    # Among coincident visits a node need not be its own nearest, so drop it wherever it stands.
    itself_last = np.argsort(found == np.arange(len(found))[:, None], axis=1, kind="stable")
    return np.ascontiguousarray(np.take_along_axis(found, itself_last[:, :count], 1), dtype=np.int64)
