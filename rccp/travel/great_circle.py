"""The shortest way over the globe."""

from typing import Literal

import msgspec
import numpy as np

from .places import Floats, Indices, Places, require_speed

EARTH_RADIUS_KM = 6371.0088
TSPLIB_RADIUS_KM = 6378.388
TSPLIB_PI = 3.141592


def unit_vectors(lon_lat: Floats, pi: float = np.pi) -> Floats:
    """(..., 2) degrees as (..., 3) points on the unit sphere."""
    lon, lat = lon_lat[..., 0] * (pi / 180), lon_lat[..., 1] * (pi / 180)
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)


def _angles(origins: Floats, destinations: Floats) -> Floats:
    chord = np.sqrt(((origins - destinations) ** 2).sum(axis=-1))
    return 2 * np.arcsin(np.minimum(chord / 2, 1.0))


def kilometres(origins: Floats, destinations: Floats) -> Floats:
    """Great-circle distances between (..., 2) arrays of longitude and latitude."""
    return EARTH_RADIUS_KM * _angles(unit_vectors(origins), unit_vectors(destinations))


class GreatCircle(
    msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True, tag="great_circle"
):
    """Great-circle distance at a steady speed."""

    speed: float = 30.0  # km/h
    rounding: Literal["none", "tsplib"] = "none"  # "tsplib": its GEO distance, in whole kilometres

    def __post_init__(self) -> None:
        require_speed(self.speed)

    @property
    def radius(self) -> float:
        return TSPLIB_RADIUS_KM if self.rounding == "tsplib" else EARTH_RADIUS_KM

    def on_sphere(self, lon_lat: Floats) -> Floats:
        return unit_vectors(lon_lat, TSPLIB_PI if self.rounding == "tsplib" else np.pi)

    def minutes(self, places: Places, origins: Indices, destinations: Indices) -> Floats:
        """Travel times between sites, given by index. The two index arrays broadcast."""
        km = self.radius * _angles(
            self.on_sphere(places.xy[origins]), self.on_sphere(places.xy[destinations])
        )
        if self.rounding == "tsplib":
            km = np.where(km > 0, np.floor(km + 1), 0.0)
        return km * (60 / self.speed)
