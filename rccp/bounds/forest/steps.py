"""Subgradient steps that move whole clusters as well as single visits.

A tight cluster needs a common penalty as large as the gap around it, and differences within as small as its
own edges. No one step length suits both. So every single-linkage cluster follows its visits' summed excess,
at a stride that is the width of the empty moat around it, and a visit moves with all clusters that hold it.
"""

from typing import NamedTuple

import numpy as np

from ...engine.jit import Floats, Ints, kernel
from .clusters import single_linkage
from .prices import PENALTY
from .relaxation import Counts
from .spanning import Tree

TUNE = np.array([0.8, 0.1, 0.95, 0.5, 0.0])


class Movers(NamedTuple):
    """The nodes, then the clusters of several visits, then a root that stands still. Children come first."""

    parent: Ints
    stride: Floats
    velocity: Floats  # (layers, movers): the running mean of the excess
    energy: Floats  # (layers, movers): that of its square
    work: Floats


def new_movers(tree: Tree, spacing: Floats, depot_stride: Floats, layers: int) -> Movers:
    """`tree` is that of the plain times. A visit's stride is at least its `spacing`."""
    visits, depots = len(spacing), len(depot_stride)
    parent = single_linkage(tree).parent
    height = np.concatenate([np.zeros(visits), tree.weights])
    stride = height[parent] - height
    stride[:visits] = np.maximum(stride[:visits], spacing)
    still = len(parent) + depots
    parent = np.append(parent[:-1] + depots, still)
    parent = np.concatenate([parent[:visits], np.full(depots, still), parent[visits:], [still]])
    stride = np.concatenate([stride[:visits], depot_stride, stride[visits:], [0.0]])
    shape = (layers, len(parent))
    return Movers(parent, stride, np.zeros(shape), np.zeros(shape), np.zeros(len(parent)))


@kernel
def step(counts: Counts, movers: Movers, excess: Floats, prices: Floats, length: float, tune: Floats) -> None:
    parent, stride, velocity, energy, work = movers
    nodes, still = prices.shape[1], len(parent) - 1
    for layer in range(len(prices)):
        for mover in range(len(work)):
            work[mover] = excess[layer, mover] if mover < nodes else 0.0
        for mover in range(still):
            pull = work[mover]
            work[parent[mover]] += pull
            energy[layer, mover] = max(tune[2] * energy[layer, mover] + (1 - tune[2]) * pull * pull, 1e-30)
            scaled = pull / np.sqrt(energy[layer, mover] + tune[3])
            velocity[layer, mover] = tune[0] * velocity[layer, mover] + (1 - tune[0]) * scaled + 1e-30
            work[mover] = length * stride[mover] * (velocity[layer, mover] + tune[1] * scaled)
        work[still] = 0.0
        for mover in range(still - 1, -1, -1):
            work[mover] += work[parent[mover]]
        for node in range(nodes):
            prices[layer, node] += work[node]
    # A staffing limit that cannot bind has no price.
    for depot in range(nodes - counts.visits):
        node = counts.visits + depot
        if counts.fewest_legs[depot] == 0:
            prices[PENALTY, node] = max(prices[PENALTY, node], 0.0)
        if counts.most_legs[depot] >= 2 * counts.most_routes:
            prices[PENALTY, node] = min(prices[PENALTY, node], 0.0)
