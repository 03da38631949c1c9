"""When each guard is where. All times are minutes from the shift's start."""

from typing import NamedTuple

import numpy as np

from .instance import Instance, Site, Visit
from .plan import Plan, Route


class StopTimes(NamedTuple):
    visit: Visit
    site: Site
    leg: float  # travel from the previous stop, or from the depot
    arrival: float
    start: float
    departure: float


class RouteTimes(NamedTuple):
    guard: int
    depot: Site
    stops: tuple[StopTimes, ...]
    last_leg: float  # travel from the last stop back to the depot
    travel: float
    duration: float  # when the guard is back

    @property
    def path(self) -> list[Site]:
        """The sites in driving order, with the depot at both ends."""
        return [self.depot, *(stop.site for stop in self.stops), self.depot]


def schedule(instance: Instance, plan: Plan) -> tuple[RouteTimes, ...]:
    """Drive every route. Stops and depots that the instance does not have are passed over."""
    known = set(instance.visits)
    depots = {depot.id for depot in instance.depots}
    routes = [
        route.replace(stops=tuple(stop for stop in route.stops if stop in known))
        for route in plan.routes
        if route.depot in depots
    ]
    if not routes:
        return ()
    paths = [[route.depot, *(stop.customer for stop in route.stops), route.depot] for route in routes]
    driven = np.array([instance.index_of[id_] for path in paths for id_ in path])
    legs = instance.minutes(driven[:-1], driven[1:]).tolist()
    times, first = [], 0
    for route, path in zip(routes, paths, strict=True):
        times.append(_drive(instance, route, legs[first : first + len(path) - 1]))
        first += len(path)
    return tuple(times)


def _drive(instance: Instance, route: Route, legs: list[float]) -> RouteTimes:
    clock, stops = 0.0, []
    for visit, leg in zip(route.stops, legs, strict=False):
        clock += leg
        stops.append(StopTimes(visit, instance.site(visit.customer), leg, clock, clock, clock))
    return RouteTimes(
        route.guard, instance.site(route.depot), tuple(stops), legs[-1], sum(legs), clock + legs[-1]
    )
