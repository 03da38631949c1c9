"""Algorithm 1, steps 2 and 3: split the degree-k tree, expand it, and double and shortcut each subtree."""

import numpy as np

from ..engine.jit import Ints, kernel
from ..engine.problem import Tours


@kernel
def double_and_shortcut(ends: Ints, customers: int, guards: int) -> Tours:
    """One cycle for each subtree that hangs from a depot. Shortcutting a doubled tree gives its preorder.

    On metric weights these cycles cost at most twice the optimum (theorem 1), but one may have a single stop.
    """
    # Adjacency lists of the customer edges: half-edge 2e + side leaves `ends[e, side]`.
    first_out = np.full(customers, -1, np.int64)
    next_out = np.empty(2 * len(ends), np.int64)
    for half in range(2 * len(ends)):
        if ends[half // 2, 1] < customers:
            node = ends[half // 2, half % 2]
            next_out[half], first_out[node] = first_out[node], half

    tours = Tours(np.empty(customers, np.int64), np.zeros(guards + 1, np.int64), np.empty(guards, np.int64))
    seen = np.zeros(customers, np.uint8)
    stack = np.empty(customers, np.int64)
    guard = made = 0
    for edge in range(len(ends)):
        root, depot = ends[edge, 0], ends[edge, 1]
        if depot < customers or seen[root]:
            continue
        stack[0], seen[root], height = root, 1, 1
        while height:
            height -= 1
            tours.stops[made] = stack[height]
            half = first_out[stack[height]]
            made += 1
            while half >= 0:
                child = ends[half // 2, 1 - half % 2]
                if not seen[child]:
                    stack[height], seen[child] = child, 1
                    height += 1
                half = next_out[half]
        tours.depots[guard], tours.starts[guard + 1] = depot, made
        guard += 1
    return tours
