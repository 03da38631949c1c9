"""The nearest of many points, without measuring the way to each."""

import numpy as np
from numpy.typing import NDArray

from .places import Floats


def nearest_points(among: Floats, points: Floats, count: int = 1) -> NDArray[np.int64]:
    """(points, up to `count`): places in `among`, nearest first. Of those that coincide, only the first."""
    from scipy.spatial import KDTree  # slow to import, and most instances never need it

    distinct, places = np.unique(among, axis=0, return_index=True)
    return places[KDTree(distinct).query(points, range(1, min(count, len(distinct)) + 1))[1]]
