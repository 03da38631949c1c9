"""A guard who has a name keeps depot and district from solve to solve, where that costs nothing."""

from collections import Counter, defaultdict

import numpy as np
from numpy.typing import NDArray

from ..fitting import Budget, TimedPlan
from ..model import Night, Route, Shift
from ..travel.places import Floats
from .moves import SAME

_MOST_PAIRS = 4_000_000  # of a route and a guard
_WORK = 20_000  # in stops scheduled, for trying routes on guards with other hours or ends
_ATTEMPTS = 3

_Flags = NDArray[np.bool_]


def keep_districts(night: Night, routes: tuple[Route, ...], earlier: tuple[Route, ...]) -> tuple[Route, ...]:
    """Hand the routes of a valid plan to the guards whose earlier routes they resemble most."""
    rules, held = night.rules, set(night.guard_of.values())
    guards = [guard for guard in night.shifts if guard not in held]
    free = [route for route in routes if route.guard not in held]
    known = [route for route in earlier if route.guard not in held and rules.guard_name(route.guard)]
    if not known or len(free) * len(guards) > _MOST_PAIRS:
        return routes
    likeness = _likeness(free, guards, known)
    own = np.equal.outer([route.guard for route in free], guards)
    if not free or np.array_equal(likeness[own], likeness.max(axis=1)):
        return routes
    likeness += own / (len(free) + 1)  # where it is all the same, nothing changes
    kinds = {shift: kind for kind, shift in enumerate(night.classes)}
    alike = np.equal.outer(
        [kinds[night.shifts[route.guard]] for route in free], [kinds[night.shifts[one]] for one in guards]
    )
    kept = [route for route in routes if route.guard in held]
    allowed = alike | _other_drivers(night, free, guards, likeness, alike)
    for _ in range(_ATTEMPTS):
        columns = _best_match(likeness, allowed)
        crossing = [row for row, column in enumerate(columns) if not alike[row, column]]
        handed = [route.replace(guard=guards[column]) for route, column in zip(free, columns, strict=True)]
        if not crossing:
            return _in_order(kept + handed)
        for row in crossing:
            handed[row] = handed[row].replace(breaks=())
        plan = TimedPlan(night, _in_order(kept + handed))
        if not plan.faults:
            return plan.in_order
        late = {fault.guard for fault in plan.faults}  # each route fits alone, so gaps between them fail
        for row in [row for row in crossing if handed[row].guard in late] or crossing:
            allowed[row, columns[row]] = False
    matched = zip(free, _best_match(likeness, alike), strict=True)
    return _in_order(kept + [route.replace(guard=guards[column]) for route, column in matched])


def _in_order(routes: list[Route]) -> tuple[Route, ...]:
    return tuple(sorted(routes, key=lambda route: route.guard))


def _likeness(routes: list[Route], guards: list[int], earlier: list[Route]) -> Floats:
    """(routes, guards): the customers that a guard would keep. The same depot counts for more than all."""
    column_of = {guard: column for column, guard in enumerate(guards)}
    depots = np.full(len(guards), None)
    keepers: dict[str, set[int]] = defaultdict(set)
    for route in earlier:
        if route.guard in column_of:
            depots[column_of[route.guard]] = route.depot
            for stop in route.stops:
                keepers[stop.customer].add(column_of[route.guard])
    likeness = np.zeros((len(routes), len(guards)))
    for row, route in enumerate(routes):
        customers = {stop.customer for stop in route.stops}
        for column, shared in Counter(one for customer in customers for one in keepers[customer]).items():
            likeness[row, column] = shared
    same_depot = np.array([depots == route.depot for route in routes]).reshape(likeness.shape)
    return likeness + same_depot * (likeness.sum() + 1)


def _other_drivers(
    night: Night, routes: list[Route], guards: list[int], likeness: Floats, alike: _Flags
) -> _Flags:
    """(routes, guards): who could drive a route of another kind of guard. The likeliest are tried first."""
    able, budget = np.zeros_like(alike), Budget(_WORK)
    nothing = TimedPlan(night, (), budget)
    travels: dict[int, float] = {}
    verdicts: dict[tuple[int, Shift], bool] = {}
    rows, columns = np.nonzero(~alike)
    for pair in np.argsort(-likeness[rows, columns], kind="stable"):
        row, guard = rows[pair], guards[columns[pair]]
        route, shift = routes[row], night.shifts[guard]
        if (row, shift) not in verdicts:
            verdicts[row, shift] = False
            if _may_drive(night, route, guard):
                if row not in travels:
                    travels[row] = nothing.changed([route]).times[route.guard].travel
                trial = nothing.changed([Route(guard, route.depot, route.stops)])
                verdicts[row, shift] = not trial.faults and trial.times[guard].travel <= travels[row] + SAME
        able[row, columns[pair]] = verdicts[row, shift]
        budget.stops -= 1
        if budget.spent:
            break
    return able


def _may_drive(night: Night, route: Route, guard: int) -> bool:
    origin = night.shifts[guard].origin
    starts_there = origin == route.depot if origin else night.bases[route.depot].is_depot
    return starts_there and not any(any(night.bars(stop, guard, route.depot)) for stop in route.stops)


def _best_match(likeness: Floats, allowed: _Flags) -> list[int]:
    """A column for each row."""
    from scipy.optimize import linear_sum_assignment  # slow to import, and most solves do without

    return linear_sum_assignment(np.where(allowed, -likeness, np.inf))[1].tolist()
