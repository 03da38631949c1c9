"""Force a string of waiting visits into a route, for visits that fit only together.

Where ways are missing or a detour is quicker than the direct way, one of them alone has no place, so cheapest
insertion never gets started. The string is laid without a look at the clock, and trimmed afterwards.
"""

import numpy as np

from ..engine.chance import below, uniform
from ..engine.jit import inner
from .recreate import open_route
from .rings import insert
from .rules import may_join, may_open
from .state import NOWHERE, State, between, is_visit

_LONGEST_STRING = 8
_NEW_ROUTE = 0.3  # the share of strings that get a guard of their own, if one is idle


@inner
def force_string(state: State, centre: int) -> None:
    """Lay the string in a gap that the move has made, or near `centre`, or on a new route."""
    tally = state.tallies[0]
    last = _gap(state, centre) if tally.waiting else NOWHERE
    for _ in range(1 + below(state.chance, min(tally.waiting, _LONGEST_STRING)) if last != NOWHERE else 0):
        index = _next_in_string(state, last)
        if index == NOWHERE:
            return
        visit = state.waiting[index]
        tally.waiting -= 1
        state.waiting[index] = state.waiting[tally.waiting]
        insert(state, visit, last)
        last = visit


@inner
def _gap(state: State, centre: int) -> int:
    """The node after which the string begins, or NOWHERE."""
    tally, chance = state.tallies[0], state.chance
    depot = state.limits.visits + below(chance, len(state.depots))
    if may_open(state, depot) and (tally.in_use == 0 or uniform(chance) < _NEW_ROUTE):
        return open_route(state, depot, NOWHERE)
    for attempt in range(12):
        if attempt % 2 or not state.nearest.size:
            node = state.journal[below(chance, tally.changed_nodes)]
        else:
            node = state.nearest[centre, below(chance, state.nearest.shape[1])]
        route = state.nodes[node].route
        if route != NOWHERE and state.routes[route].size:
            return state.nodes[node].predecessor if is_visit(state, node) and below(chance, 2) else node
    return NOWHERE


@inner
def _next_in_string(state: State, last: int) -> int:
    """The place in `waiting` of a visit that may follow `last`, drawn with a liking for near ones."""
    route, best, least = state.nodes[last].route, NOWHERE, np.inf
    for index in range(state.tallies[0].waiting if state.routes[route].size < state.limits.max_stops else 0):
        visit = state.waiting[index]
        leg = between(state, last, visit)
        if leg <= state.tallies[0].aim.cap and may_join(state, visit, route):
            drawn = (leg + 1e-9) * uniform(state.chance) ** 4
            if drawn < least:
                best, least = index, drawn
    return best
