"""Section 6.2: all cycles in one string, with a separator where a guard is at a depot.

The depots are not in the string: each route takes the one that is best for its two ends.
"""

import numpy as np

from ..engine.jit import Ints, inline, inner, kernel
from ..engine.metric import Metric, travel_time
from ..engine.problem import Tours

SEPARATOR = -1


def to_string(tours: Tours) -> Ints:
    return np.insert(tours.stops, tours.starts, SEPARATOR)


@inner
def best_depot(metric: Metric, depots: Ints, first: int, last: int) -> tuple[int, float]:
    """The paper's j*, and the time out of it to `first` and back from `last`."""
    best, least = depots[0], np.inf
    for depot in depots:
        time = travel_time(metric, depot, first) + travel_time(metric, last, depot)
        if time < least:
            best, least = depot, time
    return best, least


@inline
def link(metric: Metric, one: int, other: int) -> float:
    """The weight of an edge between two customers. Edges at a separator count with the route's depot."""
    return 0.0 if one == SEPARATOR or other == SEPARATOR else travel_time(metric, one, other)


@kernel
def from_string(metric: Metric, depots: Ints, string: Ints, guards: int) -> tuple[Tours, float]:
    """The plan that a string stands for, and its total travel."""
    stops = np.empty(len(string) - guards - 1, np.int64)
    tours = Tours(stops, np.zeros(guards + 1, np.int64), np.empty(guards, np.int64))
    guard, total = 0, 0.0
    for place in range(1, len(string)):
        made = place - guard - 1
        if string[place] == SEPARATOR:
            depot, time = best_depot(metric, depots, stops[tours.starts[guard]], stops[made - 1])
            tours.depots[guard], tours.starts[guard + 1] = depot, made
            guard += 1
            total += time
        else:
            stops[made] = string[place]
            total += link(metric, string[place - 1], string[place])
    return tours, total
