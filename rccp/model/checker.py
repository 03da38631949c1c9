"""The one checker. Every plan passes through it before anyone sees it; it shares no code with the solver."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from .clock import TIME_SLACK
from .instance import Instance
from .obstacles import obstacles
from .plan import Plan
from .schedule import RouteTimes, schedule
from .violation import Violation, counted


def check(instance: Instance, plan: Plan | None = None) -> tuple[Violation, ...]:
    """The rules that `plan` breaks or, without a plan, the evident reasons why there can be none."""
    if plan is None:
        return obstacles(instance)
    return violations(instance, plan, schedule(instance, plan))


def violations(instance: Instance, plan: Plan, times: tuple[RouteTimes, ...]) -> tuple[Violation, ...]:
    """`check` for a caller that has the schedule already."""
    return (
        *(found for test in _PLAN_TESTS for found in test(instance, plan)),
        *(found for route in times for test in _ROUTE_TESTS for found in test(instance, route)),
    )


def _guards(instance: Instance, plan: Plan) -> Iterator[Violation]:
    guards = instance.rules.guards
    if len(plan.routes) > guards or (len(plan.routes) < guards and not instance.rules.at_most):
        yield Violation(
            "guards", f"The plan has {counted(len(plan.routes), 'route')} for {counted(guards, 'guard')}."
        )
    for guard, routes in Counter(route.guard for route in plan.routes).items():
        if not 1 <= guard <= guards:
            yield Violation("guards", f"There is no guard {guard}.", guard)
        elif routes > 1:
            yield Violation("guards", f"Guard {guard} has {routes} routes.", guard)


def _depots(instance: Instance, plan: Plan) -> Iterator[Violation]:
    depots = {depot.id for depot in instance.depots}
    for route in plan.routes:
        if route.depot not in depots:
            yield Violation(
                "depot", f"Guard {route.guard} starts at {route.depot}, which is not a depot.", route.guard
            )


def _staffing(instance: Instance, plan: Plan) -> Iterator[Violation]:
    staffing = Counter(route.depot for route in plan.routes)
    for depot in instance.depots:
        if limit := _outside(staffing[depot.id], depot.min_guards, depot.max_guards):
            yield Violation("staffing", f"{depot.title} has {counted(staffing[depot.id], 'guard')}; {limit}.")


def _coverage(instance: Instance, plan: Plan) -> Iterator[Violation]:
    made = Counter(stop for route in plan.routes for stop in route.stops)
    for visit in instance.visits:
        count = made.pop(visit, 0)
        if count != 1:
            title = instance.duties[visit].title
            if count:
                yield Violation("repeated", f"{title} is visited {count} times.", visit=visit)
            else:
                yield Violation("unserved", f"{title} is not visited.", visit=visit)
    for visit in made:
        known = visit.replace(job=0, slot=0) in instance.duties
        what = "for a visit that is not asked for" if known else "which is not a customer"
        yield Violation("unknown_stop", f"The plan stops at {visit.customer}, {what}.")


def _stop_count(instance: Instance, route: RouteTimes) -> Iterator[Violation]:
    rules, stops = instance.rules, len(route.stops)
    if limit := _outside(stops, rules.min_stops, rules.max_stops):
        rule = "min_stops" if stops < rules.min_stops else "max_stops"
        yield Violation(rule, f"Guard {route.guard} has {counted(stops, 'stop')}; {limit}.", route.guard)


def _outside(number: int, least: int, most: int | None) -> str:
    """The limit that a number breaks, in words, if any."""
    if number < least:
        return f"the least is {least}"
    return f"the most is {most}" if most is not None and number > most else ""


def _ways(instance: Instance, route: RouteTimes) -> Iterator[Violation]:
    if math.isfinite(route.travel):
        return
    legs = [*(stop.leg for stop in route.stops), route.last_leg]
    for (origin, destination), leg in zip(pairwise(route.path), legs, strict=True):
        if math.isinf(leg):
            yield Violation(
                "no_way",
                f"Guard {route.guard} has no way from {origin.title} to {destination.title}.",
                route.guard,
            )


def _ties(instance: Instance, route: RouteTimes) -> Iterator[Violation]:
    for stop in route.stops:
        if stop.site.depot and stop.site.depot != route.depot.id:
            yield Violation(
                "tied_depot",
                f"The keys of {stop.site.title} are at depot {stop.site.depot}, but "
                f"{instance.rules.guard_title(route.guard)} starts at {route.depot.title}.",
                route.guard,
                stop.visit,
            )


def _times(instance: Instance, route: RouteTimes) -> Iterator[Violation]:
    rules = instance.rules
    for stop in route.stops:
        if stop.start > stop.duty.closes + TIME_SLACK and stop.duty.closes != rules.shift:
            yield Violation(
                "window",
                f"{rules.guard_title(route.guard)} reaches {stop.duty.title} at {rules.clock(stop.start)}, "
                f"but the visit must begin by {rules.clock(stop.duty.closes)}.",
                route.guard,
                stop.visit,
            )
    if route.duration > rules.shift + TIME_SLACK:
        yield Violation(
            "shift",
            f"{rules.guard_title(route.guard)} is back at {rules.clock(route.duration)}, "
            f"but the shift ends at {rules.clock(rules.shift)}.",
            route.guard,
        )


_PLAN_TESTS = (_guards, _depots, _staffing, _coverage)
_ROUTE_TESTS = (_stop_count, _ways, _ties, _times)
