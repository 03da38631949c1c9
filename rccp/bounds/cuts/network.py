"""A fractional solution as a network without directions, and minimum cuts in it."""

from typing import NamedTuple

import numpy as np

from ...engine.jit import Flags, Floats, Ints, inner

OPEN, SINK, CLOSED = range(3)  # what a node is to a flow
TINY = 1e-7
BROKEN = 1e-3  # a cut is worth writing down when it is broken by this much


class Network(NamedTuple):
    starts: Ints  # the arcs out of node u are starts[u]:starts[u + 1]
    heads: Ints
    opposite: Ints  # the same edge the other way
    values: Floats


class Flow(NamedTuple):
    """The working space of `min_cut`."""

    roles: Flags
    inside: Flags  # marks the sources' side of the last cut
    queue: Ints  # lists that side
    came_by: Ints
    carried: Floats  # (arcs,)


def new_network(nodes: int, tails: Ints, heads: Ints, values: Floats) -> Network:
    """Parallel edges are summed and loops dropped."""
    proper = tails != heads
    tails, heads, values = tails[proper], heads[proper], values[proper]
    names, arc = np.unique(
        np.concatenate([tails * nodes + heads, heads * nodes + tails]), return_inverse=True
    )
    tails, heads = np.divmod(names, nodes)
    sums = np.bincount(arc, np.concatenate([values, values])).astype(np.float64, copy=False)
    starts = np.searchsorted(tails, np.arange(nodes + 1))
    return Network(starts, heads, np.searchsorted(names, heads * nodes + tails), sums)


def new_flow(network: Network) -> Flow:
    nodes = len(network.starts) - 1
    roles, inside = np.zeros((2, nodes), np.uint8)
    queue, came_by = np.zeros((2, nodes), np.int64)
    return Flow(roles, inside, queue, came_by, np.zeros(len(network.heads)))


@inner
def unmark(flow: Flow, size: int) -> None:
    for place in range(size):
        flow.inside[flow.queue[place]] = 0


@inner
def min_cut(network: Network, flow: Flow, source: int, other_source: int, limit: float) -> int:
    """Mark the smallest side of a minimum cut between sources and sinks, and return its size.

    Returns 0 if no cut is below `limit`. The caller must `unmark` the side.
    """
    for arc in range(len(flow.carried)):
        flow.carried[arc] = 0.0
    while limit > 0:
        flow.queue[0], flow.queue[1] = source, other_source
        flow.inside[source] = flow.inside[other_source] = 1
        size, last = _search(network, flow, 1 if source == other_source else 2)
        if last < 0:
            return size
        unmark(flow, size)
        amount, arc = limit, last
        while arc >= 0:
            amount = min(amount, network.values[arc] - flow.carried[arc])
            arc = flow.came_by[network.heads[network.opposite[arc]]]
        arc = last
        while arc >= 0:
            flow.carried[arc] += amount
            flow.carried[network.opposite[arc]] -= amount
            arc = flow.came_by[network.heads[network.opposite[arc]]]
        limit -= amount
    return 0


@inner
def _search(network: Network, flow: Flow, size: int) -> tuple[int, int]:
    """Breadth first from the queued nodes. Returns how many it marked, and an arc into a sink or −1."""
    for place in range(size):
        flow.came_by[flow.queue[place]] = -1
    done = 0
    while done < size:
        node = flow.queue[done]
        done += 1
        for arc in range(network.starts[node], network.starts[node + 1]):
            head = network.heads[arc]
            if flow.inside[head] or network.values[arc] - flow.carried[arc] <= TINY:
                continue
            if flow.roles[head] == SINK:
                return size, arc
            if flow.roles[head] == OPEN:
                flow.inside[head], flow.came_by[head], flow.queue[size] = 1, arc, head
                size += 1
    return size, -1
