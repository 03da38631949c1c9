"""Partial plans of small nights, and every way to put one more visit in, as the checker judges it."""

from functools import cache
from itertools import permutations

import numpy as np

from rccp import Instance, Job, Plan, Project, Route, Rules, Site, check
from rccp.model import evaluate
from rccp.proofs import blocks_solving
from tests.crew_cases import crew_case

LACKING = {"unserved", "min_stops", "guards", "staffing"}


def night_of(*customers, sites=(), **rules):
    """A night from 22:00 to 06:00 around the depot HQ. A customer is an id, x, y and its jobs."""
    own = (Site(id_, x, y, jobs=tuple(jobs) or (Job(),)) for id_, x, y, *jobs in customers)
    rules = {"start": "22:00", "max_duration": 480, "min_stops": 1} | rules
    return Instance((Site("HQ", 0, 0, "depot"), *sites, *own), Rules(**rules))


def is_drivable(instance, plan):
    """Whether it breaks only the rules that a partial plan may."""
    fits = len(plan.routes) <= instance.night.most_routes
    return fits and all(found.rule in LACKING for found in check(instance, plan))


def insertions(instance, plan, visit, renumbering=False):
    """Each plan that has the visit too, valid or not. With `renumbering`, under all numbers of its job."""
    night, own = instance.night, {route.guard: route for route in plan.routes}
    for guard, shift in night.shifts.items():
        origins = [shift.origin] if shift.origin else [depot.id for depot in night.depots]
        for route in [own[guard]] if guard in own else [Route(guard, origin, ()) for origin in origins]:
            for place in range(len(route.stops) + 1):
                stops = (*route.stops[:place], visit, *route.stops[place:])
                routes = sorted((own | {guard: Route(guard, route.depot, stops)}).items())
                for numbers in _numbers(night, plan, visit) if renumbering else [{}]:
                    yield Plan(
                        tuple(
                            Route(one.guard, one.depot, tuple(numbers.get(stop, stop) for stop in one.stops))
                            for _, one in routes
                        )
                    )


def _numbers(night, plan, visit):
    stops = [visit, *(stop for route in plan.routes for stop in route.stops)]
    alike = [stop for stop in stops if stop.replace(slot=0) == visit.replace(slot=0)]
    free = [stop for stop in alike if stop not in night.guard_of and night.duties[stop].job.gap(night.rules)]
    return [dict(zip(free, order, strict=True)) for order in permutations(free)]


def drivable_insertions(instance, plan, visit, renumbering=False):
    return [one for one in insertions(instance, plan, visit, renumbering) if is_drivable(instance, one)]


@cache
def partial_cases(count):
    """(seed, instance, plan): the visits go to random places where they fit, but the last is left out."""
    cases = []
    for seed in range(count):
        instance, random = crew_case(seed), np.random.default_rng([seed, 7])
        if any(map(blocks_solving, check(instance))):
            continue
        plan = Plan(tuple(route for _, route in sorted(instance.night.locked.items())))
        free = [visit for visit in instance.visits if visit not in instance.night.locked_visits]
        for index in random.permutation(len(free))[1:]:
            if plans := drivable_insertions(instance, plan, free[index]):
                plan = plans[random.integers(len(plans))]
        unserved = tuple(evaluate(Project(instance, plan)).unserved)
        if plan.routes and unserved:
            cases.append((seed, instance, plan.replace(unserved=unserved)))
    return cases
