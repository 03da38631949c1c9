"""The record of what a move has changed, from which it can be taken back."""

from ..engine.jit import Record, inline
from .state import State, guard_count


@inline
def changing_node(state: State, node: int) -> Record:
    record, tally = state.nodes[node], state.tallies[0]
    if record.move != tally.move:
        state.nodes[len(state.nodes) // 2 + node] = record
        record.move = tally.move
        state.journal[tally.changed_nodes] = node
        tally.changed_nodes += 1
    return record


@inline
def changing_route(state: State, route: int) -> Record:
    record, tally = state.routes[route], state.tallies[0]
    if record.move != tally.move:
        state.routes[guard_count(state) + route] = record
        record.move = tally.move
        tally.changed_routes += 1
        state.journal[-tally.changed_routes] = route
    return record


@inline
def changed_route(state: State, index: int) -> int:
    return state.journal[-1 - index]
