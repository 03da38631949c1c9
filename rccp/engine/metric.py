"""Travel times as kernels read them: from a table when that is small or given, else from coordinates."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..limits import Limit
from ..model import Night
from ..travel import GreatCircle, Plane
from ..travel.plane import ROUNDING_SLACK
from .jit import Floats, Ints, inline, inner

TABLE, PLANE, PLANE_NEAREST, PLANE_UP, SPHERE, SPHERE_TSPLIB = range(6)
_FORMULAS = {
    (Plane, "none"): PLANE,
    (Plane, "nearest"): PLANE_NEAREST,
    (Plane, "up"): PLANE_UP,
    (GreatCircle, "none"): SPHERE,
    (GreatCircle, "tsplib"): SPHERE_TSPLIB,
}
# Up to these sizes a table is quicker than the formula.
_TABLE_NODES = {Plane: 500, GreatCircle: 1500}
_BLOCK_CELLS = 2_000_000
# A table has a row for each visit, so repeat visits make it larger than the one between sites.
NODES_IN_A_TABLE = Limit(
    8_000,
    "visits and depots with a matrix, road times or routes that end elsewhere",
    "Split the area, or use straight lines.",
)


class Metric(NamedTuple):
    formula: int
    table: Floats  # (nodes, nodes), or empty
    points: Floats  # (nodes, 3), or empty. Travel time never falls as the straight line between two grows.
    speed: float  # on the plane, units a minute; on the sphere, kilometres a minute
    radius: float


def new_metric(night: Night, site_of: Ints, times: Callable[[Ints, Ints], Floats], returning: bool) -> Metric:
    """The metric between nodes, given each node's site and the times between nodes, which may be infinite.

    Unless all routes are `returning` to where they began, a depot has no one place, which takes a table.
    """
    travel, nodes = night.travel if returning else None, len(site_of)
    xy = night.places.xy[site_of]
    points, speed, radius = np.empty((0, 3)), 1.0, 0.0
    if isinstance(travel, Plane):
        points, speed = np.column_stack([xy, np.zeros(nodes)]), travel.speed
    elif isinstance(travel, GreatCircle):
        points, speed, radius = travel.on_sphere(xy), travel.speed / 60, travel.radius
    points = np.ascontiguousarray(points)
    if isinstance(travel, Plane | GreatCircle) and nodes > _TABLE_NODES[type(travel)]:
        formula = _FORMULAS[type(travel), travel.rounding]
        return Metric(formula, np.empty((0, 0)), points, float(speed), radius)
    NODES_IN_A_TABLE.require(nodes)
    table = np.empty((nodes, nodes))
    for rows in row_blocks(nodes, nodes):
        table[rows] = times(np.arange(nodes)[rows, None], np.arange(nodes))
    return Metric(TABLE, table, points, float(speed), radius)


def row_blocks(rows: int, columns: int) -> Iterator[slice]:
    """A large array in parts, so that working on it takes little memory besides."""
    step = 1 + _BLOCK_CELLS // columns
    return (slice(first, min(first + step, rows)) for first in range(0, rows, step))


@inline
def travel_time(metric: Metric, origin: int, destination: int) -> float:
    # Unsigned indices spare the test for negative ones.
    i, j = np.uint64(origin), np.uint64(destination)
    if metric.formula == TABLE:
        return metric.table[i, j]
    dx = metric.points[i, 0] - metric.points[j, 0]
    dy = metric.points[i, 1] - metric.points[j, 1]
    if metric.formula >= SPHERE:
        dz = metric.points[i, 2] - metric.points[j, 2]
        return _over_sphere(metric.formula, dx * dx + dy * dy + dz * dz, metric.radius) / metric.speed
    exact = math.sqrt(dx * dx + dy * dy) / metric.speed
    if metric.formula == PLANE:
        return exact
    return np.floor(exact + 0.5) if metric.formula == PLANE_NEAREST else np.ceil(exact - ROUNDING_SLACK)


@inner
def _over_sphere(formula: int, squared_chord: float, radius: float) -> float:
    km = radius * 2 * math.asin(min(math.sqrt(squared_chord) / 2, 1.0))
    return np.floor(km + 1) if formula == SPHERE_TSPLIB and km > 0 else km
