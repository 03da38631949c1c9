"""Find the routes that are worth adding at given prices, and a floor under the cost of all routes."""

import math
from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from ...engine.jit import Flags, Floats, Ints
from .graph import PricingGraph
from .labelling import CIRCLING, DONE, FULL, LABEL, Network, label_routes, stops_of
from .memory import MOST_NEIGHBOURS, new_memory, shrink

_HEURISTIC_WAYS = 9  # on from each visit
_HEURISTIC_BUCKETS, _EXACT_BUCKETS = 100, 600
_PASSES = 3
_TAKEN = 12  # routes from each heuristic pass; an exact one gives three times as many
MOST_LABELS = 4_000_000  # of 32 bytes each
_MOST_CELLS = 4_000_000  # in the table of least costs


class Column(NamedTuple):
    """A route, which may repeat visits. `crew` is 0 for a guard without pins, else it counts those with."""

    depot: int
    crew: int
    stops: tuple[int, ...]


class Prices(NamedTuple):
    visits: Floats
    routes: Floats  # (depots, crews): what a route earns for being one


class Pricer:
    def __init__(self, graph: PricingGraph, halt: Flags) -> None:
        problem = graph.problem
        self.graph, self._halt = graph, halt
        # A guard with pins may make those visits and the free ones; all other guards only the free ones.
        self.pinned = np.unique(problem.pins[problem.pins >= 0])
        self.crews = [np.isin(problem.pins, (-1, guard)) for guard in (-1, *self.pinned)]
        self.depots = np.flatnonzero(problem.max_guards > 0).tolist()
        self.limit, self.buckets, self.most_neighbours = math.inf, _EXACT_BUCKETS, MOST_NEIGHBOURS
        self._counting = False
        self._labels = np.empty(MOST_LABELS, LABEL)
        self._build()
        follows = np.any([follows for _, follows in self._views.values()], axis=0)
        self.memory = new_memory(np.where(follows & follows.T, graph.legs + graph.legs.T, np.inf))
        self._fit_memory()

    def set_limit(self, limit: float) -> None:
        """Price only routes with at most this workload."""
        self.limit = limit
        self._build()
        self._fit_memory()

    def _build(self) -> None:
        self._views = {}
        for depot in self.depots:
            network = self.graph.network(depot, self.limit, self._counting)
            self._views[depot] = network, self.graph.may_follow(depot, network)

    def _fit_memory(self) -> None:
        cells = _MOST_CELLS / (self.graph.problem.visits * self._views[self.depots[0]][0].levels)
        self.most_neighbours = min(self.most_neighbours, max(int(math.log2(cells)), 0))
        shrink(self.memory, self.most_neighbours)

    def price_heuristically(self, prices: Prices) -> Generator[None, None, tuple[list[Column], float]]:
        """Good routes along the most promising legs only, and the least reduced cost that was seen."""
        columns: list[Column] = []
        least = 0.0
        for depot, (network, follows) in self._views.items():
            for crew, allowed in enumerate(self.crews):
                prizes = np.where(allowed, prices.visits, -np.inf)
                for _ in range(_PASSES):  # without the best route's stops, the next fit in with it
                    onward = _onward(np.where(follows, self.graph.legs - prizes, np.inf), _HEURISTIC_WAYS)
                    _, found, cost = self._label(network, onward, prizes, prices, depot, crew, relaxed=False)
                    columns, least = columns + found, min(least, cost)
                    yield
                    if not found:
                        break
                    prizes[list(found[0].stops)] = -np.inf
        return columns, least

    def price_exactly(self, prices: Prices) -> Generator[None, None, tuple[list[Column], float]]:
        """Good routes, and a reduced cost that no route is below: -inf if pricing was cut short."""
        columns: list[Column] = []
        least = 0.0
        for depot in self.depots:
            for crew, allowed in enumerate(self.crews):
                prizes = np.where(allowed, prices.visits, -np.inf)
                while True:
                    network, follows = self._views[depot]
                    onward = _onward(np.where(follows, self.graph.legs - prizes, np.inf), len(prizes))
                    ending, found, cost = self._label(
                        network, onward, prizes, prices, depot, crew, relaxed=True
                    )
                    yield
                    if ending == DONE:
                        break
                    if not self._weaken(ending):
                        return columns + found, -math.inf
                columns, least = columns + found, min(least, cost)
        return columns, least

    def _weaken(self, ending: int) -> bool:
        """Fall back to a relaxation that needs less room, if there is one."""
        if ending == CIRCLING and not self._counting:
            self._counting = True
            self._build()
        elif ending == FULL and (self.most_neighbours or self.buckets > 1):
            self.most_neighbours = max(int(self.memory.sizes.max()) - 2, 0)
            self.buckets = max(self.buckets * 2 // 3, 1)
        else:
            return False
        self._fit_memory()
        return True

    def _label(
        self,
        network: Network,
        onward: Ints,
        prizes: Floats,
        prices: Prices,
        depot: int,
        crew: int,
        relaxed: bool,
    ) -> tuple[int, list[Column], float]:
        buckets = self.buckets if relaxed else _HEURISTIC_BUCKETS
        labels = self._labels if relaxed else self._labels[: len(self._labels) // 8]
        ending, costs, best = label_routes(
            network, self.memory, onward, prizes, buckets, relaxed, labels, self._halt
        )
        costs -= prices.routes[depot, crew]
        tolerance = 1e-7 * (1 + float(np.abs(prices.visits).max()))
        lasts = [
            last
            for last in costs.argsort(kind="stable")[: _TAKEN * (3 if relaxed else 1)]
            if costs[last] < -tolerance
        ]
        return (
            ending,
            [Column(depot, crew, tuple(stops_of(labels, best[last]))) for last in lasts],
            float(costs.min()),
        )


def _onward(costs: Floats, count: int) -> Ints:
    """From each visit, the `count` cheapest ways on, padded with -1."""
    order = costs.argsort(axis=1, kind="stable")[:, :count]
    return np.ascontiguousarray(np.where(np.isfinite(np.take_along_axis(costs, order, 1)), order, -1))
