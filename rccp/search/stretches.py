"""A set of cut edges, in any routes, and a way to rejoin them. Nothing here changes the plan.

Cut c has the ends 2c and 2c + 1. A route with a cut is also cut through its anchor, which gives two terminal
ends. Each end knows the other end of its stretch of stops (`across`), and the end that a new edge joins it to
(`mate`). Following these two from a terminal traces one of the new routes.
"""

import numpy as np

from ..engine.jit import Record, Records, inline, inner
from .state import NOWHERE, State, anchor

MOST_CUTS = 12
TERMINALS = 2 * MOST_CUTS  # the terminals that cut c brought in are the ends TERMINALS + 2c and the next

END = np.dtype(
    [
        ("node", "i4"),
        ("route", "i4"),  # NOWHERE for a terminal that is not in use
        ("rank", "i4"),  # the number of the route's stops before the cut
        ("opens", "i4"),  # 1 if its stretch lies ahead of it, 0 if behind
        ("across", "i4"),
        ("mate", "i4"),
    ]
)


@inline
def cut(state: State, ends: Records, count: int, node: int, ahead: int) -> bool:
    """Add a cut at the edge ahead of or behind `node`, which becomes its first end. False if it has one."""
    tail = node if ahead else state.nodes[node].predecessor
    route = state.nodes[tail].route
    if not state.routes[route].ranked:
        rank_stops(state, route)
    rank = state.nodes[tail].rank
    first, first_rank = NOWHERE, -1  # the end that opens the stretch which is cut
    for earlier in range(count):
        if ends[2 * earlier].route == route:
            if first == NOWHERE:
                first = TERMINALS + 2 * earlier
            if first_rank < ends[2 * earlier].rank <= rank:
                first, first_rank = 2 * earlier + 1 - ends[2 * earlier].opens, ends[2 * earlier].rank
    if first_rank == rank:
        return False
    ends[TERMINALS + 2 * count].route = NOWHERE
    if first == NOWHERE:
        first = TERMINALS + 2 * count
        _set(ends[first], anchor(state, route), route, 0, 1, first + 1)
        _set(ends[first + 1], anchor(state, route), route, state.routes[route].size, 0, first)
    last, closing, opening = ends[first].across, 2 * count + 1 - ahead, 2 * count + ahead
    _set(ends[closing], tail, route, rank, 0, first)
    _set(ends[opening], state.nodes[tail].successor, route, rank, 1, last)
    ends[first].across, ends[last].across = closing, opening
    return True


@inline
def _set(end: Record, node: int, route: int, rank: int, opens: int, across: int) -> None:
    end.node, end.route, end.rank, end.opens, end.across = node, route, rank, opens, across


@inner
def rank_stops(state: State, route: int) -> None:
    node = anchor(state, route)
    for rank in range(state.routes[route].size + 1):
        state.nodes[node].rank = rank
        node = state.nodes[node].successor
    state.routes[route].ranked = 1


@inline
def mend(ends: Records, last_cut: int) -> None:
    """Take back the latest cut."""
    one, other = ends[2 * last_cut].across, ends[2 * last_cut + 1].across
    ends[one].across, ends[other].across = other, one


@inline
def join(ends: Records, one: int, other: int) -> None:
    ends[one].mate, ends[other].mate = other, one


@inline
def stretch_size(ends: Records, end: int) -> int:
    return abs(ends[ends[end].across].rank - ends[end].rank)


@inline
def trace(ends: Records, terminal: int) -> tuple[int, int, int]:
    """Follow a new route from one terminal. Returns the other terminal, and its stops and stretches."""
    end, stops, stretches = terminal, 0, 0
    while True:
        stops += stretch_size(ends, end)
        stretches += 1
        end = ends[end].across
        if end >= TERMINALS:
            return end, stops, stretches
        end = ends[end].mate


@inline
def leaves_no_loop(ends: Records, count: int) -> bool:
    """Whether every stretch is on a way between two terminals."""
    stretches, reached = 0, 0
    for terminal in range(TERMINALS, TERMINALS + 2 * count):
        if ends[terminal & ~1].route != NOWHERE and not reached >> terminal & 1:
            other, _, passed = trace(ends, terminal)
            reached |= 1 << other
            stretches += passed - 1
    return stretches == count
