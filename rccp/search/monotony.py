"""What it costs to come at the same time as on other nights. This counts only when nights are varied."""

import math

from ..engine.jit import Floats, inline, inner
from .rings import changed_route
from .state import State, anchor, guard_count

_WIDE = 1 / 3  # of the night. Until a visit's times span this much, widening them comes first.


@inner
def change_in_monotony(state: State) -> float:
    change = 0.0
    for index in range(state.tallies[0].changed_routes):
        route = changed_route(state, index)
        weigh_monotony(state, route)
        change += state.routes[route].monotony - state.routes[guard_count(state) + route].monotony
    return change


@inner
def weigh_monotony(state: State, route: int) -> None:
    node, tally = anchor(state, route), state.tallies[0]
    clock, variety = state.needs[node].opens, 0.0
    for _ in range(state.routes[route].size):
        clock += state.nodes[node].leg
        node = state.nodes[node].successor
        clock = max(clock, state.needs[node].opens)
        variety += _variety(state.other_nights[node], clock / tally.night)
        clock += state.needs[node].service
    state.routes[route].monotony = -tally.variety * variety


@inline
def _variety(others: Floats, time: float) -> float:
    """It pays to be far from the nearest other time, and to widen the span. Times are in nights."""
    nearest, earliest, latest = 1.0, time, time
    for other in others:
        nearest, earliest, latest = min(nearest, abs(time - other)), min(earliest, other), max(latest, other)
    return math.sqrt(nearest) + (latest - earliest) + 4 * min(latest - earliest, _WIDE)
