"""All that the search knows of the rules: what may be done, and what a plan costs."""

from typing import Any

import numpy as np

from ..engine.jit import inline, inner
from .rings import changed_route
from .state import State, between, guard_count


@inline
def insertion_cost(state: State, visit: int, after: int) -> float:
    """What putting a visit after a node adds to the cost. Infinite if that would break a rule."""
    before = state.nodes[after]
    if state.routes[before.route].size >= state.limits.max_stops:
        return np.inf
    return between(state, after, visit) + between(state, visit, before.successor) - before.leg


@inline
def may_open(state: State, depot: int) -> bool:
    """Whether one more guard may leave from a depot, so that the other depots can still get their least."""
    staffing, tally = state.depots[depot - state.limits.visits], state.tallies[0]
    if staffing.guards < staffing.least:
        return True
    return staffing.guards < staffing.most and tally.in_use + tally.vacancies < state.limits.most_routes


@inline
def routes_lacking(state: State) -> int:
    return max(state.tallies[0].vacancies, state.limits.fewest_routes - state.tallies[0].in_use)


@inline
def stops_lacking(state: State, route: Any) -> int:
    return max(state.limits.min_stops - route.size, 0) if route.size else 0


@inner
def change_in_cost(state: State) -> float:
    """What the move so far has added to the cost."""
    change = 0.0
    for index in range(state.tallies[0].changed_routes):
        route = changed_route(state, index)
        change += state.routes[route].travel - state.routes[guard_count(state) + route].travel
    return change
