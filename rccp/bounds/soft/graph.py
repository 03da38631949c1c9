"""The time-expanded graph. A state is a place with a layer and an ng memory, and has a value for each step.

The values of all states lie in one array, each state's as a row of steps with a pad of `LANES` at each end.
The left pad repeats the first step, which is what waiting gives, and the right pad is `NEVER`. So an arc
reads a vector of steps with one load, at a clamped index.

Legs for which the memory makes no difference leave from a *hub*, which all states of a place share.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...engine.jit import Flags, Ints, Records, halted, inline, inner, kernel
from .lanes import LANES

NEVER = 1e30  # the value of a step from which no route gets home
_UNREACHED = 2**30
_NONE = -1
Indices32 = NDArray[np.int32]

STATE = np.dtype(
    [
        ("first_arc", "i4"),
        ("end_arc", "i4"),
        ("opens", "i4"),  # its first step; its last is its place's
        ("origin", "i4"),  # the index that its step 0 would have among the values
    ]
)
# From step t an arc reads the values from `t + offset`, but from no less than `low` and no more than `high`.
ARC = np.dtype([("offset", "i4"), ("low", "i4"), ("high", "i4"), ("cost", "f4")])
# The steps from `first` to just before `end`, at most `LANES` of them, of all states of a place.
RUN = np.dtype([("place", "i4"), ("first", "i4"), ("end", "i4")])


class Timetable(NamedTuple):
    """Places and legs in whole steps. The legs are sorted by their tails."""

    opens: Ints
    closes: Ints
    visits: Ints  # by place: its visit, or the number of visits for a start or an end
    layers: Ints  # by place: a bit for each layer that it is in
    starts: Ints  # the places where routes begin
    first_leg: Ints  # (places + 1,)
    heads: Indices32
    steps: Indices32  # from the beginning at the tail to the arrival at the head


class Memories(NamedTuple):
    """Whom each visit remembers. The last row is that of starts and ends, which remember nobody."""

    sizes: Ints
    members: Ints  # (visits + 1, most)
    bits: NDArray[np.int8]  # [member, visit]: the member's bit in the visit's memory, or -1


class Graph(NamedTuple):
    first_state: Ints  # (places + 1,)
    closes: Ints  # by place
    states: Records  # STATE
    arcs: Records  # ARC
    legs: Indices32  # by arc: its leg, or the number of legs for an arc to a hub
    heads: Indices32  # by arc: its state
    places: Indices32  # by state
    layers: Indices32  # by state
    runs: Records  # RUN, in an order in which each needs only values of those before it
    cells: int  # the length of the values


class _Slots(NamedTuple):
    """Room for every state that there could be: for each place and layer, the hub and then each mask."""

    first: Ints  # (places + 1,)
    width: Ints  # by place: the slots in each layer
    place: Indices32
    earliest: Indices32
    order: Indices32  # the legs, with those that leave from a place's hub last
    split: Ints  # by place: where those begin


def expand(table: Timetable, memories: Memories, room: tuple[int, int], halt: Flags) -> Graph | None:
    """The states that routes can reach. None if halted, or if there is no `room` for the arcs and cells."""
    sizes = memories.sizes[table.visits]
    width = 1 + (1 << sizes)
    counts = width * int(table.layers.max()).bit_length()
    first = np.concatenate([[0], np.cumsum(counts)])
    slots = _Slots(
        first,
        width,
        np.repeat(np.arange(len(counts), dtype=np.int32), counts),
        np.full(first[-1], _UNREACHED, np.int32),
        np.empty(len(table.heads), np.int32),
        np.empty(len(counts), np.int64),
    )
    waiting = np.full((2, first[-1] + table.closes.max() + 1), _NONE, np.int32)
    arcs = _reach(table, memories, slots, waiting, room[0], halt)
    reached = slots.earliest < _UNREACHED
    places, opens = slots.place[reached], slots.earliest[reached]
    ends = np.cumsum(table.closes[places] - opens + 1 + 2 * LANES)
    if halt[0] or arcs > room[0] or ends[-1] > room[1]:
        return None
    states = np.zeros(len(places), STATE)
    states["opens"], states["origin"] = opens, ends - LANES - 1 - table.closes[places]
    graph = Graph(
        np.searchsorted(places, np.arange(len(counts) + 1)),
        table.closes,
        states,
        np.empty(arcs, ARC),
        np.empty(arcs, np.int32),
        np.empty(arcs, np.int32),
        places,
        ((np.flatnonzero(reached) - first[places]) // width[places]).astype(np.int32),
        np.empty(0, RUN),
        int(ends[-1] // LANES + 1) * LANES,
    )
    _link(table, memories, slots, np.cumsum(reached, dtype=np.int32) - np.int32(1), graph, halt)
    return None if halt[0] else graph


@inner
def _sort_legs(table: Timetable, memories: Memories, slots: _Slots, place: int) -> None:
    """Put last the legs of a place on which its memory neither bars the head nor is carried on."""
    visit, front, back = table.visits[place], table.first_leg[place], table.first_leg[place + 1]
    for leg in range(table.first_leg[place], table.first_leg[place + 1]):
        onward = table.visits[table.heads[leg]]
        matters = memories.sizes[visit] == 0 or memories.bits[onward, visit] != _NONE
        for bit in range(0 if matters else memories.sizes[visit]):
            matters |= memories.bits[memories.members[visit, bit], onward] != _NONE
        if matters:
            slots.order[front] = leg
            front += 1
        else:
            back -= 1
            slots.order[back] = leg
    slots.split[place] = front


@inline
def _follow(table: Timetable, memories: Memories, slots: _Slots, state: tuple[int, ...], leg: int) -> int:
    """The slot to which a leg leads from a place, layer, mask and earliest step; `_NONE` if it is barred."""
    place, layer, mask, earliest = state
    head = table.heads[leg]
    if earliest + table.steps[leg] > table.closes[head] or not table.layers[head] >> layer & 1:
        return _NONE
    visit, onward = table.visits[place], table.visits[head]
    bit = memories.bits[onward, visit]
    if bit != _NONE and mask >> bit & 1:
        return _NONE
    bit = memories.bits[visit, onward]
    carried = 0 if bit == _NONE else 1 << bit
    for old in range(memories.sizes[visit] if mask else 0):
        bit = memories.bits[memories.members[visit, old], onward]
        carried |= ((mask >> old) & (bit != _NONE)) << (bit & 31)
    return slots.first[head] + layer * slots.width[head] + 1 + carried


@inline
def _unpack(table: Timetable, slots: _Slots, slot: int) -> tuple[tuple[int, ...], int, int, int]:
    """A slot's state as `_follow` takes it, its range in `order`, and its hub unless it needs none."""
    place = slots.place[slot] + 0  # as a 64-bit number, like the rest of the state
    layer, rank = divmod(slot - slots.first[place], slots.width[place])
    state = place, layer, max(rank - 1, 0), slots.earliest[slot] + 0
    split, end = slots.split[place], table.first_leg[place + 1]
    if rank == 0:
        return state, split, end, _NONE
    return state, table.first_leg[place], split, slot - rank if split < end else _NONE


