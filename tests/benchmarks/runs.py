"""One run of our solver, and when it had which plan."""

import math
from typing import NamedTuple

import rccp
from rccp.model import OPTIMAL_GAP


class Run(NamedTuple):
    result: rccp.Result
    reports: list[tuple[float, float]]  # seconds and value; reports are 50 ms apart or more

    @property
    def proven(self):
        return self.result.status == "optimal"

    @property
    def gap(self):
        return math.inf if self.result.gap is None else self.result.gap

    def above(self, reference):
        return above(self.result.value, reference)

    def reached(self, value):
        """When a plan this good was first reported; infinity if never."""
        good = (seconds for seconds, found in self.reports if found <= value * (1 + OPTIMAL_GAP))
        return next(good, math.inf)


def above(value, reference):
    """The share by which a plan exceeds the reference; infinity without a plan."""
    return math.inf if value is None else value / reference - 1


def ours(instance, seconds, optimum=None):
    """Solve by the default method. A bound or a plan that contradicts a known optimum ends the benchmarks."""
    reports = []

    def record(standing):
        if standing.value is not None:
            reports.append((standing.seconds, standing.value))

    result = rccp.solve(instance, rccp.Options(time_limit=seconds), on_progress=record)
    record(result)
    if optimum is not None:
        slack = 1e-4 + OPTIMAL_GAP * optimum  # the published values are rounded
        if not (result.lower_bound or 0) - slack <= optimum <= (result.value or math.inf) + slack:
            raise SystemExit(f"{instance.name}: {optimum} is not in [{result.lower_bound}, {result.value}].")
    return Run(result, reports)
