"""Positions that are probably slips: exchanged latitude and longitude, and sites far from all others."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...model import Site
from ...travel.places import Floats
from ..basics.findings import Kind

_EARTH = 6371.0  # km
_FEWEST = 4  # distinct points; fewer have no "rest" to be far from
_FAR = 5  # times the radius that holds three quarters of the points
_NEAR = 10.0  # km; nothing this close is suspect


def suspects(sites: Sequence[Site]) -> Iterator[tuple[Site, Kind, str]]:
    """Among geographic sites. A remote site with company, as on a chain of islands, is not one of them."""
    degrees, point_of = np.unique([(site.x, site.y) for site in sites], axis=0, return_inverse=True)
    if len(degrees) < _FEWEST:
        return
    points = _in_space(degrees)
    centre = np.median(points, axis=0)
    reach = np.linalg.norm(points - centre, axis=1)
    limit = max(_FAR * float(np.quantile(reach, 0.75, method="lower")), _NEAR)
    if reach.max() <= limit:
        return

    from scipy.spatial import KDTree

    nearest = KDTree(points).query(points, k=3)[0][:, 2]  # the second nearest: slips come in twos as well
    turned = np.linalg.norm(_in_space(degrees[:, ::-1]) - centre, axis=1)
    for site, point in zip(sites, point_of.ravel().tolist(), strict=True):
        if reach[point] <= limit:
            continue
        km = 2 * _EARTH * np.arcsin(min(reach[point] / (2 * _EARTH), 1))
        far = f"{site.title} is about {km:,.0f} km from the middle of the others"
        if turned[point] <= min(limit, reach[point] / 10):
            yield site, "swapped", f"{far}, but among them if latitude and longitude are swapped. Check them."
        elif nearest[point] > max(limit, reach[point] / 2) or site.x == site.y == 0:
            yield site, "outlier", f"{far}. Check its coordinates."


def _in_space(degrees: Floats) -> Floats:
    """(points, 3) in km, so that neither the date line nor a pole tears neighbours apart."""
    lon, lat = np.radians(degrees).T
    return _EARTH * np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
