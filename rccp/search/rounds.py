"""The search's main loop: rounds of annealing from the best plan, each twice as long as the last."""

import time
from collections.abc import Iterator

import numpy as np

from ..engine.jit import new_halt
from ..engine.ledger import Ledger
from ..engine.problem import Problem, sample_problem
from ..engine.supervisor import take_turns
from ..model import Options
from .anneal import Mix
from .searcher import Searcher

# Chains make long routes good, but one such move costs as much as a hundred plain ones.
_PLAIN = Mix(0.0, chains=False, bridges=0.0, depots=0.05, reconnects=0.1, affordable=60.0, ruin=1.0, walk=0)
_CHAINED = Mix(
    0.0, chains=True, bridges=0.4, depots=0.15, reconnects=0.5, affordable=1000.0, ruin=0.7, walk=150
)
_HOT, _COLD = 1.0, 0.03  # temperatures, in mean legs
_FIRST_ROUND = 4  # iterations
_ITERATION_SECONDS = 0.005


def worker(ledger: Ledger) -> Iterator[None]:
    searcher = Searcher(ledger)
    searcher.load(ledger.start, new_halt())
    searcher.offer()
    yield
    searcher.polish()
    share = _chain_share(ledger.problem)
    plain, chained = _Pace(ledger, 1000, 1 - share), _Pace(ledger, 20, share)
    steps = _FIRST_ROUND
    while True:
        began = ledger.spent
        searcher.return_to_best()
        leg = searcher.cost / (ledger.problem.visits + ledger.problem.routes[0])
        # A round that is too short to reach every stop could not mend what it melts.
        reach = steps * (plain.moves / 30 + chained.moves) / ledger.problem.visits
        for temperature in leg * min(1.0, reach) * np.geomspace(_HOT, _COLD, steps):
            plain.anneal(searcher, _PLAIN._replace(temperature=temperature))
            chained.anneal(searcher, _CHAINED._replace(temperature=temperature))
            ledger.count_iteration()
            yield
        searcher.polish()
        steps = _next_round(steps, ledger.spent - began, 1 - ledger.spent)


def _next_round(steps: int, took: float, left: float) -> int:
    """Twice the steps; or, if no further round would fit after that, as many as nearly fill the time left."""
    return 2 * steps if 6 * took < left else max(_FIRST_ROUND, int(steps * 0.97 * left / took))


def _chain_share(problem: Problem) -> float:
    """Few chains are allowed where the rules force short routes, and a single route needs little else."""
    if problem.routes[-1] == 1:
        return 0.95
    return 0.2 if problem.max_stops < 25 or problem.min_stops > 5 else 0.85


class _Pace:
    """Makes as many moves of one kind as fill its share of an iteration."""

    def __init__(self, ledger: Ledger, usual_moves: int, share: float) -> None:
        self._by_clock = not ledger.reproducible
        self.moves, self._seconds = usual_moves * share, _ITERATION_SECONDS * share

    def anneal(self, searcher: Searcher, mix: Mix) -> None:
        began = time.perf_counter()
        searcher.anneal(max(1, round(self.moves)), mix)
        if self._by_clock:
            late = (time.perf_counter() - began) / self._seconds
            self.moves = max(1.0, self.moves / np.clip(late, 0.25, 4) ** 0.25)


def warm_up() -> None:
    take_turns([worker], Ledger(sample_problem(), Options(iterations=1), time.perf_counter()))
