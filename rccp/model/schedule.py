"""When each guard is where. All times are minutes from the shift's start."""

from typing import NamedTuple

import numpy as np

from .instance import Instance
from .plan import Plan, Route
from .site import Duty, Site, Visit


class StopTimes(NamedTuple):
    visit: Visit
    site: Site
    leg: float  # travel from the previous stop, or from the depot
    arrival: float
    start: float  # later than the arrival if the guard must wait for the window
    departure: float
    duty: Duty


class RouteTimes(NamedTuple):
    guard: int
    depot: Site
    stops: tuple[StopTimes, ...]
    last_leg: float  # travel from the last stop back to the depot
    travel: float
    duration: float  # when the guard is back
    on_site: float

    @property
    def workload(self) -> float:
        """Travel and time on site, without waiting."""
        return self.travel + self.on_site

    @property
    def path(self) -> list[Site]:
        """The sites in driving order, with the depot at both ends."""
        return [self.depot, *(stop.site for stop in self.stops), self.depot]


def schedule(instance: Instance, plan: Plan) -> tuple[RouteTimes, ...]:
    """Drive every route. Stops and depots that the instance does not have are passed over."""
    known = instance.duties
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
    clock, on_site, stops = 0.0, 0.0, []
    for visit, leg in zip(route.stops, legs, strict=False):
        duty = instance.duties[visit]
        arrival = clock + leg
        start = max(arrival, duty.opens)
        clock, on_site = start + duty.job.service, on_site + duty.job.service
        stops.append(StopTimes(visit, duty.site, leg, arrival, start, clock, duty))
    depot = instance.site(route.depot)
    return RouteTimes(route.guard, depot, tuple(stops), legs[-1], sum(legs), clock + legs[-1], on_site)
