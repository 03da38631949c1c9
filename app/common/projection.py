"""From a site's coordinates to a flat drawing with equal axes and north up, and back. No Qt here."""

import numpy as np
from numpy.typing import ArrayLike

from rccp.travel.places import Floats

MERCATOR_RADIUS = 6_378_137.0  # metres
WORLD = 2 * np.pi * MERCATOR_RADIUS  # the side of Web Mercator's square
_LAST_LATITUDE = 85.05112878  # where Web Mercator's square ends


def central_meridian(longitudes: Floats) -> float:
    """The middle of their span, which is taken across the date line if it is shorter that way."""
    if not len(longitudes):
        return 0.0
    if np.ptp(longitudes % 360) < np.ptp(longitudes) - 1:
        longitudes = longitudes % 360
    return float(longitudes.min() + longitudes.max()) / 2


def project(xy: ArrayLike, geographic: bool, meridian: float | None = None) -> Floats:
    """(..., 2) coordinates as drawn: Web Mercator metres if geographic, else as they are.

    The world repeats to the east and west. With a `meridian`, each point is in the copy nearest to that.
    """
    flat = np.array(xy, dtype=np.float64)
    if geographic:
        if meridian is not None:
            flat[..., 0] -= 360 * np.round((flat[..., 0] - meridian) / 360)
        latitude = np.radians(np.clip(flat[..., 1], -_LAST_LATITUDE, _LAST_LATITUDE))
        flat[..., 0] = MERCATOR_RADIUS * np.radians(flat[..., 0])
        flat[..., 1] = MERCATOR_RADIUS * np.arcsinh(np.tan(latitude))
    return flat


def unproject(flat: ArrayLike, geographic: bool) -> Floats:
    """The inverse of `project`. Longitudes are wrapped into ±180."""
    xy = np.array(flat, dtype=np.float64)
    if geographic:
        xy[..., 0] = (np.degrees(xy[..., 0] / MERCATOR_RADIUS) + 180) % 360 - 180
        xy[..., 1] = np.degrees(np.arctan(np.sinh(np.clip(xy[..., 1] / MERCATOR_RADIUS, -np.pi, np.pi))))
    return xy


def scale_bar(longest: float, north: float, geographic: bool) -> tuple[float, str]:
    """A round length of at most `longest` drawing units at the height `north`, and its label."""
    stretch = float(np.cosh(np.clip(north / MERCATOR_RADIUS, -np.pi, np.pi))) if geographic else 1.0
    real = longest / stretch
    decade = 10.0 ** np.floor(np.log10(real))
    length = float(max((step for step in (2, 5) if step * decade <= real), default=1) * decade)
    if not geographic:
        return length, f"{length:,g}"
    return length * stretch, f"{length / 1000:,g} km" if length >= 1000 else f"{length:g} m"
