"""Between plans and the values of edges."""

import numpy as np

from ...engine.jit import Ints
from ...engine.problem import Problem, Tours
from .edges import Edges, Shape


def names_in(tours: Tours, shape: Shape) -> Ints:
    """The names of a plan's edges, the counters aside."""
    names = []
    for depot, stops in zip(tours.depots.tolist(), np.split(tours.stops, tours.starts[1:-1]), strict=True):
        if len(stops) == 1:
            names.append((depot + shape.depots) * shape.nodes + stops)
        elif len(stops):
            tails, heads = np.append(depot, stops), np.append(stops, depot)
            if not shape.directed:
                tails, heads = np.maximum(tails, heads), np.minimum(tails, heads)
            names.append(tails * shape.nodes + heads)
    return np.concatenate(names)


def plan_from(used: Edges, shape: Shape, problem: Problem) -> Tours | None:
    """The plan made of these edges, which keep the degrees; None if they break another rule."""
    routes: list[tuple[int, list[int]]] = []
    onward: list[list[int]] = [[] for _ in range(shape.twins)]
    for tail, head in zip(used.tails.tolist(), used.heads.tolist(), strict=True):
        if tail < shape.twins:
            onward[tail].append(head)
            if not shape.directed:
                onward[head].append(tail)
        elif tail < shape.counters:
            routes.append((tail - shape.depots, [head]))
    for depot in range(shape.visits, shape.twins):
        while onward[depot]:
            node, stops = depot, []
            while onward[node]:
                previous, node = node, onward[node].pop()
                if not shape.directed:
                    onward[node].remove(previous)
                if node >= shape.visits:
                    break
                stops.append(node)
            if node != depot or not shape.min_stops <= len(stops) <= shape.max_stops:
                return None
            routes.append((depot, stops))
    visited = [stop for _, stops in routes for stop in stops]
    if sorted(visited) != list(range(shape.visits)):
        return None
    routes += [(shape.visits, [])] * (problem.guards - len(routes))
    starts = np.cumsum([0, *(len(stops) for _, stops in routes)], dtype=np.int64)
    return Tours(
        np.array(visited, dtype=np.int64), starts, np.array([depot for depot, _ in routes], dtype=np.int64)
    )
