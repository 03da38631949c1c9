"""The worker: step on a sparse graph, price the steps' mean against all edges, renew the graph, and again."""

import math
import time
from collections.abc import Generator, Iterator

import numpy as np

from ...engine.jit import Floats, Ints, new_halt
from ...engine.ledger import Guide, Ledger
from ...engine.metric import PLANE_NEAREST, PLANE_UP, TABLE, Metric
from ...engine.problem import Problem
from ...engine.supervisor import take_turns
from ...model import Instance, Options, Rules, Site
from .boxes import build_boxes
from .ordering import ROUGH
from .prices import PENALTY
from .pricing import Priced, Pricer
from .radial import radial_bound
from .relaxation import new_forest, relax
from .steps import TUNE, new_movers, step
from .working_set import WorkingSet

_CANDIDATES = 6
_QUICK_VISITS = 1000  # up to here the first bound takes a moment, and is finished even after a stop
_EDGES_PER_STEP = 300_000  # the worker yields after weighing so many
P = dict(rounds=20, steps=80, t0=0.1, t1=0.002, near=4, spacing=0.1, depot=1.0, log=0)


def ascend(ledger: Ledger) -> Iterator[None]:
    """Raise the ledger's bound and guide its search, until more steps would gain little."""
    problem = ledger.problem
    ledger.stage = "forest relaxation"
    pricer = Pricer(problem, (yield from build_boxes(problem.metric, problem.visits)))
    prices = np.zeros((pricer.layers, len(problem.ids)))
    halt = new_halt() if problem.visits <= _QUICK_VISITS else ledger.halt
    first = yield from pricer.price(prices, np.empty((0, 2), dtype=np.int64), halt)
    if first is None:
        return
    ledger.raise_bound(first.bound)
    nearest = pricer.nearest(first, _CANDIDATES, halt)
    if halt[0]:
        return
    ascent = _Ascent(ledger, pricer, first, nearest)
    yield
    if problem.max_stops < problem.visits:
        ascent.report((yield from radial_bound(problem, pricer.depots)))
    yield from ascent.cool(P["t0"], P["t1"], P["rounds"], P["steps"])


class _Ascent:
    def __init__(self, ledger: Ledger, pricer: Pricer, first: Priced, nearest: Ints) -> None:
        self._ledger, self._pricer = ledger, pricer
        self._whole = _whole_numbers(ledger.problem.metric)
        self._prices = first.prices.copy()
        self._edges = WorkingSet(ledger.problem.visits)
        self.best = first
        self._adopt(first, nearest, first.tree.ends)
        visits = len(nearest)
        spacing = np.zeros(visits)
        if visits > 1:
            pairs = np.column_stack([np.arange(visits), nearest[:, -1]])
            spacing = pricer.graph(pairs, first.legs).times.mean(axis=0)
        depot_stride = np.full(ledger.problem.depots, first.legs.times.mean() * P["depot"])
        self._movers = new_movers(first.tree, spacing * P["spacing"], depot_stride, pricer.layers)

    def report(self, bound: float) -> None:
        self._ledger.raise_bound(math.ceil(bound) if self._whole else bound)

    def cool(self, longest: float, shortest: float, rounds: int, steps: int) -> Iterator[None]:
        """Run rounds of steps whose length falls from `longest` to `shortest`."""
        halt = self._ledger.halt
        for length in np.geomspace(longest, shortest, rounds):
            if self.best.settled:
                return
            mean = yield from self._walk(length, steps)
            priced = yield from self._pricer.price(mean, self._edges.ends, halt)
            if priced is None:
                return
            nearest = self._pricer.nearest(priced, _CANDIDATES, halt)
            if halt[0]:
                return
            if P["log"]:
                g = self._graph
                print(
                    f"{length:.4f} {priced.bound:.1f} sparse {relax(self._pricer.counts, g, mean, new_forest(self._pricer.counts, g), 6):.1f} {len(g.ends)} {time.thread_time():.2f}"
                )
            yield
            self._adopt(priced, nearest, priced.tree.ends)

    def _walk(self, length: float, steps: int) -> Generator[None, None, Floats]:
        """Take steps on the sparse graph. Their mean is far better than any one, as their zigzags cancel."""
        counts, graph, prices = self._pricer.counts, self._graph, self._prices
        forest, total = new_forest(counts, graph), np.zeros_like(prices)
        pause = 1 + _EDGES_PER_STEP // (len(graph.ends) + 1000)
        for count in range(steps):
            relax(counts, graph, prices, forest, ROUGH)
            step(counts, self._movers, forest.excess, prices, length, TUNE)
            if count >= steps // 2:
                total += prices
            if count % pause == 0:
                yield
        return total / (steps - steps // 2)

    def _adopt(self, priced: Priced, nearest: Ints, needed: Ints) -> None:
        if priced.bound >= self.best.bound:
            self.best = priced
            self._ledger.guide = Guide(priced.prices[PENALTY, : len(nearest)].copy(), nearest)
            self._ledger.relaxation = priced.drawing
            self.report(priced.bound)
        self._edges.renew(nearest[:, : P["near"]], needed)
        self._graph = self._pricer.graph(self._edges.ends, priced.legs)


def _whole_numbers(metric: Metric) -> bool:
    if metric.formula == TABLE:
        return all((row == np.floor(row)).all() for row in metric.table)
    return metric.formula in (PLANE_NEAREST, PLANE_UP)


def warm_up() -> None:
    """Call every kernel once."""
    sites = (Site("depot", 0, 0, "depot"), *(Site(str(i), i * i % 7, i) for i in range(1, 8)))
    problem = Problem(Instance(sites, Rules(guards=2)))
    take_turns([ascend], Ledger(problem, Options(iterations=1), time.perf_counter()))
