"""The Python side of the search: one plan under annealing, and its exchange with the ledger."""

import numpy as np

from ..engine.chance import new_chance
from ..engine.jit import Flags, new_halt
from ..engine.ledger import Ledger
from ..engine.problem import Tours
from .anneal import Mix, anneal, copy_out, load, polish
from .candidates import choose_candidates
from .chain import new_chains
from .state import new_state

_BREADTH = (5, 3, 1, 1, 1, 1, 1)  # ways that a chain follows after its first, second, ... cut


class Searcher:
    def __init__(self, ledger: Ledger) -> None:
        problem = self._problem = ledger.problem
        chance = new_chance(ledger.options.seed)
        self._ledger = ledger
        self.state = new_state(problem, chance)
        self._guide = ledger.guide
        self.chains = new_chains(
            problem.visits + problem.guards, *choose_candidates(problem, self._guide), _BREADTH
        )
        self._sequence = np.zeros(problem.visits, dtype=np.int64)
        self._tally = self.state.tallies[0]

    @property
    def cost(self) -> float:
        return float(self._tally["cost"])

    def tours(self) -> Tours:
        tours = self._blank()
        copy_out(self.state, tours)
        return tours

    def load(self, tours: Tours | None, halt: Flags) -> bool:
        """Go on from these routes, repaired if need be, or from nothing. False if that fails."""
        return load(self.state, self._blank() if tours is None else tours, halt)

    def return_to_best(self) -> None:
        """Go on from the ledger's plan, which the bound may have found, if that is better."""
        tours, value = self._ledger.best()
        if value < self.cost:
            self.load(tours, new_halt())

    def anneal(self, moves: int, mix: Mix) -> None:
        """Make so many moves, and offer the best plan on the way to the ledger."""
        self._follow_guide()
        best, known = self._blank(), self._ledger.value
        self._tally["best_cost"] = known
        anneal(self.state, self.chains, best, moves, mix, self._sequence, self._ledger.halt)
        if self._tally["best_cost"] < known:
            self._ledger.offer(best, float(self._tally["best_cost"]))

    def polish(self) -> None:
        self._follow_guide()
        polish(self.state, self.chains, self._ledger.halt)
        self.offer()

    def offer(self) -> None:
        self.anneal(0, Mix(0.0, False, 0.0, 0.0, 0.0, 0.0, 0.0, 0))

    def _follow_guide(self) -> None:
        if self._ledger.guide is not self._guide:
            self._guide = self._ledger.guide
            candidates, penalties = choose_candidates(self._problem, self._guide)
            self.chains = self.chains._replace(candidates=candidates, penalties=penalties)

    def _blank(self) -> Tours:
        problem = self._problem
        return Tours(
            np.zeros(problem.visits, dtype=np.int64),
            np.zeros(problem.guards + 1, dtype=np.int64),
            np.full(problem.guards, problem.visits, dtype=np.int64),
        )
