"""All that the search knows of the rules: what may be done, and what a plan costs."""

from typing import Any

import numpy as np

from ..engine.jit import inline, inner
from ..engine.metric import travel_time
from .rings import changed_route, remove, wait
from .state import NOWHERE, State, anchor, between, depot_of, guard_count


@inline
def workload(route: Any) -> float:
    return route.travel + route.service


@inline
def strain(state: State, load: float) -> float:
    """What a workload costs beyond its travel. This is how the search balances routes."""
    aim = state.tallies[0]
    excess = max(load - aim.target, 0.0)
    return aim.curve * excess * excess


@inline
def may_serve(state: State, visit: int, depot: int) -> bool:
    tie = state.needs[visit].tie
    return (tie == NOWHERE) | (tie == depot)


@inline
def may_join(state: State, visit: int, route: int) -> bool:
    """Whether ties and pins let a visit onto a route."""
    pin = state.needs[visit].pin
    return ((pin == NOWHERE) | (pin == route)) and may_serve(state, visit, depot_of(state, route))


@inline
def insertion_cost(state: State, visit: int, after: int) -> float:
    """What putting a visit after a node adds to the cost. Infinite if that would break a rule."""
    before, need = state.nodes[after], state.needs[visit]
    route = state.routes[before.route]
    if route.size >= state.limits.max_stops or not may_join(state, visit, before.route):
        return np.inf
    if state.limits.windows:
        if not route.timed:
            retime(state, before.route)
        ready, latest = state.needs[after].ready, state.needs[before.successor].latest
        if ready > need.closes or max(ready, need.opens) + need.service > latest:
            return np.inf
    out, back = between(state, after, visit), between(state, visit, before.successor)
    if state.limits.windows:
        start = max(ready + out, need.opens)
        if start > need.closes or start + need.service + back > latest:
            return np.inf
    extra = out + back - before.leg
    if state.limits.workloads:
        load = workload(route) + extra + need.service
        if load > state.tallies[0].cap:
            return np.inf
        extra += strain(state, load) - strain(state, workload(route))
    return extra


@inline
def opening_cost(state: State, visit: int, depot: int) -> float:
    """The cost of a new route to one visit. Infinite if that would break a rule."""
    need = state.needs[visit]
    out, back = travel_time(state.metric, depot, visit), travel_time(state.metric, visit, depot)
    start, load = max(out, need.opens), out + back + need.service
    if need.pin != NOWHERE and state.routes[need.pin].size:
        return np.inf
    late = start > need.closes or start + need.service + back > state.needs[-1].closes
    if late or load > state.tallies[0].cap or not may_serve(state, visit, depot):
        return np.inf
    return out + back + strain(state, load)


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
def retime(state: State, route: int) -> int:
    """Drive the route forwards and backwards. Returns the first node that is reached late, or NOWHERE."""
    nodes, needs, home = state.nodes, state.needs, anchor(state, route)
    late, node, clock = NOWHERE, home, needs[home].opens
    for _ in range(state.routes[route].size + 1):
        needs[node].ready = clock
        clock += nodes[node].leg
        node = nodes[node].successor
        if clock > needs[node].closes and late == NOWHERE:
            late = node
        clock = max(clock, needs[node].opens) + needs[node].service
    clock = needs[home].closes
    for _ in range(state.routes[route].size + 1):
        needs[node].latest = clock
        node = nodes[node].predecessor
        clock = min(needs[node].closes, clock - nodes[node].leg - needs[node].service)
    state.routes[route].timed = 1
    return late


@inner
def trim(state: State) -> None:
    """Take stops off the changed routes until they are on time again.

    Whole stretches are laid without a look at the clock, and where the triangle inequality fails, even
    removing a stop can make a guard late.
    """
    for index in range(
        state.tallies[0].changed_routes if state.limits.windows or state.limits.workloads else 0
    ):
        route = changed_route(state, index)
        home = anchor(state, route)
        while state.routes[route].size:
            late = retime(state, route) if state.limits.windows else NOWHERE
            if late == NOWHERE and workload(state.routes[route]) <= state.tallies[0].cap:
                break
            if late == NOWHERE:
                late = _beyond_reach(state, home)
            stop = state.nodes[home].predecessor if late == home else late
            remove(state, stop)
            wait(state, stop)


@inner
def _beyond_reach(state: State, home: int) -> int:
    """The first node after a leg that alone is above the cap, as a missing way is; else the anchor."""
    node = home
    while state.nodes[node].successor != home and state.nodes[node].leg <= state.tallies[0].cap:
        node = state.nodes[node].successor
    return state.nodes[node].successor


@inner
def change_in_cost(state: State) -> float:
    """What the move so far has added to the cost."""
    change = 0.0
    for index in range(state.tallies[0].changed_routes):
        route = changed_route(state, index)
        now, was = state.routes[route], state.routes[guard_count(state) + route]
        change += now.travel - was.travel + (strain(state, workload(now)) - strain(state, workload(was)))
    return change
