"""Vary a plan from night to night: anneal each night in turn against the visit times of all the others."""

from collections.abc import Iterator

import numpy as np

from ..engine.jit import Floats
from ..engine.ledger import Ledger
from ..engine.problem import Tours
from ..model import Project, evaluate
from .searcher import Searcher
from .tactics import Tactics

_PASSES = 3  # the first makes the nights; the later ones make each again, now that it knows the rest
_VARIETY = 6.0  # what a unit of variety is worth, in mean legs
_ENOUGH_STEPS = 4  # for one night in one pass, for each visit


class Nights:
    """A worker for a ledger that holds a plan. `tours` are distinct, and the first is that plan."""

    def __init__(self, count: int, within: float) -> None:
        self.tours: list[Tours] = []
        self._count, self._within = count, within
        self._times: list[Floats] = []
        self._values: list[float] = []

    def __call__(self, ledger: Ledger) -> Iterator[None]:
        assert ledger.tours is not None
        self._ledger, self._searcher = ledger, Searcher(ledger)
        self._tactics = Tactics(ledger, self._searcher)
        self._take(0, ledger.tours)
        turns = _PASSES * (self._count - 1)
        for turn in range(turns):
            night = min(1 + turn % (self._count - 1), len(self.tours))
            yield from self._anneal(night, until=ledger.spent + (0.98 - ledger.spent) / (turns - turn))
            self._take(night, self._searcher.tours())
            yield
        ledger.stop()

    def _anneal(self, night: int, until: float) -> Iterator[None]:
        ledger, searcher = self._ledger, self._searcher
        assert ledger.tours is not None
        allowed = (ledger.value + ledger.fixed) * (1 + self._within) * (1 - 1e-12) - ledger.fixed
        allowed = max(allowed, ledger.value * (1 + 1e-13))
        searcher.aim(**{"cap" if ledger.problem.longest else "budget": allowed})
        fits = night < len(self.tours) and self._values[night] <= allowed
        searcher.load(self.tours[night] if fits else ledger.tours)
        length = max(float(self._times[0].max()), 1e-9)
        others = np.column_stack([times for other, times in enumerate(self._times) if other != night])
        searcher.shun(others, length, _VARIETY * searcher.leg)
        began, steps = ledger.spent, 4 + _ENOUGH_STEPS * ledger.problem.visits // 2
        for step in range(steps):
            cooled = max(step / steps, (ledger.spent - began) / max(until - began, 1e-9))
            self._tactics.vary(min(cooled, 1.0))
            ledger.count_iteration()
            if cooled >= 1 or ledger.stopped:
                return
            yield

    def _take(self, night: int, tours: Tours) -> None:
        """Unless the plan is one that we have, or breaks a rule."""
        problem = self._ledger.problem
        evaluation = evaluate(Project(problem.instance, problem.plan(tours)))
        if (
            evaluation is None
            or not evaluation.valid
            or any(_routes(tours) == _routes(t) for t in self.tours)
        ):
            return
        times = np.empty(problem.visits)
        times[tours.stops] = [stop.start for route in evaluation.routes for stop in route.stops]
        self.tours[night : night + 1] = [tours]
        self._times[night : night + 1] = [times]
        self._values[night : night + 1] = [evaluation.value]


def _routes(tours: Tours) -> set[tuple[int, ...]]:
    """Which guard drives a route makes no difference to its customers."""
    routes = zip(tours.depots.tolist(), np.split(tours.stops, tours.starts[1:-1]), strict=True)
    return {(depot, *stops.tolist()) for depot, stops in routes if len(stops)}
