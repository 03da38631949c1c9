"""Judge a plan, and find the best one by trying every assignment and every order."""

import math
from collections import Counter
from functools import cache
from itertools import pairwise, permutations, product
from typing import NamedTuple

from rccp import Plan, Route

from .constraints import can_be_timed
from .reading import SLACK


class Trip(NamedTuple):
    travel: float
    workload: float
    guard: int
    origin: str
    end: str | None
    stops: tuple
    legs: tuple[float, ...]


class Best(NamedTuple):
    value: float  # infinite if there is no plan
    rank: tuple[float, ...] = (math.inf,)  # the value, and then what decides between plans of that value
    plan: Plan | None = None


def trip_of(reading, guard, origin, stops):
    destination = reading.workers[guard].destination
    end = origin if destination == "" else destination
    path = [origin, *(visit.customer for visit in stops), end]
    legs = tuple(reading.minutes(*leg) for leg in pairwise(path))
    service = sum(reading.calls[visit].service for visit in stops)
    return Trip(sum(legs), sum(legs) + service, guard, origin, end, tuple(stops), legs)


def workloads(reading, trips):
    """Those of all guards on duty, the largest first."""
    idle = [0.0] * (len(reading.workers) - len(trips))
    return sorted((trip.workload for trip in trips), reverse=True) + idle


def broken_rules(reading, plan):
    """The rules that a plan breaks, in the checker's words; but all rules of time are called `time`.

    Its guards must be on duty, and it must make no visit twice.
    """
    trips = [trip_of(reading, route.guard, route.depot, route.stops) for route in plan.routes]
    guard_of = {visit: trip.guard for trip in trips for visit in trip.stops}
    broken = _broken_by_assignment(reading, guard_of)
    for trip in trips:
        broken |= _broken_by_trip(reading, trip)
    kept = {
        "staffing": _is_staffed(reading, trips),
        "unserved": len(guard_of) == len(reading.calls),
        "lock": all(
            (route.guard, route.depot, route.stops) in [(t.guard, t.origin, t.stops) for t in trips]
            for route in reading.locked.values()
        ),
        "time": can_be_timed(reading, trips),
    }
    return broken | {rule for rule, holds in kept.items() if not holds}


def _broken_by_assignment(reading, guard_of):
    rules, sizes, everyone = reading.rules, Counter(guard_of.values()).values(), len(reading.workers)
    callers = {(visit.customer, guard) for visit, guard in guard_of.items()}
    kept = {
        "guards": len(sizes) <= (rules.max_routes or everyone) if rules.at_most else len(sizes) == everyone,
        "min_stops": all(size >= rules.min_stops for size in sizes),
        "max_stops": all(size <= (rules.max_stops or size) for size in sizes),
        "pin": all(reading.pins.get(visit, guard) == guard for visit, guard in guard_of.items()),
        "skills": all(reading.calls[v].needs <= reading.workers[g].skills for v, g in guard_of.items()),
        "same_guard": not rules.same_guard or len(callers) == len(dict(callers)),
    }
    return {rule for rule, holds in kept.items() if not holds}


def _broken_by_trip(reading, trip):
    kept = {
        "depot": trip.origin in reading.workers[trip.guard].origins,
        "tied_depot": all(reading.calls[visit].keys in ("", trip.origin) for visit in trip.stops),
        "no_way": math.isfinite(trip.travel),
    }
    return {rule for rule, holds in kept.items() if not holds}


def _is_staffed(reading, trips):
    sent = Counter(trip.origin for trip in trips)
    return all(
        site.min_guards <= sent[site.id] and (site.max_guards is None or sent[site.id] <= site.max_guards)
        for site in reading.instance.sites
        if site.type == "depot"
    )


def best_plan(reading):
    """Assignments are taken in the order of what their shortest trips would cost."""
    trips_for = cache(lambda guard, visits: sorted(_trips(reading, guard, visits), key=lambda t: t.travel))
    works_alone = cache(lambda trip: can_be_timed(reading, [trip]))
    hopes = []
    for shares in _assignments(reading):
        if all(options := [trips_for(*share) for share in shares]):
            hopes.append((_rank(reading, [trips[0] for trips in options]), options))
    best = Best(math.inf)
    for hope, options in sorted(hopes, key=lambda pair: pair[0]):
        if hope >= best.rank:
            break
        for trips in product(*options):
            rank = _rank(reading, trips)
            hopeful = rank < best.rank and _is_staffed(reading, trips) and all(map(works_alone, trips))
            if hopeful and can_be_timed(reading, trips):
                plan = Plan(tuple(Route(trip.guard, trip.origin, trip.stops) for trip in trips))
                best = Best(_figures(reading, trips)[0], rank, plan)
    return best


def _figures(reading, trips):
    loads, travel = workloads(reading, trips), sum(trip.travel for trip in trips)
    return {"total": [travel], "longest": [loads[0], travel], "even": loads}[reading.rules.objective]


def _rank(reading, trips):
    return tuple(round(figure, 8) for figure in _figures(reading, trips))


def _assignments(reading):
    """Each way to share the visits out, as pairs of a guard and some visits."""
    for guards in product(reading.workers, repeat=len(reading.calls)):
        guard_of = dict(zip(reading.calls, guards, strict=True))
        if set(reading.locked) <= set(guards) and not _broken_by_assignment(reading, guard_of):
            yield [(g, tuple(v for v in guard_of if guard_of[v] == g)) for g in sorted(set(guards))]


def _trips(reading, guard, visits):
    locked = reading.locked.get(guard)
    for origin, stops in product(reading.workers[guard].origins, permutations(visits)):
        if locked is None or (origin, stops) == (locked.depot, locked.stops):
            trip = trip_of(reading, guard, origin, stops)
            if not _is_plainly_late(reading, trip) and not _broken_by_trip(reading, trip):
                yield trip


def _is_plainly_late(reading, trip):
    """Whether it is late even without breaks and gaps. This only saves time."""
    worker = reading.workers[trip.guard]
    clock = worker.leaves
    for visit, leg in zip(trip.stops, trip.legs, strict=False):
        call = reading.calls[visit]
        starts = (max(clock + leg, opens) for opens, closes in call.windows if clock + leg <= closes + SLACK)
        clock = min(starts, default=math.inf) + call.service
    return clock + trip.legs[-1] > worker.due + SLACK or math.isinf(clock)
