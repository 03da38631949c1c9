"""What each visit asks for, as the table that the search reads."""

from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components

from ..engine.jit import Floats
from ..engine.problem import Problem
from ..model.clock import TIME_SLACK

NOWHERE = -1
NO_DEPOT = -2  # the tie of a visit that missing ways cut off from every depot

NEED = np.dtype(
    [
        # These two are true while the route is `timed`.
        ("ready", "f8"),  # when the guard can leave
        ("latest", "f8"),  # the latest start that keeps the rest of the route
        ("opens", "f8"),  # for an anchor, its guard's shift
        ("closes", "f8"),
        ("service", "f8"),
        ("tie", "i8"),  # the only depot that may serve it, or NOWHERE
        ("pin", "i8"),  # the only route that may, or NOWHERE
        ("round_trip", "f8"),  # from the depot where that is least
        ("worth", "f8"),  # of serving it, by its priority
        ("urgency", "f8"),  # grows while it stays unserved
    ]
)


def new_needs(problem: Problem) -> Any:
    """A NEED for each visit, and then for each guard's anchor."""
    needs = np.zeros(problem.visits + problem.guards, NEED)
    visits = needs[: problem.visits]
    needs["closes"], needs["tie"], needs["urgency"] = problem.shift, NOWHERE, 1.0
    visits["opens"], visits["closes"], visits["service"] = problem.opens, problem.closes, problem.service
    visits["pin"] = problem.pins
    needs["closes"] += TIME_SLACK / 2
    visits["tie"], visits["round_trip"], visits["worth"] = problem.ties, problem.round_trips, _worths(problem)
    if np.isfinite(problem.ceiling):
        _, part = connected_components(problem.metric.table <= problem.ceiling, connection="strong")
        visits["tie"][~np.isin(part[: problem.visits], part[problem.visits :])] = NO_DEPOT
    return needs


def _worths(problem: Problem) -> Floats:
    """A visit is worth more than all of lower priority together, as far as the arithmetic stays exact."""
    priorities = [duty.job.priority for duty in problem.instance.duties.values()]
    _, level, counts = np.unique(priorities, return_inverse=True, return_counts=True)
    steepest = (2.0**52 / problem.visits) ** (1 / max(len(counts) - 1, 1))
    return np.cumprod([1.0, *np.minimum(counts[:-1] + 1, steepest)])[level]