@inner
def _arrive(slots: _Slots, waiting: Indices32, slot: int, step: int) -> None:
    """Lower a slot's earliest step. `waiting` links the slots of each step, behind a head after all slots."""
    after, before, head = waiting[0], waiting[1], len(slots.place) + step
    if slots.earliest[slot] < _UNREACHED:
        after[before[slot]] = after[slot]
        if after[slot] != _NONE:
            before[after[slot]] = before[slot]
    slots.earliest[slot], after[slot], before[slot] = step, after[head], head
    if after[head] != _NONE:
        before[after[head]] = slot
    after[head] = slot


@kernel
def _reach(
    table: Timetable, memories: Memories, slots: _Slots, waiting: Indices32, most_arcs: int, halt: Flags
) -> int:
    """Find each slot's earliest step, by Dial's method. Returns the number of arcs."""
    for place in range(len(table.opens)):
        _sort_legs(table, memories, slots, place)
    for place in table.starts:
        layer = 0
        while not table.layers[place] >> layer & 1:
            layer += 1
        _arrive(slots, waiting, slots.first[place] + layer * slots.width[place] + 1, table.opens[place])
    arcs = 0
    for head in range(len(slots.place), waiting.shape[1]):
        while waiting[0, head] != _NONE and arcs <= most_arcs and not halted(halt):
            slot = waiting[0, head] + 0
            waiting[0, head] = waiting[0, slot]
            if waiting[0, slot] != _NONE:
                waiting[1, waiting[0, slot]] = head
            state, first, end, hub = _unpack(table, slots, slot)
            if hub != _NONE:
                arcs += 1
                if state[3] < slots.earliest[hub]:
                    _arrive(slots, waiting, hub, state[3])
            for leg in slots.order[first:end]:
                onward = _follow(table, memories, slots, state, leg)
                if onward != _NONE:
                    arcs += 1
                    step = max(state[3] + table.steps[leg], table.opens[table.heads[leg]])
                    if step < slots.earliest[onward]:
                        _arrive(slots, waiting, onward, step)
    return arcs


