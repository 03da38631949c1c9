"""The only changes that are ever made to the routes, and the end of a move."""

from ..engine.jit import inline, inner
from .journal import changed_route, changing_node, changing_route
from .state import NOWHERE, State, anchor, between, depot_of, depot_record, guard_count
from .timing import release


@inline
def _count_in(state: State, route: int, guards: int) -> None:
    """Add 1 or -1 to the guards of the route's depot."""
    own, tally = depot_record(state, depot_of(state, route)), state.tallies[0]
    depot = state.depots[own.site]
    state.depots[own.kin].idle -= guards
    tally.vacancies += max(depot.least - depot.guards - guards, 0) - max(depot.least - depot.guards, 0)
    tally.in_use += guards
    depot.guards += guards


@inner
def insert(state: State, visit: int, after: int) -> None:
    before = changing_node(state, after)
    following, record = changing_node(state, before.successor), changing_node(state, visit)
    route = changing_route(state, before.route)
    if route.size == 0:
        _count_in(state, before.route, 1)
    record.route, record.predecessor, record.successor = before.route, after, before.successor
    record.leg, leg = between(state, visit, before.successor), between(state, after, visit)
    route.travel += leg + record.leg - before.leg
    route.service += state.needs[visit].service
    route.size, route.ranked, route.timed = route.size + 1, 0, 0
    before.leg, before.successor, following.predecessor = leg, visit, visit


@inner
def remove(state: State, visit: int) -> None:
    record = changing_node(state, visit)
    before, following = changing_node(state, record.predecessor), changing_node(state, record.successor)
    route = changing_route(state, record.route)
    leg = between(state, record.predecessor, record.successor)
    route.travel += leg - before.leg - record.leg
    route.service -= state.needs[visit].service
    route.size, route.ranked, route.timed = route.size - 1, 0, 0
    before.leg, before.successor, following.predecessor = leg, record.successor, record.predecessor
    if route.size == 0:
        route.travel = route.service = 0.0
        _count_in(state, record.route, -1)
    record.route = NOWHERE
    if state.limits.intricate:
        release(state, visit)


@inline
def wait(state: State, visit: int) -> None:
    """Leave a visit that is on no route for `recreate` to place."""
    state.waiting[state.tallies[0].waiting] = visit
    state.tallies[0].waiting += 1


@inner
def station(state: State, route: int, depot: int) -> None:
    """Give a route without stops its depot."""
    changing_route(state, route).timed = 0
    changing_node(state, anchor(state, route)).place = depot


@inline
def keep(state: State) -> None:
    """End the move."""
    tally = state.tallies[0]
    tally.move += 1
    tally.changed_nodes = tally.changed_routes = tally.waiting = 0


@inner
def take_back(state: State) -> None:
    """End the move as if it had not been made."""
    tally = state.tallies[0]
    for index in range(tally.changed_routes):
        if state.routes[changed_route(state, index)].size:
            _count_in(state, changed_route(state, index), -1)
    for node in state.journal[: tally.changed_nodes]:
        state.nodes[node] = state.nodes[len(state.nodes) // 2 + node]
        if node < len(state.links) and state.links[node].move == tally.move:
            link = state.links[node]
            link.start, link.latest = link.saved_start, link.saved_latest
    for index in range(tally.changed_routes):
        route = changed_route(state, index)
        state.routes[route] = state.routes[guard_count(state) + route]
        state.routes[route].ranked = state.routes[route].timed = 0
        if state.routes[route].size:
            _count_in(state, route, 1)
    keep(state)
