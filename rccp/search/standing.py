"""How good the state is as a whole: what it lacks, its objective and its travel, in that order."""

from ..engine.chance import below
from ..engine.jit import inline, inner
from ..engine.problem import Tours
from .monotony import weigh_monotony
from .rings import changed_route, changing_node, wait
from .rules import routes_lacking, stops_lacking, workload
from .state import NOWHERE, State, anchor, depot_of, guard_count, is_visit

_RETRIED = 4  # unserved visits that each move tries again, besides those near it


@inline
def is_complete(state: State) -> bool:
    """Whether the last plan that was kept meets every rule."""
    tally = state.tallies[0]
    return tally.unserved == 0 and tally.stops_lacking == 0 and tally.routes_lacking == 0


@inner
def retry_unserved(state: State, centre: int) -> None:
    tally, near = state.tallies[0], state.nearest[centre, : _RETRIED * 2]
    for index in range(1 + _RETRIED + len(near)):
        if index > _RETRIED:
            visit = near[index - _RETRIED - 1]
        else:
            visit = state.unserved[below(state.chance, tally.unserved)] if index else centre
        if (
            is_visit(state, visit)
            and state.nodes[visit].route == NOWHERE
            and state.nodes[visit].move != tally.move
        ):
            changing_node(state, visit)
            wait(state, visit)


@inner
def change_in_stops_lacking(state: State) -> int:
    change = 0
    for index in range(state.tallies[0].changed_routes):
        route = changed_route(state, index)
        change += stops_lacking(state, state.routes[route])
        change -= stops_lacking(state, state.routes[guard_count(state) + route])
    return change


@inner
def change_in_shortfall(state: State, by_urgency: bool) -> float:
    """What the move has added to the unserved visits and the unmet lower limits, by worth or by urgency."""
    tally = state.tallies[0]
    lack = change_in_stops_lacking(state) + state.limits.min_stops * (
        routes_lacking(state) - tally.routes_lacking
    )
    change = 0.0
    for node in state.journal[: tally.changed_nodes]:
        now, was = state.nodes[node].route, state.nodes[len(state.nodes) // 2 + node].route
        if (now == NOWHERE) != (was == NOWHERE):
            weight = state.needs[node].urgency if by_urgency else state.needs[node].worth
            change += weight if now == NOWHERE else -weight
    return change + lack * (tally.urgency if by_urgency else _worth_of_lack(state))


@inline
def _worth_of_lack(state: State) -> float:
    """All unmet lower limits together count for less than one visit."""
    return 0.5 / (guard_count(state) * state.limits.min_stops)


@inner
def book_shortfall(state: State) -> None:
    """Bring the list of unserved visits and the lacks up to date with a move that is about to be kept."""
    tally = state.tallies[0]
    count, tally.unserved = tally.unserved, 0
    for index in range(count):
        visit = state.unserved[index]
        if state.nodes[visit].move != tally.move:
            state.unserved[tally.unserved] = visit
            tally.unserved += 1
    for visit in state.waiting[: tally.waiting]:
        state.unserved[tally.unserved] = visit
        tally.unserved += 1
    tally.stops_lacking += change_in_stops_lacking(state)
    tally.routes_lacking = routes_lacking(state)


@inner
def grow_urgent(state: State, by: float) -> None:
    """What stays out gets ever dearer, until a move gives it the place of something easier."""
    tally = state.tallies[0]
    for visit in state.unserved[: tally.unserved]:
        state.needs[visit].urgency += by
    if tally.stops_lacking or tally.routes_lacking:
        tally.urgency += by


@inner
def is_best(state: State) -> bool:
    """Work out the shortfall and the value, and compare them with the best known."""
    tally = state.tallies[0]
    tally.shortfall = _worth_of_lack(state) * (
        tally.stops_lacking + state.limits.min_stops * tally.routes_lacking
    )
    for visit in state.unserved[: tally.unserved]:
        tally.shortfall += state.needs[visit].worth
    tally.value = tally.floor if state.limits.longest else tally.travel
    for route in range(guard_count(state) if state.limits.longest else 0):
        tally.value = max(tally.value, workload(state.routes[route]))
    if tally.shortfall != tally.best_shortfall:
        return tally.shortfall < tally.best_shortfall
    if tally.value < tally.best_value * (1 - 1e-11):
        return True
    return tally.value <= tally.best_value * (1 + 1e-13) and tally.travel < tally.best_travel * (1 - 1e-11)


@inner
def keep_if_best(state: State, best: Tours) -> None:
    tally = state.tallies[0]
    recount(state)
    if is_best(state):
        tally.best_shortfall, tally.best_value, tally.best_travel = tally.shortfall, tally.value, tally.travel
        tally.bests += 1
        write_tours(state, best)


@inner
def recount(state: State) -> None:
    """Work all sums out afresh, so that rounding errors do not pile up."""
    tally = state.tallies[0]
    tally.travel, tally.unserved, tally.stops_lacking, tally.routes_lacking = 0.0, 0, 0, routes_lacking(state)
    for sums in state.routes[: guard_count(state)]:
        sums.travel = sums.service = 0.0
        tally.stops_lacking += stops_lacking(state, sums)
    for node in range(len(state.nodes) // 2):
        record = state.nodes[node]
        if record.route == NOWHERE:
            state.unserved[tally.unserved] = node
            tally.unserved += 1
        else:
            state.routes[record.route].travel += record.leg
            state.routes[record.route].service += state.needs[node].service
            tally.travel += record.leg
    for route in range(guard_count(state) if state.other_nights.shape[1] else 0):
        weigh_monotony(state, route)


@inner
def write_tours(state: State, tours: Tours) -> None:
    count = 0
    for route in range(guard_count(state)):
        node = anchor(state, route)
        for _ in range(state.routes[route].size):
            node = state.nodes[node].successor
            tours.stops[count] = node
            count += 1
        tours.starts[route + 1], tours.depots[route] = count, depot_of(state, route)
