"""The legs of routes as arrays, so that a change can be costed on all of them at once."""

from typing import NamedTuple

import numpy as np

from ..model import Night, RouteTimes
from ..model.schedule import deadlines
from ..travel.places import Floats, Indices

_OPEN_END = -1  # in place of a site's index, after the last stop of a route that ends there


class Legs(NamedTuple):
    """Leg p of a route leads to its stop p, or to its end. Sites are given by index."""

    origins: Indices
    destinations: Indices
    minutes: Floats
    places: Indices  # p
    departures: Floats  # when the guard sets out on it
    deadlines: Floats  # when the guard must be at its end, breaks and gaps aside


def legs_of(night: Night, route: RouteTimes) -> Legs:
    path = np.array([night.index_of[site.id] for site in route.path], dtype=np.intp)
    path[-1] = path[-1] if route.end else _OPEN_END
    return Legs(
        path[:-1],
        path[1:],
        np.array([*(stop.leg for stop in route.stops), route.last_leg]),
        np.arange(len(path) - 1),
        np.array([route.leaves, *(stop.departure for stop in route.stops)]),
        np.array(deadlines(route)),
    )


def joined(parts: list[Legs]) -> tuple[Legs, Indices]:
    """The legs of several routes in one table, and for each leg the place of its route among them."""
    owners = np.repeat(np.arange(len(parts)), [len(part.places) for part in parts])
    return Legs(*map(np.concatenate, zip(*parts, strict=True))), owners


def travel(night: Night, origins: Indices, destinations: Indices) -> Floats:
    """Travel times between ends of legs. The arrays broadcast, and an open end is reached at once."""
    return np.where(destinations == _OPEN_END, 0.0, night.minutes(origins, np.maximum(destinations, 0)))
