"""One run of our solver, and when it had which plan."""

import math
from contextlib import contextmanager
from typing import NamedTuple
from unittest.mock import patch

import rccp
from rccp.engine.ledger import Ledger
from rccp.model import OPTIMAL_GAP


class Run(NamedTuple):
    result: rccp.Result
    plans: list[tuple[float, float]]  # the seconds at which the solver had each better plan, and its value

    @property
    def proven(self):
        return self.result.status == "optimal"

    @property
    def gap(self):
        return math.inf if self.result.gap is None else self.result.gap

    @property
    def found(self):
        """When the solver first had a plan of the final value."""
        return self.reached(self.result.value or 0)

    def above(self, reference):
        return above(self.result.value, reference)

    def reached(self, value):
        """When the solver first had a plan this good; infinity if never."""
        good = (seconds for seconds, found in self.plans if found <= value * (1 + OPTIMAL_GAP))
        return next(good, math.inf)


def above(value, reference):
    """The share by which a plan exceeds the reference; infinity without a plan."""
    return math.inf if value is None else value / reference - 1


@contextmanager
def _timing_plans(options):
    """Yields a list that fills as `Run.plans`. Progress reports would be up to 50 ms late."""
    plans, offer = [], Ledger.offer

    def timed(ledger, *arguments, **named):
        offer(ledger, *arguments, **named)
        ours = ledger.options is options  # loading the kernels runs small solves of its own
        if ours and (value := ledger.value) < (plans[-1][1] if plans else math.inf):
            plans.append((ledger.seconds, value))

    with patch.object(Ledger, "offer", timed):
        yield plans


def ours(instance, seconds, optimum=None, known=None, seed=0):
    """Solve by the default method. A result that contradicts what is known ends the benchmarks.

    `known` is the value of some valid plan, to six digits or more.
    """
    options = rccp.Options(time_limit=seconds, seed=seed)
    with _timing_plans(options) as plans:
        # With a listener the solve also checks and reports its plans, as it does for a user.
        result = rccp.solve(instance, options, on_progress=lambda progress: None)
    if known is not None and (
        result.status == "infeasible" or (result.lower_bound or 0) > known * (1 + 1e-5)
    ):
        raise SystemExit(f"{instance.name}: {result.status}, at least {result.lower_bound}; {known} exists.")
    if optimum is not None:
        slack = 1e-4 + OPTIMAL_GAP * optimum  # the published values are rounded
        if not (result.lower_bound or 0) - slack <= optimum <= (result.value or math.inf) + slack:
            raise SystemExit(f"{instance.name}: {optimum} is not in [{result.lower_bound}, {result.value}].")
    return Run(result, plans)
