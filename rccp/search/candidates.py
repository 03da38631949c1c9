"""Where a chain's new edge from each visit or depot may lead."""

import numpy as np

from ..engine.jit import Floats, Ints, Records, kernel
from ..engine.ledger import Guide
from ..engine.metric import Metric, travel_time
from ..engine.problem import Problem
from .chain import CANDIDATE

_VISITS = 5  # candidates of a visit among the visits
_DEPOTS = 2  # and among the depots
_ONE_WAY_CHOICE = 24  # with one-way times, the quickest ways out are picked from so many neighbours
_OF_DEPOT = 14


def choose_candidates(problem: Problem, guide: Guide | None) -> tuple[Records, Floats]:
    """The candidates and the penalties of all places. Without a guide from the bound, the nearest must do."""
    visits, places = problem.visits, len(problem.ids)
    penalties, others = np.zeros(places), problem.nearest[:visits, :_VISITS]
    if guide is not None:
        penalties[:visits] = guide.penalties - np.median(guide.penalties)
        others = guide.candidates[:, :_VISITS]
    if not problem.symmetric:
        others, _ = _cheapest(
            problem.metric, penalties, 0, problem.nearest[:visits, :_ONE_WAY_CHOICE], _VISITS + 2
        )
    near = np.broadcast_to(problem.near_depots, (visits, problem.near_depots.shape[1]))
    depots, _ = _cheapest(problem.metric, penalties, 0, near, _DEPOTS)

    candidates = np.zeros((places, _OF_DEPOT), CANDIDATE)
    candidates["cost"] = np.inf
    for first, choice in ((0, np.hstack([others, depots])), (visits, problem.nearest[visits:])):
        chosen, costs = _cheapest(problem.metric, penalties, first, choice, _OF_DEPOT)
        rows = candidates[first : first + len(choice)]
        rows["place"][:, : chosen.shape[1]], rows["cost"][:, : chosen.shape[1]] = chosen, costs
    return candidates, penalties


def _cheapest(metric: Metric, penalties: Floats, first: int, choice: Ints, count: int) -> tuple[Ints, Floats]:
    """For the places from `first` on, the cheapest of each one's row in `choice`, and their costs."""
    costs = _costs(metric, penalties, first, np.array(choice, dtype=np.int64, order="C"))
    order = costs.argsort(axis=1, kind="stable")[:, :count]
    return np.take_along_axis(choice, order, 1), np.take_along_axis(costs, order, 1)


@kernel
def _costs(metric: Metric, penalties: Floats, first: int, choice: Ints) -> Floats:
    costs = np.empty(choice.shape)
    for row in range(len(choice)):
        for column, place in enumerate(choice[row]):
            costs[row, column] = (
                travel_time(metric, first + row, place) + penalties[first + row] + penalties[place]
            )
    return costs
