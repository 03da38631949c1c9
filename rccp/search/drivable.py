"""Until its last rounds the search may use a missing way, at a ruinous cost. A partial plan may not."""

import numpy as np

from ..engine.jit import Floats
from ..engine.problem import Problem, Tours


def drivable(problem: Problem, tours: Tours, worths: Floats) -> tuple[Tours, float, float, float]:
    """The routes without the stops that no way leads to or home from; what they give up, value and travel.

    A missing way takes longer than any other, so no guard is later than before.
    """
    table, routes, travels = problem.metric.table, [], []
    for depot, stops in zip(tours.depots, np.split(tours.stops, tours.starts[1:-1]), strict=True):
        path = [depot]
        for stop in stops:
            if table[path[-1], stop] <= problem.ceiling:
                path.append(stop)
        while table[path[-1], depot] > problem.ceiling:
            path.pop()
        routes.append(np.array(path[1:], dtype=np.int64))
        travels.append(table[path, [*path[1:], depot]].sum())
    kept = Tours(np.concatenate(routes), np.cumsum([0, *map(len, routes)]), tours.depots, tours.rested)
    loads = [travel + problem.service[route].sum() for travel, route in zip(travels, routes, strict=True)]
    value = max(loads) if problem.longest else sum(travels)
    given_up = float(worths.sum() - worths[kept.stops].sum()) + 0.75  # the lower limits may all be unmet
    return kept, given_up, float(value), float(sum(travels))
