"""What single visits and pairs of visits prove: that there is no plan, or that some route is long."""

from collections.abc import Iterator

import numpy as np

from ..engine.ledger import Ledger
from ..model.obstacles.cliques import large_clique
from ..model.obstacles.lateness import impossible_visits
from ..model.obstacles.leeway import Leeway, is_restricted
from ..model.obstacles.manpower import THOROUGH, too_few_guards
from ..travel.places import Indices
from .account import Account

_FARTHEST = 8  # so many visits are paired with every other
_PAIRS = 3e5


class Trips:
    def __init__(self, ledger: Ledger) -> None:
        """Enters the costliest round trip at once."""
        self._ledger, self._account = ledger, Account(ledger)
        self._leeway = Leeway(ledger.problem.instance)
        self._enter(self._leeway.alone().max())

    def weigh(self) -> Iterator[None]:
        """The model's obstacles again, along shortest paths and with more care. Then bounds for `longest`."""
        problem, ways = self._ledger.problem, self._leeway.ways
        yield from ways.tighten()
        self._leeway = leeway = Leeway(problem.instance, ways)
        self._enter(leeway.alone().max())
        yield
        if is_restricted(problem.instance):
            if found := (*impossible_visits(leeway), *too_few_guards(leeway, THOROUGH)):
                self._ledger.prove_impossible(*(obstacle.message for obstacle in found))
            yield
        if problem.longest:
            farthest = np.argsort(-leeway.alone(), kind="stable")
            if problem.min_stops > 1:
                self._enter(leeway.together(farthest[:_FARTHEST], farthest).min(axis=1).max())
            yield from self._share_routes(farthest[: leeway.affordable(_PAIRS)])

    def _share_routes(self, visits: Indices) -> Iterator[None]:
        """Among more visits than routes, two share one. Look for such a set in which every pair is costly."""
        costs = self._leeway.together(visits, visits)
        levels = np.unique(costs[np.isfinite(costs) & (costs > self._ledger.lower_bound)])
        while len(levels):
            level = levels[len(levels) // 2]
            clique = large_clique(costs >= level)
            if len(clique) > self._ledger.problem.routes[-1]:
                self._enter(level)
                levels = levels[levels > level]
            else:
                levels = levels[levels < level]
            yield

    def _enter(self, workload: float) -> None:
        """An infinite workload is left to those who can say why there is no plan."""
        if self._ledger.problem.longest and np.isfinite(workload):
            self._account.raise_workload(float(workload))
