"""Whether all visits would fit if a few were a little late. The plan that shows it is built and checked."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice

from ..fitting import Budget, Openings, TimedPlan, barring, idle_routes
from ..model import Night, Plan, Route, Visit, schedule
from ..model.checker import violations
from ..model.clock import TIME_SLACK
from ..model.violation import Violation, counted

_MOST_MISSING = 10
_MOST_LATE = 3  # visits and guards
_MOST_MINUTES = 30
_PLACES_TRIED = 4  # for a visit
_WORK = 25_000  # in stops scheduled
_LATENESS = frozenset({"window", "shift"})


def near_miss(night: Night, routes: Sequence[Route], unserved: Sequence[Visit]) -> Iterator[str]:
    """A sentence about the little lateness that would let in all that a partial plan leaves out, if found."""
    plan = late_plan(night, routes, unserved)
    if plan is None:
        return
    timed, clock, parts = TimedPlan(night, plan.routes), night.rules.clock, []
    for fault in sorted(timed.faults, key=lambda fault: (fault.guard or 0, fault.message)):
        time, limit = _times(timed, fault)
        late = f"{counted(math.ceil(time - limit - TIME_SLACK), 'minute')} late"
        if fault.visit:
            parts.append(f"{night.duties[fault.visit].title} were {late}, after {clock(limit)}")
        else:
            parts.append(f"{night.rules.guard_title(fault.guard or 0)} finished {late}, after {clock(limit)}")
    remedies = ["widen the window"] * any(fault.visit for fault in timed.faults)
    remedies += ["lengthen the shift"] * any(fault.visit is None for fault in timed.faults)
    yield f"All would fit if {', and '.join(parts)}. To allow that, {' and '.join(remedies)}."


def late_plan(night: Night, routes: Sequence[Route], unserved: Sequence[Visit]) -> Plan | None:
    """A plan with every visit whose only faults are a few minutes of lateness, if one is found."""
    if len(unserved) > _MOST_MISSING:
        return None
    openings: Openings | None = Openings(TimedPlan(night, routes, Budget(_WORK)))
    for visit in unserved:
        openings = openings and _least_late(openings, visit)
    if openings is None:
        return None
    timed = _relocated(openings).plan
    plan = Plan(timed.in_order)
    broken = violations(night, plan, schedule(night, plan.routes, "early"))
    if not 0 < len(broken) <= _MOST_LATE or set(broken) != timed.faults:
        return None
    return plan if max(_minutes(timed, fault) for fault in broken) <= _MOST_MINUTES else None


def _least_late(openings: Openings, visit: Visit) -> Openings | None:
    """Put a visit where the plan is then least late. None if it has no such place, or the work is spent."""
    plan, best = openings.plan, None
    new = idle_routes(plan, [visit]) if plan.night.rules.min_stops == 1 else []
    routes = [route for route in [*plan.routes.values(), *new] if not barring(plan, visit, route)]
    for opening in islice(openings.of(visit, routes, "lateness"), _PLACES_TRIED):
        if plan.budget.spent or math.isinf(opening.extra):
            break
        trial = openings.changed(opening.routes(plan))
        if _lateness(trial.plan) < (_lateness(best.plan) if best else math.inf):
            best = trial
    return best


def _relocated(openings: Openings) -> Openings:
    """Move single stops of the late routes while that makes the plan less late."""
    improved, night = True, openings.plan.night
    while improved:
        improved, late = False, {fault.guard for fault in openings.plan.faults} - night.locked.keys()
        for visit in [
            stop for route in openings.plan.in_order if route.guard in late for stop in route.stops
        ]:
            plan = openings.plan
            if plan.budget.spent:
                return openings
            route = plan.routes[plan.guard_of[visit]]
            if len(route.stops) == 1:
                continue
            rest = Route(route.guard, route.depot, tuple(stop for stop in route.stops if stop != visit))
            trial = _least_late(openings.changed([rest]), visit)
            if (
                trial
                and len(trial.plan.routes[route.guard].stops) >= min(night.rules.min_stops, len(route.stops))
                and _lateness(trial.plan) < _lateness(plan) - 0.01
            ):
                openings, improved = trial, True
    return openings


def _lateness(plan: TimedPlan) -> float:
    return math.fsum(_minutes(plan, fault) for fault in plan.faults)


def _minutes(plan: TimedPlan, fault: Violation) -> float:
    """How late a visit or a guard is. Any other fault is past mending."""
    if fault.rule not in _LATENESS:
        return math.inf
    time, limit = _times(plan, fault)
    return time - limit


def _times(plan: TimedPlan, fault: Violation) -> tuple[float, float]:
    """When a late visit begins or a late guard is back, and when that was due."""
    route = plan.times[fault.guard or 0]
    for stop in route.stops:
        if stop.visit == fault.visit:
            return stop.start, stop.duty.closes
    return route.duration, route.shift.due
