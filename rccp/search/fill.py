"""Meet the lower limits: enough routes, enough guards at each depot, enough stops on each route.

Cheapest insertion ignores them. What is lacking afterwards is pulled from routes that can spare it.
"""

import numpy as np

from ..engine.chance import below, uniform
from ..engine.jit import Flags, halted, inline, inner
from .recreate import best_place_on, open_route
from .rings import changed_route, insert, remove
from .rules import may_open, routes_lacking, stops_lacking, strain, workload
from .state import NOWHERE, State, anchor, between

_NODES = 4  # a visit is sought near about so many nodes of the route
_CHOICE = 6  # and among so many of the nearest that can be spared
_BLINK = 0.15


@inner
def fill(state: State, all_or_nothing: bool, halt: Flags) -> bool:
    """Whether all lower limits are met now, on the routes that the move has changed and on the depots."""
    tally, index, met = state.tallies[0], 0, True
    while not halted(halt) and (met or not all_or_nothing):
        if index < tally.changed_routes:
            route = changed_route(state, index)
            index += 1
            if not stops_lacking(state, state.routes[route]):
                continue
        elif met and routes_lacking(state) > 0:
            route = open_route(state, _depot_to_open(state), NOWHERE) - state.limits.visits
        else:
            return met
        while state.routes[route].size < state.limits.min_stops:
            if not _pull(state, route):
                met = False
                break
    return False


@inner
def _depot_to_open(state: State) -> int:
    """A depot with a vacancy, if there is one, else any with room."""
    depots = len(state.depots)
    chosen, seen = 0, 0
    for index in range(depots):
        vacant = state.depots[index].guards < state.depots[index].least
        if vacant or (state.tallies[0].vacancies == 0 and may_open(state, state.limits.visits + index)):
            seen += 1
            if below(state.chance, seen) == 0:
                chosen = index
    return state.limits.visits + chosen


@inner
def _pull(state: State, route: int) -> bool:
    """Move the visit to the route for which that is cheapest, looking near the route first."""
    best, least, node = NOWHERE, np.inf, anchor(state, route)
    size = state.routes[route].size
    for _ in range(size + 1):
        seen = 0
        looked_at = state.nearest.shape[1] if below(state.chance, size + 1) < _NODES else 0
        for visit in state.nearest[state.nodes[node].place, :looked_at]:
            if _can_be_spared(state, visit):
                cost = _pull_cost(state, visit, route)
                if cost < least and uniform(state.chance) > _BLINK:
                    best, least = visit, cost
                seen += 1
                if seen == _CHOICE:
                    break
        node = state.nodes[node].successor
    if best == NOWHERE:
        best = _cheapest_anywhere(state, route)
    if best == NOWHERE:
        return False
    remove(state, best)
    insert(state, best, best_place_on(state, best, route, 0.0)[0])
    return True


@inner
def _cheapest_anywhere(state: State, route: int) -> int:
    """Where a sweep cannot take in all visits, it begins at random, and goes on until it has found one."""
    best, least, visits, sweep = NOWHERE, np.inf, state.limits.visits, state.limits.sweep
    first = below(state.chance, visits) if sweep < visits else 0
    for step in range(visits):
        visit = first + step - (visits if first + step >= visits else 0)
        if step >= sweep and best != NOWHERE:
            break
        if _can_be_spared(state, visit):
            cost = _pull_cost(state, visit, route)
            if cost < least:
                best, least = visit, cost
    return best


@inline
def _can_be_spared(state: State, visit: int) -> bool:
    route = state.nodes[visit].route
    return route != NOWHERE and state.routes[route].size > state.limits.min_stops


@inner
def _pull_cost(state: State, visit: int, route: int) -> float:
    record = state.nodes[visit]
    detour = (
        state.nodes[record.predecessor].leg
        + record.leg
        - between(state, record.predecessor, record.successor)
    )
    saved = detour + state.needs[visit].service
    if saved < 0 and (state.limits.windows or state.limits.workloads):
        return np.inf  # it is a short cut, and its route might be late without it
    load = workload(state.routes[record.route])
    return (
        best_place_on(state, visit, route, 0.0)[1]
        - detour
        + strain(state, load - saved)
        - strain(state, load)
    )
