"""Swap two stretches of stops between routes (cross-exchange) under windows. One of them may be empty.

This moves a whole round through a far district to another guard, which no insertion of single visits begins.
As with tails, many swaps are costed for the one that is laid, and the routes are trimmed afterwards.
"""

import numpy as np

from ..engine.chance import below
from ..engine.jit import Ints, inline, inner
from .reconnect import lay, lift, list_stops
from .state import NOWHERE, State, between, is_visit
from .timing import follow, may_reach, timed

_TRIALS = 12
_NEIGHBOURS = 32
_MOST_STOPS = 40  # in both stretches together
_FEWEST_STOPS = 3  # ruin and recreate move fewer well enough


@inner
def swap_stretches(state: State, sequence: Ints, allowance: float) -> int:
    """Make a swap that adds less travel than `allowance`. Returns a visit at a seam, or NOWHERE."""
    nodes = state.nodes
    for _ in range(_TRIALS if state.nearest.size else 0):
        other = below(state.chance, state.limits.visits)
        visit = state.nearest[other, below(state.chance, min(_NEIGHBOURS, state.nearest.shape[1]))]
        if nodes[visit].route == nodes[other].route or min(nodes[visit].route, nodes[other].route) == NOWHERE:
            continue
        timed(state, nodes[visit].route)
        timed(state, nodes[other].route)
        added, last, other_last = _cheapest_ends(state, visit, other)
        if added < allowance:
            before = nodes[other].predecessor
            middle = list_stops(state, other, nodes[other_last].successor, True, sequence, 0)
            count = list_stops(state, nodes[visit].successor, nodes[last].successor, True, sequence, middle)
            lift(state, sequence[:count])
            lay(state, sequence[:middle], visit)
            lay(state, sequence[middle:count], before)
            return other if below(state.chance, 2) else other_last
    return NOWHERE


@inner
def _cheapest_ends(state: State, visit: int, other: int) -> tuple[float, int, int]:
    """If `other` is to follow `visit`: the least added travel, and the last stop of each stretch.

    The stretches grow by turns, whichever is behind in time. The first is empty if it ends at `visit`.
    """
    nodes = state.nodes
    last, other_last, tail = visit, other, nodes[other].predecessor
    least, best, other_best = np.inf, NOWHERE, NOWHERE
    leg = between(state, visit, other)
    clock, other_clock = follow(state, state.needs[visit].ready, leg, other), state.needs[tail].ready
    seams = leg - nodes[tail].leg
    for stops in range(1, _MOST_STOPS):
        if clock == np.inf or other_clock == np.inf:
            break
        onward, other_onward = nodes[last].successor, nodes[other_last].successor
        leg, other_leg = between(state, other_last, onward), between(state, tail, other_onward)
        added = seams + leg + other_leg - nodes[last].leg - nodes[other_last].leg
        in_time = may_reach(state, clock, leg, onward) and may_reach(
            state, other_clock, other_leg, other_onward
        )
        if added < least and in_time and stops >= _FEWEST_STOPS:
            least, best, other_best = added, last, other_last
        if _is_behind(state, onward, other_onward, may_reach(state, clock, leg, onward)):
            leg = between(state, tail, onward)
            seams += leg - nodes[last].leg
            other_clock, tail, last = follow(state, other_clock, leg, onward), onward, onward
        elif is_visit(state, other_onward):
            clock, other_last = follow(state, clock, nodes[other_last].leg, other_onward), other_onward
        else:
            break
    return least, best, other_best


@inline
def _is_behind(state: State, onward: int, other_onward: int, reached: bool) -> bool:
    """Whether the first stretch takes the next stop. It must if its guard can no longer get there."""
    return is_visit(state, onward) and not (reached and is_visit(state, other_onward))