@kernel
def _link(
    table: Timetable, memories: Memories, slots: _Slots, numbers: Indices32, graph: Graph, halt: Flags
) -> None:
    """Write the arcs. `numbers` has the state of each slot that was reached."""
    count = 0
    for slot in range(len(numbers)):
        if slots.earliest[slot] == _UNREACHED or halted(halt):
            continue
        state, first, end, hub = _unpack(table, slots, slot)
        graph.states[numbers[slot]].first_arc = count
        if hub != _NONE:
            _write_arc(graph, count, len(table.heads), numbers[hub], 0)
            count += 1
        for leg in slots.order[first:end]:
            onward = _follow(table, memories, slots, state, leg)
            if onward != _NONE:
                _write_arc(graph, count, leg, numbers[onward], table.steps[leg])
                count += 1
        graph.states[numbers[slot]].end_arc = count


@inline
def _write_arc(graph: Graph, index: int, leg: int, head: int, steps: int) -> None:
    arc, state = graph.arcs[index], graph.states[head]
    arc.offset, arc.low = state.origin + steps, state.origin + state.opens - LANES
    arc.high = state.origin + graph.closes[graph.places[head]] + 1
    graph.legs[index], graph.heads[index] = leg, head


@kernel
def order_runs(table: Timetable, order: Ints, runs: Records) -> int:
    """Cut the places' steps into runs, the latest first, each as long as the legs out of its place allow.

    In `order`, a place comes after those that it can reach in no steps. Returns the number of runs.
    """
    known, count = table.closes + 1, 0  # each place's values are known from this step on
    quick = np.empty(len(table.heads), np.int32)  # the legs that can cut a run short
    first_quick = np.zeros(len(known) + 1, np.int64)
    for place in range(len(known)):
        for leg in range(table.first_leg[place], table.first_leg[place + 1]):
            if table.steps[leg] < LANES:
                quick[count] = leg
                count += 1
        first_quick[place + 1] = count
        if table.first_leg[place] == table.first_leg[place + 1]:
            known[place] = table.opens[place]
    count = 0
    for end in range(known.max(), 0, -1):
        for place in order:
            if known[place] == end and end > table.opens[place]:
                first = max(end - LANES, table.opens[place])
                for leg in quick[first_quick[place] : first_quick[place + 1]]:
                    if known[table.heads[leg]] > table.opens[table.heads[leg]]:
                        first = max(first, known[table.heads[leg]] - table.steps[leg])
                runs[count].place, runs[count].first, runs[count].end = place, first, end
                known[place] = first
                count += 1
    return count
