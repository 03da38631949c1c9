"""The plan under search: each route is a ring of nodes, closed by an anchor that stands at its depot.

Node v < n is visit v, and node n + g is the anchor of guard g. Every change is journalled, so that a move
can be tried in place and taken back in the time that it took.
"""

from typing import Any, NamedTuple

import numpy as np

from ..engine.chance import Chance
from ..engine.jit import Ints, inline
from ..engine.metric import Metric, travel_time
from ..engine.problem import Problem

NOWHERE = -1

NODE = np.dtype(
    [
        ("successor", "i4"),
        ("predecessor", "i4"),
        ("route", "i4"),  # NOWHERE while a visit is on no route
        ("place", "i4"),  # its node in the metric: the visit itself, or an anchor's depot
        ("leg", "f8"),  # travel to the successor
        ("move", "i4"),  # the latest move that changed it
        ("rank", "i4"),  # 0 for an anchor, 1 for the first stop, ...; true while the route is `ranked`
    ]
)
ROUTE = np.dtype([("size", "i8"), ("travel", "f8"), ("move", "i4"), ("ranked", "i4")])
VISIT = np.dtype([("round_trip", "f8")])  # from the depot where that is least
DEPOT = np.dtype([("least", "i8"), ("most", "i8"), ("guards", "i8")])  # `guards` counts routes with stops
TALLY = np.dtype(
    [
        ("move", "i8"),  # the number of the move being tried
        ("changed_nodes", "i8"),  # the lengths of the two journals
        ("changed_routes", "i8"),
        ("waiting", "i8"),  # the length of `State.waiting`
        ("in_use", "i8"),  # routes with stops
        ("vacancies", "i8"),  # guards that depots lack of their least
        ("cost", "f8"),
        ("best_cost", "f8"),
    ]
)


class Limits(NamedTuple):
    visits: int
    min_stops: int
    max_stops: int
    fewest_routes: int
    most_routes: int
    symmetric: bool


class State(NamedTuple):
    metric: Metric
    limits: Limits
    nearest: Ints  # see `Problem.nearest`
    visits: Any  # VISIT
    depots: Any  # DEPOT
    nodes: Any  # NODE; the second half holds the changed ones as they were before the move
    routes: Any  # ROUTE; likewise
    journal: Ints  # the changed nodes from the front, and the changed routes from the back
    waiting: Ints  # the visits that the move has taken out and is yet to put back
    tallies: Any  # one TALLY
    chance: Chance


def new_state(problem: Problem, chance: Chance) -> State:
    """A state in which no visit is on a route."""
    visits, guards = problem.visits, problem.guards
    nodes = np.zeros(2 * (visits + guards), NODE)
    nodes["successor"] = nodes["predecessor"] = np.arange(len(nodes))
    nodes["route"][: visits + guards] = np.concatenate([np.full(visits, NOWHERE), np.arange(guards)])
    nodes["place"] = np.minimum(np.arange(len(nodes)), visits)
    visit_table = np.zeros(visits, VISIT)
    visit_table["round_trip"] = problem.round_trips
    depots = np.zeros(problem.depots, DEPOT)
    depots["least"], depots["most"] = problem.min_guards, problem.max_guards
    tallies = np.zeros(1, TALLY)
    tallies["move"], tallies["vacancies"], tallies["best_cost"] = 1, problem.min_guards.sum(), np.inf
    return State(
        problem.metric,
        Limits(
            visits,
            problem.min_stops,
            problem.max_stops,
            problem.routes[0],
            problem.routes[-1],
            problem.symmetric,
        ),
        problem.nearest,
        visit_table,
        depots,
        nodes,
        np.zeros(2 * guards, ROUTE),
        np.zeros(visits + 2 * guards, dtype=np.int64),
        np.zeros(visits, dtype=np.int64),
        tallies,
        chance,
    )


@inline
def guard_count(state: State) -> int:
    return len(state.routes) // 2


@inline
def anchor(state: State, route: int) -> int:
    return state.limits.visits + route


@inline
def depot_of(state: State, route: int) -> int:
    return state.nodes[state.limits.visits + route].place


@inline
def is_visit(state: State, node: int) -> bool:
    return node < state.limits.visits


@inline
def between(state: State, origin: int, destination: int) -> float:
    """Travel between two nodes of the rings."""
    return travel_time(state.metric, state.nodes[origin].place, state.nodes[destination].place)
