"""The one checker. Every plan passes through it before anyone sees it; it shares no code with the solver."""

from collections import Counter
from collections.abc import Iterator

from .instance import Instance
from .obstacles import obstacles
from .plan import Plan
from .route_rules import broken_on, outside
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
        *(found for route in times for found in broken_on(instance, route)),
    )


def _guards(instance: Instance, plan: Plan) -> Iterator[Violation]:
    present = set(instance.rules.present)
    guards = len(present)
    if len(plan.routes) > guards or (len(plan.routes) < guards and not instance.rules.at_most):
        yield Violation(
            "guards", f"The plan has {counted(len(plan.routes), 'route')} for {counted(guards, 'guard')}."
        )
    for guard, routes in Counter(route.guard for route in plan.routes).items():
        if guard not in present:
            yield Violation("guards", f"There is no guard {guard} on duty.", guard)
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
        if limit := outside(staffing[depot.id], depot.min_guards, depot.max_guards):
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


def _pins(instance: Instance, plan: Plan) -> Iterator[Violation]:
    pinned, title = instance.pinned, instance.rules.guard_title
    for route in plan.routes if pinned else ():
        for stop in route.stops:
            if pinned.get(stop, route.guard) != route.guard:
                where = f"is pinned to {title(pinned[stop])}, but is on the route of {title(route.guard)}"
                yield Violation("pin", f"{instance.duties[stop].title} {where}.", route.guard, stop)
    driven = {route.guard: route for route in plan.routes}
    for guard, locked in instance.locked_routes.items():
        route = driven.get(guard, locked.replace(stops=()))
        if route.replace(stops=tuple(stop for stop in route.stops if stop in instance.duties)) != locked:
            yield Violation("lock", f"The route of {title(guard)} is locked, but has been changed.", guard)


_PLAN_TESTS = (_guards, _depots, _staffing, _coverage, _pins)
