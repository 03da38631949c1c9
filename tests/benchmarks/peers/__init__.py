"""Other solvers, each in a process of its own. Our checker judges and values their plans."""

import importlib
import importlib.metadata
import importlib.util
import statistics
from functools import partial
from typing import NamedTuple

from rccp import Plan, Project, Route
from rccp.model import evaluate

from ..cases import figure, note
from ..processes import side_by_side
from ..runs import above
from .task import CannotPoseError, task_of

# The name, the package, and our module with its `solve(task)`.
PEERS = {"OR-Tools": ("ortools", "or_tools"), "PyVRP": ("pyvrp", "py_vrp")}


class Outcome(NamedTuple):
    value: float | None = None
    found: float | None = None  # the second at which it first had its final plan
    excuse: str = ""  # why it has no value


NOT_INSTALLED = Outcome(excuse="not installed. It comes with the extra `benchmark`.")


class Peers:
    """Runs the peers on the cases of one table, and makes their columns and notes."""

    def __init__(self, settings):
        self.names = list(PEERS) if settings.peers else []
        self.columns = [column for name in self.names for column in (f"{name} above", "found at s")]
        self._excesses = {name: [] for name in self.names}
        self._excuses = {name: [] for name in self.names}

    def run(self, instance, seconds):
        return {name: best_outcome(name, instance, seconds) for name in self.names}

    def cells(self, outcomes, reference):
        for name, outcome in outcomes.items():
            if outcome.value is None:
                self._excuses[name].append(outcome.excuse)
            else:
                self._excesses[name].append(above(outcome.value, reference))
            yield figure(above(outcome.value, reference), ".2%")
            yield figure(outcome.found)

    def excesses(self, name):
        """On the cases so far for which this peer had a plan."""
        return self._excesses.get(name, [])

    def sum_up(self):
        for name in self.names:
            if excesses := self._excesses[name]:
                version = importlib.metadata.version(PEERS[name][0])
                note(f"{name} {version}: mean {statistics.mean(excesses):z.2%} above ({len(excesses)} run).")
            for excuse in dict.fromkeys(self._excuses[name]):
                note(f"{name}, on {self._excuses[name].count(excuse)} of these: {excuse}")


def best_outcome(name, instance, seconds, cores=1):
    """A peer that uses one core gets more by running with one seed on each."""
    package, module = PEERS[name]
    if importlib.util.find_spec(package) is None:
        return NOT_INSTALLED
    try:
        task = task_of(instance, seconds)
        answers = side_by_side(
            partial(solve_with, module), [task._replace(seed=seed) for seed in range(cores)]
        )
    except CannotPoseError as error:
        return Outcome(excuse=f"not run, as {error}.")
    return least(_outcome(instance, answer) for answer in answers)


def least(outcomes):
    return min(outcomes, key=lambda outcome: (outcome.value is None, outcome.value or 0))


def _outcome(instance, answer):
    if answer is None:
        return Outcome(excuse="found no plan in time.")
    routes = (
        Route(guard, instance.depots[depot].id, tuple(instance.visits[stop] for stop in stops))
        for guard, (depot, stops) in enumerate(answer.routes, 1)
    )
    return judged(instance, routes, answer.found)


def judged(instance, routes, found):
    evaluation = evaluate(Project(instance, Plan(tuple(routes))))
    if not evaluation.valid:
        return Outcome(excuse=f"its plan breaks a rule. {evaluation.violations[0]}")
    return Outcome(evaluation.value, found)


def solve_with(module, task):
    """Imported in the child alone: OR-Tools and highspy cannot share a process."""
    return importlib.import_module(f"{__name__}.{module}").solve(task)
