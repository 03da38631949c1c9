"""Swap the tails of two routes (2-opt*) under windows. Many swaps are costed for the one that is laid.

A swap is costed in constant time, with the times that the stops have under their present guards. Where the
new guard's hours or breaks differ, the route is trimmed afterwards.
"""

from ..engine.chance import below
from ..engine.jit import Ints, inline, inner
from .reconnect import lay, lift, list_stops
from .state import NOWHERE, State, anchor, between, is_visit
from .timing import may_follow, timed

_TRIALS = 40
_NEIGHBOURS = 20


@inner
def swap_tails(state: State, sequence: Ints, allowance: float) -> int:
    """Make a swap that adds less travel than `allowance`. Returns the visit at its seam, or NOWHERE."""
    for _ in range(_TRIALS if state.nearest.size else 0):
        visit = below(state.chance, state.limits.visits)
        other = state.nearest[visit, below(state.chance, min(_NEIGHBOURS, state.nearest.shape[1]))]
        route, other_route = state.nodes[visit].route, state.nodes[other].route
        if route == other_route or min(route, other_route) == NOWHERE:
            continue
        if _added_travel(state, visit, other) < allowance and _is_in_time(state, visit, other):
            before, following = state.nodes[other].predecessor, state.nodes[visit].successor
            middle = list_stops(state, other, anchor(state, other_route), True, sequence, 0)
            count = list_stops(state, following, anchor(state, route), True, sequence, middle)
            lift(state, sequence[:count])
            lay(state, sequence[:middle], visit)
            lay(state, sequence[middle:count], before)
            return visit
    return NOWHERE


@inline
def _added_travel(state: State, visit: int, other: int) -> float:
    """What it adds if `other` follows `visit`, and the other guard gets the stops that followed it."""
    nodes = state.nodes
    home, other_home = anchor(state, nodes[visit].route), anchor(state, nodes[other].route)
    before, following = nodes[other].predecessor, nodes[visit].successor
    last, other_last = nodes[home].predecessor, nodes[other_home].predecessor
    added = between(state, visit, other) - nodes[visit].leg - nodes[before].leg
    added += between(state, other_last, home) - nodes[other_last].leg
    if not is_visit(state, following):
        return added + between(state, before, other_home)
    return added + between(state, before, following) + between(state, last, other_home) - nodes[last].leg


@inline
def _is_in_time(state: State, visit: int, other: int) -> bool:
    """Whether both seams are in time."""
    before, following = state.nodes[other].predecessor, state.nodes[visit].successor
    timed(state, state.nodes[visit].route)
    timed(state, state.nodes[other].route)
    if not may_follow(state, visit, other, between(state, visit, other)):
        return False
    if not is_visit(state, following):
        return True
    return may_follow(state, before, following, between(state, before, following))
