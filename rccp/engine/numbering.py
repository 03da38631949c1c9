"""Keep each guard's number, and so the colour, with the route from one plan to the next."""

import numpy as np

from .problem import Problem, Tours


def renumbered(tours: Tours, previous: Tours, problem: Problem, compact: bool) -> Tours:
    """`tours`, with each route given to a guard of its depot's class, of whom there must be enough.

    That is the guard to whom a stop is pinned, else the one who had most of its stops in `previous`. With
    `compact`, the idle guards of a class are its last ones.
    """
    guards = len(tours.depots)
    earlier_guard = np.full(problem.visits, -1)
    earlier_guard[previous.stops] = np.repeat(np.arange(guards), np.diff(previous.starts))
    sizes = np.diff(tours.starts)
    route_of_stop, guard_of_stop = np.repeat(np.arange(guards), sizes), earlier_guard[tours.stops]
    pairs, shared = np.unique(
        (route_of_stop * guards + guard_of_stop)[guard_of_stop >= 0], return_counts=True
    )

    kinds = problem.relaxed.kinds[tours.depots - problem.visits]
    members = [np.flatnonzero(problem.kinds == kind) for kind in range(len(problem.night.classes))]
    working = np.ones(guards, dtype=np.bool_)
    for kind, own in enumerate(members if compact else ()):
        working[own[np.count_nonzero(sizes[kinds == kind]) :]] = False
    route_of: dict[int, int] = {}
    unmatched = dict.fromkeys(np.flatnonzero(sizes).tolist())
    pins = problem.pins[tours.stops]
    pinned = np.unique((route_of_stop * guards + pins)[pins >= 0])
    kept = pairs[np.argsort(-shared, kind="stable")]
    for pair in [*pinned.tolist(), *kept[working[kept % guards]].tolist()]:
        route, guard = divmod(pair, guards)
        if route in unmatched and guard not in route_of and kinds[route] == problem.kinds[guard]:
            route_of[guard] = route
            del unmatched[route]
    spare = [(guard for guard in own.tolist() if guard not in route_of) for own in members]
    for route in unmatched:
        route_of[next(spare[kinds[route]])] = route
    idle = iter(np.flatnonzero(sizes == 0).tolist())
    order = np.array([route_of[guard] if guard in route_of else next(idle) for guard in range(guards)])
    stops = tours.stops[np.argsort(np.argsort(order)[route_of_stop], kind="stable")]
    return Tours(stops, np.concatenate([[0], np.cumsum(sizes[order])]), tours.depots[order], tours.rested)
