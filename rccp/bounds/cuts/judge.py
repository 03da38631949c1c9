"""The rules that the program does not know: windows, the shift, ties, pins, and the objective `longest`."""

import numpy as np
from numpy.typing import NDArray

from ...engine.ledger import Ledger
from ...engine.numbering import renumbered
from ...engine.problem import Tours
from ...model import Evaluation, Instance, Project, evaluate
from ...model.obstacles.leeway import Leeway

_ROWS = 256


def drivable_legs(instance: Instance) -> NDArray[np.bool_]:
    """(nodes, nodes): false where no plan drives straight from the one node to the other."""
    leeway, visits = Leeway(instance), len(instance.visits)
    drivable = np.zeros((visits + len(instance.depots),) * 2, dtype=np.bool_)
    drivable[visits:, :visits], drivable[:visits, visits:] = leeway.possible, leeway.possible.T
    for rows in np.split(np.arange(visits), range(_ROWS, visits, _ROWS)):
        drivable[rows, :visits] = leeway.may_follow(rows)
    return drivable


class Judge:
    def __init__(self, ledger: Ledger) -> None:
        self.objections = 0
        self._ledger = ledger

    def __call__(self, tours: Tours) -> Tours | None:
        """Offer the plan if the checker passes it. Return a route that no better plan has, if any."""
        ledger = self._ledger
        # Once the routes are numbered by their pins, one that still breaks a pin does so under any numbering.
        tours = renumbered(tours, tours, ledger.problem, compact=False)
        evaluation = self._evaluate(tours)
        if not evaluation.valid and ledger.problem.symmetric:  # then the program has chosen no direction
            stops = tours.stops.copy()
            for guard in _at_fault(evaluation):
                stops[_place(tours, guard)] = tours.stops[_place(tours, guard)][::-1]
            tours = tours._replace(stops=stops)
            evaluation = self._evaluate(tours)
        if evaluation.valid:
            ledger.offer(tours, evaluation.value, evaluation.total)
        guards = _at_fault(evaluation)
        if ledger.problem.longest:
            guards |= {
                route.guard for route in evaluation.routes if route.workload >= ledger.value * (1 - 1e-11)
            }
        if not guards:
            return None
        self.objections += 1
        guard = min(sorted(guards), key=lambda guard: tours.starts[guard] - tours.starts[guard - 1])
        stops = tours.stops[_place(tours, guard)]
        return Tours(stops, np.array([0, len(stops)]), tours.depots[guard - 1 : guard])

    def _evaluate(self, tours: Tours) -> Evaluation:
        problem = self._ledger.problem
        evaluation = evaluate(Project(problem.instance, problem.plan(tours)))
        assert evaluation is not None
        return evaluation


def _at_fault(evaluation: Evaluation) -> set[int]:
    return {found.guard for found in evaluation.violations if found.guard is not None}


def _place(tours: Tours, guard: int) -> slice:
    return slice(tours.starts[guard - 1], tours.starts[guard])
