"""The streets of an OpenStreetMap file as lines to draw."""

import math
from array import array
from collections.abc import Callable, Iterable
from enum import IntEnum
from itertools import groupby
from pathlib import Path
from threading import Lock
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from ..errors import InputError
from .file import Stamp, stamp
from .reading import read_osm

Box = tuple[float, float, float, float]  # west, south, east, north
Point = tuple[float, float]


class Road(IntEnum):
    """Classes of road, the largest first."""

    MAIN = 0
    SECONDARY = 1
    LOCAL = 2
    SERVICE = 3
    PATH = 4


_CLASSES = {
    highway: road
    for road, highways in {
        Road.MAIN: "motorway trunk primary",
        Road.SECONDARY: "secondary tertiary motorway_link trunk_link primary_link",
        Road.LOCAL: "residential unclassified living_street road busway secondary_link tertiary_link",
        Road.SERVICE: "service pedestrian",
        Road.PATH: "track path footway cycleway bridleway steps",
    }.items()
    for highway in highways.split()
}
_MOST_KEPT = 2  # files in memory
_kept: dict[Stamp, "Streets"] = {}
_keeping = Lock()


class Streets:
    """Lines in longitude and latitude, each with its class and its name, which may be empty."""

    def __init__(self, lines: NDArray[np.object_], classes: Iterable[int], names: Iterable[str]) -> None:
        self.lines = lines
        self.classes = np.array(list(classes), dtype=np.int8)
        self.names = tuple(names)
        self.named = np.array([bool(name) for name in self.names])
        self.bounds: Box = tuple(shapely.total_bounds(lines).tolist())
        self._members = [np.flatnonzero(self.classes == road) for road in Road]
        self._trees = [shapely.STRtree(lines[members]) for members in self._members]
        self._simplified: dict[int, NDArray[np.object_]] = {}

    def within(self, box: Box, road: Road) -> NDArray[np.intp]:
        """The lines of a class whose bounds meet the box."""
        return self._members[road][np.sort(self._trees[road].query(shapely.box(*box)))]

    def simplified(self, chosen: NDArray[np.intp], tolerance: float) -> NDArray[np.object_]:
        """These lines, off their course by at most `tolerance` degrees. What was simplified once is kept."""
        level = math.floor(math.log2(tolerance))
        if level < -20:  # a decimetre
            return self.lines[chosen]
        if level not in self._simplified:
            self._simplified[level] = np.empty(len(self.lines), dtype=object)
        known = self._simplified[level]
        new = chosen[shapely.is_missing(known[chosen])]
        known[new] = shapely.simplify(self.lines[new], 2.0**level, preserve_topology=False)
        return known[chosen]


def load_streets(path: Path | str, should_stop: Callable[[], bool] | None = None) -> Streets:
    """Read the file, unless it was read lately and has not changed. Raises `InputError` or `Stopped`."""
    path = Path(path)
    key = stamp(path)
    streets = _kept.get(key) or _read(path, should_stop)
    with _keeping:
        _kept.pop(key, None)
        _kept[key] = streets
        for old in list(_kept)[:-_MOST_KEPT]:
            del _kept[old]
    return streets


def _read(path: Path, should_stop: Callable[[], bool] | None) -> Streets:
    coordinates = array("d")
    sizes: list[int] = []
    classes: list[int] = []
    names: list[str] = []
    gapped: list[tuple[list[int], Road, str]] = []  # ways with a node whose place is not known yet

    def add(points: list[Point], road: Road, name: str) -> None:
        if len(points) > 1:
            coordinates.extend([value for point in points for value in point])
            sizes.append(len(points))
            classes.append(road)
            names.append(name)

    def take(way: Any) -> None:
        road = _CLASSES.get(way.tags.get("highway")) if way.is_way() else None
        if road is None:
            return
        name = " ".join((way.tags.get("name") or way.tags.get("ref") or "").split())
        places = [node.location for node in way.nodes]
        if all(place.valid() for place in places):
            add([(place.lon, place.lat) for place in places], road, name)
        elif any(node.ref < 0 for node in way.nodes) or not (sizes or any(at.valid() for at in places)):
            gapped.append(([node.ref for node in way.nodes], road, name))
        else:
            for run in _runs((place.lon, place.lat) if place.valid() else None for place in places):
                add(run, road, name)

    read_osm(path, take, ["highway"], should_stop=should_stop)
    # An editor's new nodes have negative ids, and Overpass may write ways first: osmium locates neither.
    wanted = {ref for refs, _, _ in gapped if not sizes or min(refs) < 0 for ref in refs}
    found = _places_of(wanted, path, should_stop) if wanted else {}
    for refs, road, name in gapped:
        for run in _runs(found.get(ref) for ref in refs):
            add(run, road, name)
    if not sizes:
        raise InputError(
            f"{path.name}: this file has no streets. Choose an extract with roads and their nodes in it."
        )
    owners = np.repeat(np.arange(len(sizes)), sizes)
    return Streets(shapely.linestrings(np.reshape(coordinates, (-1, 2)), indices=owners), classes, names)


def _runs(points: Iterable[Point | None]) -> list[list[Point]]:
    """The stretches between missing nodes. Bridging a gap would draw a street where there is none."""
    return [[point for point in run if point] for known, run in groupby(points, bool) if known]


def _places_of(wanted: set[int], path: Path, should_stop: Callable[[], bool] | None) -> dict[int, Point]:
    places = {}

    def take(node: Any) -> None:
        if node.is_node() and node.id in wanted and node.location.valid():
            places[node.id] = node.lon, node.lat

    read_osm(path, take, locations=False, should_stop=should_stop)
    return places
