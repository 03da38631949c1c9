"""Which legs to work with next: those that paths of the present graph would gain most by taking once.

The flows of the whole graph would not do. They all go to its one best path, and so name few legs at a time.
"""

import numpy as np

from ...engine.jit import Flags, Floats, Ints, halted, kernel
from . import lanes as v
from .graph import NEVER, Graph, Timetable
from .lanes import LANES, Singles

_HOPELESS = -16.0


def promise(
    graph: Graph, values: Singles, flows: Singles, legs: Timetable, costs: Floats, halt: Flags
) -> Singles:
    """For each leg, the logarithm of the largest flow at one step that it would get, memories aside."""
    ends = np.cumsum(np.maximum(legs.closes - legs.opens + 1, 0) + 2 * LANES)
    origins, layers = ends - LANES - np.maximum(legs.closes + 1, legs.opens), int(graph.layers.max()) + 1
    found = np.full(len(costs), -NEVER, np.float32)
    for layer in range(layers):
        rows = np.full((2, ends[-1]), NEVER, np.float32)
        _fold(graph, values, flows, layer, origins, legs.opens, rows[0], rows[1])
        least = np.minimum.reduceat(rows, np.append(0, ends[:-1]), axis=1)
        _weigh(legs, costs, origins, rows[0], rows[1], least[0], least[1], found, halt)
    return found


@kernel
def _fold(
    graph: Graph,
    values: Singles,
    flows: Singles,
    layer: int,
    origins: Ints,
    opens: Ints,
    so_far: Singles,
    home: Singles,
) -> None:
    """For each place and step of a layer: the least soft cost of getting there, and of getting home."""
    zero, never = v.splat(0.0), v.splat(NEVER)
    for number in range(len(graph.states)):
        state, place = graph.states[number], graph.places[number]
        if graph.layers[number] != layer:
            continue
        for step in range(state.opens, graph.closes[place] + 1, LANES):
            value, flow = v.load(values, state.origin + step), v.load(flows, state.origin + step)
            cost = v.if_less(zero, flow, v.subtract(zero, v.add(v.log2(flow), value)), never)
            cell = origins[place] + step
            v.store(so_far, cell, v.least(v.load(so_far, cell), cost))
            v.store(home, cell, v.least(v.load(home, cell), value))
        for step in range(opens[place] - LANES, state.opens):
            home[origins[place] + step] = min(home[origins[place] + step], values[state.origin + state.opens])


@kernel
def _weigh(
    legs: Timetable,
    costs: Floats,
    origins: Ints,
    so_far: Singles,
    home: Singles,
    least_so_far: Singles,
    least_home: Singles,
    found: Singles,
    halt: Flags,
) -> None:
    for tail in range(len(origins)):
        if halted(halt):
            return
        for leg in range(legs.first_leg[tail], legs.first_leg[tail + 1]):
            head, steps = legs.heads[leg], legs.steps[leg]
            if least_so_far[tail] + costs[leg] + least_home[head] > -_HOPELESS:
                continue
            least, low = v.splat(NEVER), origins[head] + legs.opens[head] - LANES
            for step in range(legs.opens[tail], min(legs.closes[tail], legs.closes[head] - steps) + 1, LANES):
                onward = v.load(home, max(origins[head] + step + steps, low))
                least = v.least(least, v.add(v.load(so_far, origins[tail] + step), onward))
            found[leg] = max(found[leg], -costs[leg] - v.smallest(least))
