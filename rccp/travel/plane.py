"""Straight lines on the plane."""

from typing import Literal

import msgspec
import numpy as np

from .places import Floats, Indices, Places, require_speed

# Keeps a whole number that arithmetic left a hair too high from being rounded up.
ROUNDING_SLACK = 1e-9


class Plane(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True, tag="plane"):
    """Euclidean distance divided by a speed."""

    speed: float = 1.0  # units of the plane in a minute
    rounding: Literal["none", "nearest", "up"] = "none"  # to whole minutes, as TSPLIB's distances are

    def __post_init__(self) -> None:
        require_speed(self.speed)

    def minutes(self, places: Places, origins: Indices, destinations: Indices) -> Floats:
        """Travel times between sites, given by index. The two index arrays broadcast."""
        x, y = places.xy.T
        dx, dy = x[origins] - x[destinations], y[origins] - y[destinations]
        exact = np.sqrt(dx * dx + dy * dy) / self.speed
        if self.rounding == "nearest":
            return np.floor(exact + 0.5)
        if self.rounding == "up":
            return np.ceil(exact - ROUNDING_SLACK) + 0.0
        return exact
