"""Legs that are quicker than a time step. They take no steps, so they must not form a cycle."""

from graphlib import TopologicalSorter

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ...engine.problem import Floats, Ints
from ...proofs.relaxed import Flags
from .graph import Indices32


def visits_to_drop(instant: Flags, visits: Ints, widths: Floats) -> Flags:
    """By place: those of some visits without which the `instant` legs, (places, places), have no cycle.

    Of each group of places that reach one another, those with the narrowest windows stay.
    """
    legs = csr_array(instant)
    groups = connected_components(legs, connection="strong")[1]
    on_cycles = np.flatnonzero(np.bincount(groups)[groups] > 1)
    places = on_cycles[np.lexsort((np.diff(legs.indptr)[on_cycles], widths[on_cycles]))]
    among = instant[np.ix_(places, places)] & (groups[places, None] == groups[places])
    stays = np.zeros(len(places), np.bool_)
    for rank in range(len(places)):  # a cycle's last member would have legs both to and from the others
        stays[rank] = not ((among[rank] & stays).any() and (among[:, rank] & stays).any())
    return np.isin(visits, visits[places[~stays]])


def heads_first(places: int, tails: Ints, heads: Indices32) -> Ints:
    """The places in an order in which the head of each of these legs comes before its tail."""
    sorter = TopologicalSorter[int](dict.fromkeys(range(places), ()) if len(tails) else {})
    for tail, head in zip(tails.tolist(), heads.tolist(), strict=True):
        sorter.add(tail, head)
    return np.array([*sorter.static_order()], np.int64) if len(tails) else np.arange(places)
