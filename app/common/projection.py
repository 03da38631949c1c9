"""From a site's coordinates to a flat drawing with equal axes and north up, and back. No Qt here."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

MERCATOR_RADIUS = 6_378_137.0  # metres
_LAST_LATITUDE = 85.05112878  # where Web Mercator's square ends


def project(xy: ArrayLike, geographic: bool) -> NDArray[np.float64]:
    """(..., 2) coordinates as drawn: Web Mercator metres if geographic, else as they are."""
    flat = np.array(xy, dtype=np.float64)
    if geographic:
        latitude = np.radians(np.clip(flat[..., 1], -_LAST_LATITUDE, _LAST_LATITUDE))
        flat[..., 0] = MERCATOR_RADIUS * np.radians(flat[..., 0])
        flat[..., 1] = MERCATOR_RADIUS * np.arcsinh(np.tan(latitude))
    return flat


def unproject(flat: ArrayLike, geographic: bool) -> NDArray[np.float64]:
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
