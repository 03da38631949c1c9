"""The search's main loop: rounds of annealing from the best plan, each twice as long as the last."""

import time
from collections.abc import Iterator

import numpy as np

from ..engine.ledger import Ledger
from ..engine.problem import Problem, sample_problem
from ..engine.supervisor import take_turns
from ..model import Options
from .anneal import Mix
from .searcher import Searcher

P = dict(
    hot=1.0,
    cold=0.03,
    share=None,
    d0=0.3,
    d1=0.01,
    m=3.0,
    cr=0.5,
    br=0.4,
    aff=60.0,
    slope=0.0,
    curve=0.0,
    ins=1.0,
    rec=0.1,
    ruin=1.0,
    nb=None,
    cap=10**9,
)

# Chains make long routes good, but one such move costs as much as a hundred plain ones.
_PLAIN = Mix(depots=0.05, reconnects=0.1, affordable=60.0)
_CHAINED = Mix(chains=True, bridges=0.4, depots=0.15, reconnects=0.5, affordable=1000.0, ruin=0.7, walk=150)
_FIRST_ROUND = 4  # iterations
_ITERATION_SECONDS = 0.005
_LAST_SHARE = 0.03  # of the solve, which is kept for finishing


def worker(ledger: Ledger) -> Iterator[None]:
    search = _Search(ledger)
    yield
    search.searcher.polish()
    steps = _FIRST_ROUND
    while not ledger.settled and ledger.spent < 1 - _LAST_SHARE:
        began = ledger.spent
        for _ in search.round(steps, finishing=False):
            yield
            if ledger.settled:
                break
        steps = min(P["cap"], _next_round(steps, ledger.spent - began, 1 - _LAST_SHARE - ledger.spent))
    yield from search.finish()


def _next_round(steps: int, took: float, left: float) -> int:
    """Twice the steps; or, if no further round would fit after that, as many as fill the time left."""
    return 2 * steps if 6 * took < left else max(_FIRST_ROUND, int(steps * left / took))


class _Search:
    def __init__(self, ledger: Ledger) -> None:
        problem, searcher = ledger.problem, Searcher(ledger)
        self._ledger, self.searcher = ledger, searcher
        if P["nb"] is not None:
            searcher.state = searcher.state._replace(
                limits=searcher.state.limits._replace(neighbours=P["nb"])
            )
        share = P["share"] if P["share"] is not None else _chain_share(problem)
        self._plain, self._chained = _Pace(ledger, 1000, 1 - share), _Pace(ledger, 20, share)
        searcher.load(ledger.start)
        if problem.longest and ledger.start is None and ledger.tours is not None:
            # Build again, now that it is known roughly how much each guard has to do.
            share = (ledger.travel + problem.service.sum()) / problem.routes[-1]
            searcher.aim(max(share, problem.round_trips.max()), 1.0, 1 / searcher.leg)
            searcher.load(None)

    def round(self, steps: int, finishing: bool) -> Iterator[None]:
        """Cool down from the best plan. A finishing round goes by priorities, and keeps the value."""
        ledger, searcher = self._ledger, self.searcher
        if finishing:
            searcher.aim(cap=ledger.value * (1 + 1e-13) if ledger.problem.longest else np.inf)
        if ledger.tours is not None or finishing:
            searcher.return_to_best()
        leg = searcher.leg
        # A round that is too short to reach every stop could not mend what it melts.
        reach = steps * (self._plain.moves / 30 + self._chained.moves) / ledger.problem.visits
        temperatures = leg * min(1.0, reach) * np.geomspace(P["hot"], P["cold"], steps)
        for temperature, depth in zip(temperatures, np.geomspace(P["d0"], P["d1"], steps), strict=True):
            if ledger.problem.longest and not (finishing and ledger.tours is not None):
                band = max(searcher.best_value * depth, 1e-9)
                searcher.aim(searcher.best_value - band, P["slope"], P["m"] / (2 * band))
            insistence = 0.0 if finishing else P["ins"] * leg
            self._plain.anneal(
                searcher,
                _PLAIN._replace(
                    temperature=temperature,
                    insistence=insistence,
                    affordable=float(P["aff"]),
                    reconnects=P["rec"],
                    ruin=float(P["ruin"]),
                ),
            )
            self._chained.anneal(
                searcher,
                _CHAINED._replace(
                    temperature=temperature, bridges=P["br"], reconnects=P["cr"], insistence=insistence
                ),
            )
            ledger.count_iteration()
            yield
        searcher.polish()

    def finish(self) -> Iterator[None]:
        """Once nothing is left to prove, end the solve after some rounds that find nothing better."""
        ledger, steps, idle = self._ledger, _FIRST_ROUND, 0
        while not (ledger.settled and idle >= 3 and steps > ledger.problem.visits):
            began, before = ledger.spent, (ledger.value, ledger.travel, ledger.partial_worth)
            yield from self.round(steps, finishing=True)
            idle = idle + 1 if before == (ledger.value, ledger.travel, ledger.partial_worth) else 0
            steps = _next_round(steps, ledger.spent - began, 1 - ledger.spent)
        ledger.stop()


def _chain_share(problem: Problem) -> float:
    """Few chains are allowed where the rules force short routes, and a single route needs little else."""
    if problem.has_windows:
        return 0.02
    if problem.routes.stop == 2:
        return 0.95
    return 0.2 if problem.max_stops < 25 or problem.min_stops > 5 else 0.85


class _Pace:
    """Makes as many moves of one kind as fill its share of an iteration."""

    def __init__(self, ledger: Ledger, usual_moves: int, share: float) -> None:
        self._by_clock = not ledger.reproducible
        self.moves, self._seconds = usual_moves * share, _ITERATION_SECONDS * share

    def anneal(self, searcher: Searcher, mix: Mix) -> None:
        if not self._seconds:
            return
        began = time.perf_counter()
        searcher.anneal(max(1, round(self.moves)), mix)
        if self._by_clock:
            late = (time.perf_counter() - began) / self._seconds
            self.moves = max(1.0, self.moves / np.clip(late, 0.25, 4) ** 0.25)


def warm_up() -> None:
    ledger = Ledger(sample_problem(), Options(iterations=1), time.perf_counter())
    take_turns([worker], ledger)
