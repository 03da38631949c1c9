"""The true optimum of a small instance, by trying everything. Shares no code with solver or checker."""

import math
import operator
from collections import Counter
from functools import cache
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

import numpy as np

from rccp.model.clock import TIME_SLACK


class Call(NamedTuple):
    """One visit. Times are minutes from the shift's start."""

    customer: str
    earliest: float
    latest: float
    service: float
    keys: str  # the tied depot, if any


class Replayed(NamedTuple):
    broken: set[str]  # the rules that the plan breaks, by the checker's words. Empty for a valid plan.
    value: float
    travel: float
    starts: list[list[float]]  # when each stop of each route begins
    returns: list[float]


def times_of(instance):
    everywhere = np.arange(len(instance.sites))
    table = instance.minutes(everywhere[:, None], everywhere[None, :]).tolist()
    ids = [site.id for site in instance.sites]
    return {origin: dict(zip(ids, row, strict=True)) for origin, row in zip(ids, table, strict=True)}


def calls_of(instance):
    """Every visit, by (customer, job, slot)."""
    calls = {}
    for site in instance.sites:
        for number, job in enumerate(site.jobs if site.type == "customer" else ()):
            earliest, end = _window(job, instance.rules)
            width = (end - earliest - job.spacing * (job.visits - 1)) / job.visits
            for slot in range(job.visits):
                calls[site.id, number, slot] = Call(
                    site.id, earliest, earliest + width, job.service, site.depot
                )
                earliest += width + job.spacing
    return calls


def _window(job, rules):
    """Lay out the window on yesterday, today and tomorrow, and take the first that is not over."""
    start = _minutes(rules.start)

    def occurrences(clock):
        return [_minutes(clock) + 1440 * day - start for day in range(-2, 3)]

    if not job.closes:
        opens = next(time for time in occurrences(job.opens) if time >= 0) if job.opens else 0
        return opens, rules.max_duration or math.inf
    if not job.opens:
        return 0, next(time for time in occurrences(job.closes) if time > 0)
    overnight = _minutes(job.closes) < _minutes(job.opens)
    windows = zip(occurrences(job.opens), occurrences(job.closes)[overnight:], strict=False)
    return next((opens, closes) for opens, closes in windows if closes > 0 or opens >= 0)


def _minutes(clock):
    return sum(int(part) * 60 / 60**place for place, part in enumerate(clock.split(":")))


def _drive(rules, depot, calls, legs):
    """The rules of time and keys that a route breaks, when its stops begin, and when it is back."""
    broken, starts, now = set(), [], 0.0
    for call, leg in zip(calls, legs, strict=False):
        starts.append(max(now + leg, call.earliest))
        now = starts[-1] + call.service
        if starts[-1] > call.latest + TIME_SLACK:
            broken.add("window")
        if call.keys not in ("", depot):
            broken.add("tied_depot")
    if now + legs[-1] > (rules.max_duration or math.inf) + TIME_SLACK:
        broken.add("shift")
    return broken, starts, now + legs[-1]


def _staffed(instance, staffing):
    return all(
        depot.min_guards <= guards and (depot.max_guards is None or guards <= depot.max_guards)
        for depot, guards in zip(instance.depots, staffing, strict=True)
    )


def replay(instance, plan):
    """Drive a plan, full or partial, of any size. Its stops and depots must exist."""
    rules, calls = instance.rules, calls_of(instance)
    place = {site.id: index for index, site in enumerate(instance.sites)}
    broken, made, workloads, travel, starts, returns = set(), Counter(), [0.0], 0.0, [], []
    for route in plan.routes:
        names = [(stop.customer, stop.job, stop.slot) for stop in route.stops]
        path = np.array([place[id_] for id_ in (route.depot, *(name[0] for name in names), route.depot)])
        legs = instance.minutes(path[:-1], path[1:]).tolist()
        faults, begun, back = _drive(rules, route.depot, [calls[name] for name in names], legs)
        broken |= faults
        made.update(names)
        travel += sum(legs)
        workloads.append(sum(legs) + sum(calls[name].service for name in names))
        starts.append(begun)
        returns.append(back)
    guards, sizes = [route.guard for route in plan.routes], [len(route.stops) for route in plan.routes]
    everyone, staffing = set(range(1, rules.guards + 1)), Counter(route.depot for route in plan.routes)
    kept = {
        "guards": len(set(guards)) == len(guards)
        and (set(guards) <= everyone if rules.at_most else set(guards) == everyone),
        "staffing": _staffed(instance, [staffing[depot.id] for depot in instance.depots]),
        "unserved": len(made) == len(calls),
        "repeated": all(count == 1 for count in made.values()),
        "min_stops": all(size >= rules.min_stops for size in sizes),
        "max_stops": all(size <= (rules.max_stops or math.inf) for size in sizes),
        "pin": all(
            pin.guard == route.guard
            for pin in instance.pins
            for route in plan.routes
            if pin.visit in route.stops
        ),
        "lock": all(route in plan.routes for route in instance.locked),
        "no_way": math.isfinite(travel),
    }
    broken |= {rule for rule, holds in kept.items() if not holds}
    return Replayed(broken, max(workloads) if rules.balanced else travel, travel, starts, returns)


