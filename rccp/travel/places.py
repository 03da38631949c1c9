"""What every travel source needs to know of the sites."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError

Floats = NDArray[np.float64]
Indices = NDArray[np.integer]


class Places(NamedTuple):
    """The sites in instance order."""

    ids: tuple[str, ...]
    xy: Floats  # (sites, 2); longitude and latitude in degrees on a geographic instance


def require_speed(speed: float) -> None:
    if not (math.isfinite(speed) and 1e-9 <= speed <= 1e9):
        raise InputError(f"The speed must be a number above 0, not {speed:g}.")
