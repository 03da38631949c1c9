"""How many routes each posting sends out, given the cost of its best path. This needs no multiplier."""

import math

import numpy as np
from scipy.optimize import brentq
from scipy.special import expit

from ...engine.problem import Floats, Problem
from .network import Network

_DEAREST = 1e5  # in units of the temperature: what a posting without a path is taken to cost
_WARMER = 3.0  # the choice among postings is so much softer, or the number of routes would swing widely
_DECIDED = 60.0  # a cost so far from 0 sends out all or nobody


class Fleet:
    def __init__(self, problem: Problem, network: Network) -> None:
        whole = bool(network.kept.all())  # a route of dropped visits alone is no path, and counts for nothing
        self._least = problem.min_guards[network.postings] * whole
        self._spare = problem.max_guards[network.postings] - self._least
        # The fewest and the most of the spare guards who go out.
        self._most = int(min(problem.routes.stop - 1 - self._least.sum(), self._spare.sum()))
        self._fewest = int(np.clip(problem.routes.start * whole - self._least.sum(), 0, self._most))

    def least(self, costs: Floats) -> float:
        """The least cost of all routes together."""
        spare = np.sort(np.repeat(costs, self._spare))
        going = np.clip(np.count_nonzero(spare < 0), self._fewest, self._most)
        return float(np.repeat(costs, self._least).sum() + spare[:going].sum())

    def soft(self, costs: Floats) -> tuple[float, Floats]:
        """The soft minimum of that, and each posting's number of routes."""
        costs = np.minimum(costs, _DEAREST) / _WARMER

        def going(toll: float) -> Floats:
            return self._spare * expit(-math.log(2) * (costs + toll))

        free, toll = going(0.0).sum(), 0.0
        count = min(max(free, self._fewest - 1e-6), self._most + 1e-6)
        if count != free:
            reach = -_DECIDED - costs.max(), _DECIDED - costs.min()
            toll = brentq(lambda toll: going(toll).sum() - count, *reach, xtol=1e-6, maxiter=200)
        value = self._least @ costs - self._spare @ np.logaddexp2(0.0, -costs - toll) - toll * count
        return _WARMER * float(value), self._least + going(toll)
