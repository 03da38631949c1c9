"""The Python side of the search: one plan under annealing, and its exchange with the ledger."""

import math

import numpy as np

from ..engine.chance import new_chance
from ..engine.jit import Floats, new_halt
from ..engine.ledger import Ledger
from ..engine.problem import Tours
from ..model.clock import TIME_SLACK
from .anneal import Mix, anneal, copy_out, load, polish
from .candidates import choose_candidates
from .chain import new_chains
from .drivable import drivable
from .state import new_state

_BREADTH = (5, 3, 1, 1, 1, 1, 1)  # ways that a chain follows after its first, second, ... cut
_QUICK_VISITS = 2000  # up to here the first plan takes a moment, and is finished whatever happens


class Searcher:
    def __init__(self, ledger: Ledger, lane: int = 0) -> None:
        problem = self._problem = ledger.problem
        self._ledger, self._guide = ledger, ledger.guide
        self.state = new_state(problem, new_chance(2 * ledger.options.seed + lane))
        self.chains = new_chains(
            problem.visits + problem.guards, *choose_candidates(problem, self._guide), _BREADTH
        )
        self._sequence = np.zeros(problem.visits, dtype=np.int64)
        self._tally = self.state.tallies[0]
        self.aim()

    @property
    def leg(self) -> float:
        """The mean leg of the plan, which is the scale of temperatures."""
        legs = self.state.nodes["leg"][: len(self.state.nodes) // 2]
        legs = legs[(legs > 0) & (legs <= self._problem.ceiling)]
        return float(legs.mean()) if len(legs) else 1.0

    @property
    def best_value(self) -> float:
        """Of the best plan, complete or not."""
        return float(self._tally["best_value"])

    def aim(
        self,
        target: float = math.inf,
        curve: float = 0.0,
        cap: float = math.inf,
        budget: float = math.inf,
    ) -> None:
        """Charge for workloads above `target` (see `rules.strain`), and allow none above `cap`.

        While nights are varied, the total travel stays within `budget`.
        """
        tally = self._tally
        tally["target"], tally["curve"] = target, curve
        tally["budget"], tally["floor"] = budget, self._ledger.floor
        tally["cap"] = min(cap, self._problem.shift + TIME_SLACK / 2)

    def shun(self, times: Floats, night: float, worth: float) -> None:
        """Keep away from the visit times of other nights, (visits, nights), where a night lasts so long."""
        self.state = self.state._replace(other_nights=times / night)
        self._tally["night"], self._tally["variety"] = night, worth
        self.anneal(0, Mix())

    def tours(self) -> Tours:
        tours = self._blank()
        copy_out(self.state, tours)
        return _used(tours)

    def load(self, tours: Tours | None) -> None:
        """Go on from these routes, repaired if need be, or from nothing."""
        ledger, halt = self._ledger, self._ledger.halt
        if ledger.tours is None and ledger.partial is None:
            halt = new_halt() if self._problem.visits <= _QUICK_VISITS else ledger.overdue
        load(self.state, tours or self._blank(), halt)
        self.anneal(0, Mix())

    def return_to_best(self) -> None:
        """Go on from the ledger's plan, which the bound may have found."""
        self.load(self._ledger.tours or self._ledger.partial)

    def anneal(self, moves: int, mix: Mix) -> None:
        """Make so many moves, and offer the best plan on the way to the ledger."""
        self._follow_guide()
        ledger, tally, best = self._ledger, self._tally, self._blank()
        if ledger.tours is not None:
            tally["best_shortfall"] = 0
            tally["best_value"], tally["best_travel"] = ledger.value, ledger.travel
        elif tally["best_travel"] > self._problem.ceiling and tally["cap"] < self._problem.missing_way:
            tally["best_shortfall"] = np.inf  # the best so far used missing ways, which are now barred
        tally["bests"] = 0
        anneal(self.state, self.chains, best, moves, mix, self._sequence, ledger.halt)
        if not tally["bests"]:
            return
        shortfall, value, travel = (float(tally[f"best_{name}"]) for name in ("shortfall", "value", "travel"))
        if travel > self._problem.ceiling:
            ledger.offer_partial(*drivable(self._problem, _used(best), self.state.needs["worth"]))
        elif shortfall:
            ledger.offer_partial(_used(best), shortfall, value, travel)
        else:
            ledger.offer(best, value, travel)

    def polish(self) -> None:
        self._follow_guide()
        polish(self.state, self.chains, self._ledger.halt)
        self.anneal(0, Mix())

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


def _used(tours: Tours) -> Tours:
    return tours._replace(stops=tours.stops[: tours.starts[-1]])
