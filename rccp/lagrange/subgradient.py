"""Section 6.3: the multipliers' update, with the step rule of section 7."""

import numpy as np

from ..engine.jit import Floats, Ints, kernel
from ..model import PaperSteps
from .contraction import best_guard


@kernel
def subgradient(multipliers: Floats, tree_ends: Ints, guard_of: Ints, depot_of: Ints) -> Floats:
    """f_hi = 2 y_hi − Σ_j x_hij, in the shape of the multipliers."""
    direction = np.zeros(multipliers.shape)
    for customer, guard in enumerate(guard_of):
        direction[customer, guard] += 2
    for guard, depot in enumerate(depot_of):
        direction[depot, guard] += 2
    for edge in range(len(tree_ends)):
        one, other = tree_ends[edge, 0], tree_ends[edge, 1]
        guard = best_guard(multipliers, one, other)
        direction[one, guard] -= 1
        direction[other, guard] -= 1
    return direction


class StepRule:
    """λ = α (Z_U − Z_L) / ‖f‖², where α is halved while the bound stalls and set back when it is tiny."""

    def __init__(self, steps: PaperSteps) -> None:
        self.alpha = steps.alpha
        self._steps = steps
        self._best_bound = -np.inf
        self._stalled = 0

    def length(self, upper: float, bound: float, squared_norm: float) -> float:
        if bound > self._best_bound:
            self._best_bound, self._stalled = bound, 0
        else:
            self._stalled += 1
        if self._stalled == self._steps.patience:
            self.alpha, self._stalled = self.alpha / 2, 0
            if self.alpha < self._steps.least_alpha:
                self.alpha = self._steps.alpha
        return self.alpha * (upper - bound) / squared_norm
