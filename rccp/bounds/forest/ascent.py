"""Step on a sparse graph, price the steps' mean against all edges, renew the graph, and again."""

import math
from collections.abc import Generator, Iterator

import numpy as np

from ...engine.jit import Floats, Ints
from ...engine.ledger import Guide, Ledger
from ..conversion import BoundConversion
from .ordering import ROUGH
from .prices import PENALTY
from .pricing import Priced, Pricer
from .relaxation import new_forest, relax
from .steps import new_movers, step
from .twins import led_by_twins
from .working_set import WorkingSet

CANDIDATES = 6
_WORKING_CANDIDATES = 4
_LONGEST, _SHORTEST = 0.25, 0.002  # step lengths, in strides
_ROUNDS = 16  # from the longest steps to the shortest
_TRUSTED = 2e-3  # steps stay long while the sparse graph overrates the bound by more than this share
_EDGES_PER_STEP = 300_000  # the worker yields after weighing so many


class Ascent:
    def __init__(self, ledger: Ledger, pricer: Pricer, plain: Priced, nearest: Ints) -> None:
        """`plain` and `nearest` are under prices of zero."""
        self.best = plain
        self._ledger, self._pricer = ledger, pricer
        self.conversion = BoundConversion(ledger)
        self._prices = plain.prices.copy()
        self._movers = new_movers(pricer, plain, nearest)
        self._edges = WorkingSet(ledger.problem.visits)
        self._adopt(plain, nearest)

    def report(self, bound: float) -> None:
        whole = self.conversion.whole and math.isfinite(bound)
        self.conversion.raise_travel(math.ceil(bound) if whole else bound)

    def cool(self, steps: int, done_by: float = math.inf) -> Iterator[None]:
        """Run rounds of ever shorter steps. Skip some, if need be, to end by that share of the solve."""
        ledger, pricer = self._ledger, self._pricer
        began, cooled, spare = ledger.spent, 0.0, _ROUNDS
        while not self.best.settled:
            mean = yield from self._walk(_LONGEST * (_SHORTEST / _LONGEST) ** (cooled / _ROUNDS), steps)
            priced = pricer.price(mean, self._edges.ends, ledger.halt)
            if priced is None:
                return
            self.report(priced.bound)
            nearest = pricer.nearest(priced, CANDIDATES, ledger.halt)
            if ledger.stopped:
                return
            overrated = pricer.sparse_value(self._graph, mean) - priced.bound
            self._adopt(priced, nearest)
            if cooled == _ROUNDS:
                return
            if spare and overrated > _TRUSTED * abs(priced.bound):
                spare -= 1
            else:
                cooled += 1
            due = _ROUNDS * (ledger.spent - began) / max(done_by - began, 1e-9)
            cooled = min(max(cooled, due), _ROUNDS)
            yield

    def _walk(self, length: float, steps: int) -> Generator[None, None, Floats]:
        """Take steps on the sparse graph. Their mean is far better than any one, as their zigzags cancel."""
        counts, graph, prices = self._pricer.counts, self._graph, self._prices
        forest, total = new_forest(counts, graph), np.zeros_like(prices)
        pause = 1 + _EDGES_PER_STEP // (len(graph.ends) + 1000)
        for count in range(steps):
            relax(counts, graph, prices, forest, ROUGH)
            step(counts, self._movers, forest.excess, prices, length)
            if count >= steps // 2:
                total += prices
            if (count + 1) % pause == 0:
                yield
                if self._ledger.stopped:
                    break
        return total / (steps - steps // 2)

    def _adopt(self, priced: Priced, nearest: Ints) -> None:
        if priced.bound >= self.best.bound:
            self.best = priced
            penalties = priced.prices[PENALTY, : len(nearest)].copy()
            self._ledger.guide = Guide(penalties, led_by_twins(self._pricer.twins, nearest))
            self._ledger.relaxation = priced.drawing
            self.report(priced.bound)
        self._edges.renew(nearest[:, :_WORKING_CANDIDATES], priced.tree.ends)
        self._graph = self._pricer.graph(self._edges.ends, priced.legs)
