"""The instance as arrays. Nodes 0 to n − 1 are the visits, and the depots follow them."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..model import Instance, Plan, Route, Rules, Site
from ..model.locks import Locks
from ..model.obstacles.counting import route_range
from ..travel.nearest import nearest_points
from .jit import Floats, Ints
from .metric import new_metric
from .neighbours import nearest_visits

MANY_LEGS = 1_000_000  # between visits and depots: beyond this, coordinates lead to the nearest depots


class Tours(NamedTuple):
    """A plan as arrays. Route g leaves from node `depots[g]` and makes `stops[starts[g]:starts[g + 1]]`.

    There is a route for each of the k guards. That of an idle guard has no stops. A partial plan has
    fewer stops than there are visits.
    """

    stops: Ints
    starts: Ints  # (k + 1,)
    depots: Ints  # (k,)


class Problem:
    def __init__(self, instance: Instance) -> None:
        """Locked routes are set aside: everything here is about the other guards and visits."""
        self.locks = Locks(instance)
        self.instance = instance = self.locks.remainder
        self.visits = len(instance.visits)
        self.depots = len(instance.depots)
        self.guards = instance.rules.guards
        self.routes = route_range(instance)  # how many routes a plan may have
        self.min_stops = instance.rules.min_stops
        self.max_stops = min(instance.rules.max_stops or self.visits, self.visits)
        # The least and most routes out of each depot, in depot order.
        self.min_guards = np.array([depot.min_guards for depot in instance.depots], dtype=np.int64)
        most = [self.guards if depot.max_guards is None else depot.max_guards for depot in instance.depots]
        self.max_guards = np.array([min(number, self.guards) for number in most], dtype=np.int64)
        self.ids = [visit.customer for visit in instance.visits] + [depot.id for depot in instance.depots]
        self.site_of = np.array([instance.index_of[id_] for id_ in self.ids], dtype=np.int64)
        duties, depot_nodes = instance.duties.values(), self._depot_nodes()
        self.longest = instance.rules.objective == "longest"
        self.shift = float(instance.rules.shift)
        self.service = np.array([duty.job.service for duty in duties], dtype=np.float64)
        self.opens = np.array([max(duty.opens, 0.0) for duty in duties], dtype=np.float64)
        self.closes = np.array([min(duty.closes, self.shift) for duty in duties], dtype=np.float64)
        self.has_windows = bool(self.opens.any() or (self.closes < self.shift).any())
        # Each visit's only depot, as a node, and its only route, counted from 0; or -1 for any.
        self.ties = np.array([depot_nodes.get(duty.site.depot, -1) for duty in duties], dtype=np.int64)
        self.pins = np.array([instance.guard_of.get(visit, 0) - 1 for visit in instance.visits], np.int64)

        self.metric = new_metric(instance, self.site_of)
        # No plan that keeps to existing ways travels more than `ceiling`. Kernels see a missing way as a
        # leg that costs more than that, so a bound on their problem is a bound on the true one.
        self.ceiling = self.missing_way = np.inf
        table = self.metric.table
        missing = np.isinf(table)
        if missing.any():
            self.ceiling = travel_ceiling(table, self.visits, self.guards)
            table[missing] = self.missing_way = 2 * (self.ceiling + self.service.sum()) + 1

    @cached_property
    def symmetric(self) -> bool:
        table = self.metric.table
        return len(self.metric.points) > 0 or bool((table == table.T).all())

    @cached_property
    def nearest(self) -> Ints:
        """(nodes, up to 48): for each visit and depot, the nearest other visits, nearest first."""
        return nearest_visits(self.metric, self.visits, min(48, self.visits - 1))

    @cached_property
    def near_depots(self) -> Ints:
        """Depots, as nodes, that include each visit's nearest: one row of all, or two for each visit."""
        points, visits = self.metric.points, self.visits
        if len(points) and visits * self.depots > MANY_LEGS:
            return visits + nearest_points(points[visits:], points[:visits], 2)
        return np.arange(visits, len(self.ids))[None, :]

    @cached_property
    def round_trips(self) -> Floats:
        """Each visit's time straight out of a depot and back, from the depot where that is least."""
        visits, depots = self.site_of[: self.visits, None], self.site_of[self.near_depots]
        trips = self.instance.minutes(depots, visits) + self.instance.minutes(visits, depots)
        return np.minimum(trips.min(axis=1), 2 * self.ceiling)

    def _depot_nodes(self) -> dict[str, int]:
        return {self.ids[node]: node for node in range(self.visits, len(self.ids))}

    def plan(self, tours: Tours) -> Plan:
        visits, stops, starts = self.instance.visits, tours.stops.tolist(), tours.starts.tolist()
        routes = tuple(
            Route(guard, self.ids[depot], tuple(visits[stop] for stop in stops[start:end]))
            for guard, (depot, start, end) in enumerate(
                zip(tours.depots.tolist(), starts, starts[1:], strict=False), 1
            )
            if end > start
        )
        unserved = np.flatnonzero(np.bincount(tours.stops, minlength=self.visits) == 0)
        return Plan(routes, tuple(visits[node] for node in unserved))

    def tours(self, plan: Plan) -> Tours:
        """What is left of a plan in this instance: visits may be missing, and routes may be empty."""
        unplaced = {visit: node for node, visit in enumerate(self.instance.visits)}
        depot_nodes = self._depot_nodes()
        routes: list[list[int]] = [[] for _ in range(self.guards)]
        depots = np.full(self.guards, self.visits, dtype=np.int64)
        for route in plan.routes:
            if 1 <= route.guard <= self.guards:
                routes[route.guard - 1] += [unplaced.pop(stop) for stop in route.stops if stop in unplaced]
                depots[route.guard - 1] = depot_nodes.get(route.depot, self.visits)
        stops = np.array([stop for route in routes for stop in route], dtype=np.int64)
        return Tours(stops, np.cumsum([0, *map(len, routes)], dtype=np.int64), depots)


def travel_ceiling(times: Floats, visits: int, routes: int) -> float:
    """The most that so many routes can travel by the ways that exist in a table between nodes."""
    longest = times.max(axis=1, where=np.isfinite(times), initial=0.0)
    return float(longest[:visits].sum() + routes * longest[visits:].max())


def sample_problem() -> Problem:
    """A problem on which a package's `warm_up` can call its kernels."""
    sites = (Site("depot", 0, 0, "depot"), *(Site(str(i), i * i % 7, i) for i in range(1, 13)))
    return Problem(Instance(sites, Rules(guards=2)))