def optimum(instance):
    """The best value of the objective, or infinity if there is no plan."""
    routes = _routes(instance)
    if instance.rules.balanced:
        return _cover(instance, lambda depot, stops: sum(routes(depot, stops)), max)
    return _cover(instance, lambda depot, stops: routes(depot, stops)[0], operator.add)


def best_travel(instance):
    """The least total travel among the optimal plans."""
    best, routes = optimum(instance), _routes(instance)
    if instance.rules.objective == "total":
        return best

    def travel(depot, stops):
        return routes(depot, stops)[0] if sum(routes(depot, stops)) <= best * (1 + 1e-12) else math.inf

    return _cover(instance, travel, operator.add)


def best_partial(instance):
    """The most that valid routes of any length can serve: visits by priority, the highest first."""
    routes, count = _routes(instance), len(calls_of(instance))
    served = {((), (0,) * len(instance.depots))}
    for _ in range(instance.rules.guards):
        served |= {
            (tuple(sorted(done + stops)), tuple(n + (place == index) for place, n in enumerate(staffing)))
            for done, staffing in served
            for index, depot in enumerate(instance.depots)
            if depot.max_guards is None or staffing[index] < depot.max_guards
            for size in range(1, (instance.rules.max_stops or count) + 1)
            for stops in combinations(sorted(set(range(count)) - set(done)), size)
            if math.isfinite(routes(depot.id, stops)[0])
        }
    names = list(calls_of(instance))
    return max(by_priority(instance, [names[stop] for stop in done]) for done, _ in served)


def by_priority(instance, names):
    """How many of these visits have each priority, from the highest down."""
    priority = {name: instance.site(name[0]).jobs[name[1]].priority for name in calls_of(instance)}
    made = Counter(priority[name] for name in names)
    return [made[level] for level in sorted(set(priority.values()), reverse=True)]


def _routes(instance):
    """A function from a depot and visits, by number, to their least valid travel and their time on site."""
    times, calls, names = times_of(instance), calls_of(instance), list(calls_of(instance))

    @cache
    def route(depot, stops):
        least = math.inf
        for named in _orders(instance, depot, [names[stop] for stop in stops]):
            order = [calls[name] for name in named]
            path = (depot, *(call.customer for call in order), depot)
            legs = [times[one][other] for one, other in pairwise(path)]
            if sum(legs) < least and not _drive(instance.rules, depot, order, legs)[0]:
                least = sum(legs)
        return least, sum(calls[names[stop]].service for stop in stops)

    return route


def _name(visit):
    return visit.customer, visit.job, visit.slot


def _orders(instance, depot, names):
    """The orders that pins and locks allow. A route has all of one guard's visits, or none."""
    held = {(_name(pin.visit), pin.guard) for pin in instance.pins}
    held |= {(_name(stop), route.guard) for route in instance.locked for stop in route.stops}
    guards = {guard for name, guard in held if name in names}
    if len(guards) > 1 or any(
        g in guards and (name not in names or g > instance.rules.guards) for name, g in held
    ):
        return []
    for route in instance.locked:
        if route.guard in guards:
            order = [_name(stop) for stop in route.stops]
            return [order] if route.depot == depot and len(order) == len(names) else []
    return permutations(names)


def _cover(instance, cost, combine):
    rules, depots = instance.rules, instance.depots

    @cache
    def cover(stops, staffing):
        """The best way to make these visits, when the depots have sent out so many guards already."""
        if not stops or sum(staffing) == rules.guards:
            enough = rules.at_most or sum(staffing) == rules.guards
            return 0.0 if not stops and enough and _staffed(instance, staffing) else math.inf
        first, *others = stops
        return min(
            (
                combine(
                    cost(depot.id, (first, *along)),
                    cover(
                        tuple(other for other in others if other not in along),
                        tuple(guards + (place == index) for place, guards in enumerate(staffing)),
                    ),
                )
                for size in range(rules.min_stops, (rules.max_stops or len(stops)) + 1)
                for along in combinations(others, size - 1)
                for index, depot in enumerate(depots)
            ),
            default=math.inf,
        )

    return cover(tuple(range(len(calls_of(instance)))), (0,) * len(depots))
