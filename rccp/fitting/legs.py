"""The legs of routes as arrays, so that a change can be costed on all of them at once."""

from typing import NamedTuple

import numpy as np

from ..model import Night, RouteTimes
from ..model.clock import TIME_SLACK
from ..model.night import OPEN_END
from ..model.schedule import deadlines
from ..travel.places import Floats, Indices
from .timed_plan import TimedPlan

_ROUNDS = 12  # each carries deadlines across one more gap at least


class Legs(NamedTuple):
    """Leg p of a route leads to its stop p, or to its end. Sites are given by index."""

    origins: Indices
    destinations: Indices
    minutes: Floats  # none for an idle guard, who does not drive from start to end
    places: Indices  # p
    departures: Floats  # when the guard sets out on it
    deadlines: Floats  # when the guard must be at its end, breaks and gaps aside


def legs_of(night: Night, route: RouteTimes) -> Legs:
    path = np.array([night.index_of[site.id] for site in route.path], dtype=np.intp)
    path[-1] = night.end_index(route.end)
    return Legs(
        path[:-1],
        path[1:],
        np.array([*(stop.leg for stop in route.stops), route.last_leg if route.stops else 0.0]),
        np.arange(len(path) - 1),
        np.array([route.leaves, *(stop.departure for stop in route.stops)]),
        np.array(deadlines(route)),
    )


def deadlines_under_gaps(night: Night, plan: TimedPlan) -> dict[int, Floats]:
    """By guard, the deadlines that leave the least gap before each later visit of the same customer."""
    if not night.chains:
        return {}
    stops = {guard: list(times.stops) for guard, times in plan.times.items()}
    at = {stop.visit: (guard, place) for guard, own in stops.items() for place, stop in enumerate(own)}
    links = [(*at[gap.first], *at[gap.second], gap.least) for gap in reversed(night.gaps(at))]
    found: dict[int, list[float]] = {}
    changed = {guard for link in links for guard in (link[0], link[2])}
    for _ in range(_ROUNDS):
        found |= {
            guard: deadlines(plan.times[guard]._replace(stops=tuple(stops[guard]))) for guard in changed
        }
        changed = set()
        for guard, place, other, later, least in links:
            if (limit := found[other][later] - least) < found[guard][place] - TIME_SLACK:
                stop, found[guard][place] = stops[guard][place], limit
                stops[guard][place] = stop._replace(duty=stop.duty._replace(closes=limit, several=()))
                changed.add(guard)
        if not changed:
            break
    return {guard: np.array(own) for guard, own in found.items()}


def joined(parts: list[Legs]) -> tuple[Legs, Indices]:
    """The legs of several routes in one table, and for each leg the place of its route among them."""
    owners = np.repeat(np.arange(len(parts)), [len(part.places) for part in parts])
    return Legs(*map(np.concatenate, zip(*parts, strict=True))), owners


def travel(night: Night, origins: Indices, destinations: Indices) -> Floats:
    """Travel times between ends of legs. The arrays broadcast, and an open end is reached at once."""
    return np.where(destinations == OPEN_END, 0.0, night.minutes(origins, np.maximum(destinations, 0)))
