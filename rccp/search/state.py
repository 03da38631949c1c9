"""The plan under search: each route is a ring of nodes, closed by an anchor that stands at its depot.

Node v < n is visit v, and node n + g is the anchor of guard g. Every change is journalled, so that a move
can be tried in place and taken back in the time that it took.
"""

from typing import Any, NamedTuple

import numpy as np

from ..engine.chance import Chance
from ..engine.jit import Floats, Ints, inline
from ..engine.metric import Metric, travel_time
from ..engine.problem import Problem
from .needs import NOWHERE, new_needs

_SWEEP_WORK = (
    10_000**2
)  # up to 10,000 visits a sweep takes in all; beyond, its cost for all visits stays the same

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
ROUTE = np.dtype(
    [
        ("size", "i8"),
        ("travel", "f8"),
        ("service", "f8"),
        ("monotony", "f8"),
        ("move", "i4"),
        ("ranked", "i2"),  # whether the nodes' ranks are up to date
        ("timed", "i2"),  # and their times
    ]
)
DEPOT = np.dtype([("least", "i8"), ("most", "i8"), ("guards", "i8")])  # `guards` counts routes with stops
TALLY = np.dtype(
    [
        ("move", "i8"),  # the number of the move being tried
        ("changed_nodes", "i8"),  # the lengths of the two journals
        ("changed_routes", "i8"),
        ("waiting", "i8"),  # the length of `State.waiting`
        ("in_use", "i8"),  # routes with stops
        ("vacancies", "i8"),  # guards that depots lack of their least
        ("target", "f8"),  # a workload above this costs curve × excess²
        ("curve", "f8"),
        ("cap", "f8"),  # no workload may be above this
        ("budget", "f8"),  # nor the total travel above this
        ("floor", "f8"),  # a value below this counts as this
        ("night", "f8"),  # the minutes that `State.other_nights` are shares of
        ("variety", "f8"),  # what a unit of variety is worth
        # Of the last plan that was kept:
        ("unserved", "i8"),  # the length of `State.unserved`
        ("stops_lacking", "i8"),
        ("routes_lacking", "i8"),
        ("urgency", "f8"),  # of these two lacks
        ("shortfall", "f8"),
        ("value", "f8"),
        ("travel", "f8"),
        # Of the best plan:
        ("best_shortfall", "f8"),
        ("best_value", "f8"),
        ("best_travel", "f8"),
        ("bests", "i8"),  # how often it was beaten
    ]
)


class Limits(NamedTuple):
    visits: int
    min_stops: int
    max_stops: int
    fewest_routes: int
    most_routes: int
    symmetric: bool  # whether a stretch of stops may be turned round
    windows: bool
    workloads: bool  # whether the shift or the objective goes by them
    ties: bool  # or pins
    longest: bool
    crossing: bool  # whether chains go between routes; where workloads count, hardly any would be allowed
    neighbours: int  # a visit is tried beside so many of its nearest; 0 tries it everywhere
    sweep: int  # a look everywhere ends after so many stops


class State(NamedTuple):
    metric: Metric
    limits: Limits
    nearest: Ints  # see `Problem.nearest`
    needs: Any  # NEED, by node
    depots: Any  # DEPOT
    nodes: Any  # NODE; the second half holds the changed ones as they were before the move
    routes: Any  # ROUTE; likewise
    journal: Ints  # the changed nodes from the front, and the changed routes from the back
    waiting: Ints  # the visits that the move has taken out and is yet to put back
    unserved: Ints
    other_nights: Floats  # (visits, nights): the visit times to keep away from; usually no nights
    tallies: Any  # one TALLY
    chance: Chance


def new_state(problem: Problem, chance: Chance) -> State:
    """A state in which no visit is on a route."""
    visits, guards = problem.visits, problem.guards
    nodes = np.zeros(2 * (visits + guards), NODE)
    nodes["successor"] = nodes["predecessor"] = np.arange(len(nodes))
    nodes["route"][: visits + guards] = np.concatenate([np.full(visits, NOWHERE), np.arange(guards)])
    nodes["place"] = np.minimum(np.arange(len(nodes)), visits)
    needs = new_needs(problem)
    depots = np.zeros(problem.depots, DEPOT)
    depots["least"], depots["most"] = problem.min_guards, problem.max_guards
    tallies = np.zeros(1, TALLY)
    tallies["move"], tallies["vacancies"], tallies["urgency"] = 1, problem.min_guards.sum(), 1.0
    tallies["best_shortfall"] = tallies["best_value"] = tallies["best_travel"] = np.inf
    most_routes = problem.routes.stop - 1  # where the range is empty, a partial plan keeps to its upper end
    limits = Limits(
        visits,
        problem.min_stops,
        problem.max_stops,
        min(problem.routes.start, most_routes),
        most_routes,
        symmetric=problem.symmetric and not problem.has_windows,
        windows=problem.has_windows,
        workloads=problem.longest or min(problem.shift, problem.ceiling) < np.inf,
        ties=bool((needs["tie"] != NOWHERE).any() or (problem.pins != NOWHERE).any()),
        longest=problem.longest,
        crossing=not problem.longest and problem.shift == np.inf,
        neighbours=(0 if visits <= 200 else 30) if problem.has_windows else 10,
        sweep=_SWEEP_WORK // visits,
    )
    return State(
        problem.metric,
        limits,
        problem.nearest,
        needs,
        depots,
        nodes,
        routes=np.zeros(2 * guards, ROUTE),
        journal=np.zeros(visits + 2 * guards, dtype=np.int64),
        waiting=np.zeros(visits, dtype=np.int64),
        unserved=np.zeros(visits, dtype=np.int64),
        other_nights=np.zeros((visits, 0)),
        tallies=tallies,
        chance=chance,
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
