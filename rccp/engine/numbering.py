"""Keep each guard's number, and so the colour, with the route from one plan to the next."""

import numpy as np

from .problem import Problem, Tours


def renumbered(tours: Tours, previous: Tours, problem: Problem, compact: bool) -> Tours:
    """`tours`, with each route given to the guard to whom a stop is pinned, else who had most of its
    stops in `previous`.

    With `compact`, the idle guards are the last ones.
    """
    guards = len(tours.depots)
    earlier_guard = np.full(problem.visits, -1)
    earlier_guard[previous.stops] = np.repeat(np.arange(guards), np.diff(previous.starts))
    sizes = np.diff(tours.starts)
    route_of_stop, guard_of_stop = np.repeat(np.arange(guards), sizes), earlier_guard[tours.stops]
    pairs, shared = np.unique(
        (route_of_stop * guards + guard_of_stop)[guard_of_stop >= 0], return_counts=True
    )

    numbers = np.count_nonzero(sizes) if compact else guards
    route_of: dict[int, int] = {}
    unmatched = dict.fromkeys(np.argsort(sizes == 0, kind="stable").tolist())  # idle routes come last
    pins = problem.pins[tours.stops]
    pinned = np.unique((route_of_stop * guards + pins)[pins >= 0])
    kept = pairs[np.argsort(-shared, kind="stable")]
    for pair in [*pinned.tolist(), *kept[kept % guards < numbers].tolist()]:
        route, guard = divmod(pair, guards)
        if route in unmatched and guard not in route_of:
            route_of[guard] = route
            del unmatched[route]
    spare = iter(unmatched)
    order = np.array([route_of[guard] if guard in route_of else next(spare) for guard in range(guards)])
    stops = tours.stops[np.argsort(np.argsort(order)[route_of_stop], kind="stable")]
    return Tours(stops, np.concatenate([[0], np.cumsum(sizes[order])]), tours.depots[order])
