"""Section 6.2: 2-opt on the cycle string, on the true weights, with each route's depot chosen afresh.

Edge p joins places p and p + 1. Exchanging edges i < j reverses the places from i + 1 to j.
"""

from typing import NamedTuple

import numpy as np

from ..engine.chance import Chance, below
from ..engine.jit import Flags, Floats, Ints, halted, inline, inner, kernel
from ..engine.metric import Metric
from .cycle_string import SEPARATOR, best_depot, link


class Cycles(NamedTuple):
    string: Ints
    opened: Ints  # for each edge, the place of the separator that opens its route
    closed: Ints  # and of the one that closes it
    rooting: Floats  # and the time that its route spends on the two legs at the depot
    depots: Ints
    to_depot: Floats  # each customer's time to its nearest depot


@kernel
def two_opt(
    metric: Metric, depots: Ints, to_depot: Floats, string: Ints, chance: Chance, halt: Flags
) -> None:
    """Exchange edges until no pair gains. Every route keeps at least two stops."""
    edges = len(string) - 1
    cycles = Cycles(
        string, np.empty(edges, np.int64), np.empty(edges, np.int64), np.empty(edges), depots, to_depot
    )
    _index(metric, cycles, 0, edges)
    i, idle = below(chance, edges), 0
    while idle < edges and not halted(halt):
        idle += 1
        for j in range(i + 2, edges):
            if _gains(metric, cycles, i, j):
                for step in range((j - i) // 2):
                    string[i + 1 + step], string[j - step] = string[j - step], string[i + 1 + step]
                _index(metric, cycles, cycles.opened[i], cycles.closed[j])
                idle = 0
        i = (i + 1) % edges


@inline
def _gains(metric: Metric, cycles: Cycles, i: int, j: int) -> bool:
    string = cycles.string
    before = (
        link(metric, string[i], string[i + 1]) + link(metric, string[j], string[j + 1]) + cycles.rooting[i]
    )
    after = link(metric, string[i], string[j]) + link(metric, string[i + 1], string[j + 1])
    opened, closed = cycles.opened[i], cycles.closed[j]
    first = string[j] if i == opened else string[opened + 1]
    last = string[i + 1] if j + 1 == closed else string[closed - 1]
    if cycles.opened[j] == opened:
        if opened < i and j + 1 < closed:
            return after + cycles.rooting[i] < before * (1 - 1e-12)
        return after + best_depot(metric, cycles.depots, first, last)[1] < before * (1 - 1e-12)

    # The heads of the two routes make one new route, and their tails the other.
    first_closed, second_opened = cycles.closed[i], cycles.opened[j]
    if (i - opened) + (j - second_opened) < 2 or (first_closed - i - 1) + (closed - j - 1) < 2:
        return False
    heads_last = string[i] if j == second_opened else string[second_opened + 1]
    tails_first = string[j + 1] if i + 1 == first_closed else string[first_closed - 1]
    before = (before + cycles.rooting[j]) * (1 - 1e-12)
    near = cycles.to_depot
    if after + near[first] + near[heads_last] + near[tails_first] + near[last] >= before:
        return False
    after += best_depot(metric, cycles.depots, first, heads_last)[1]
    return after + best_depot(metric, cycles.depots, tails_first, last)[1] < before


@inner
def _index(metric: Metric, cycles: Cycles, opened: int, end: int) -> None:
    """Bring the edges between the separators at two places up to date."""
    string = cycles.string
    for closed in range(opened + 1, end + 1):
        if string[closed] == SEPARATOR:
            rooting = best_depot(metric, cycles.depots, string[opened + 1], string[closed - 1])[1]
            for edge in range(opened, closed):
                cycles.opened[edge], cycles.closed[edge], cycles.rooting[edge] = opened, closed, rooting
            opened = closed
