"""From a tree to a plan: Algorithm 1, its repair, and 2-opt."""

from itertools import combinations, groupby

import numpy as np
import pytest

from rccp.engine.chance import new_chance
from rccp.engine.jit import new_halt
from rccp.engine.problem import Problem
from rccp.lagrange.contraction import contract
from rccp.lagrange.cycle_string import SEPARATOR, from_string, to_string
from rccp.lagrange.degree_tree import degree_tree, order_exchanges
from rccp.lagrange.double_tree import double_and_shortcut
from rccp.lagrange.repair import repair
from rccp.lagrange.two_opt import two_opt
from rccp.model import Project, evaluate
from tests.enumeration import optimum
from tests.support import scattered


def algorithm_1(problem):
    graph = contract(problem.metric, np.zeros((len(problem.ids), 1)), problem.visits, new_halt())
    tree = degree_tree(graph, order_exchanges(graph), problem.guards)
    return graph, tree, double_and_shortcut(tree.ends, problem.visits, problem.guards)


def string_weight(problem, string):
    """Section 6.2's definition, plainly. Infinite if a route has fewer than two stops."""
    table = problem.metric.table
    routes = [
        list(run) for separator, run in groupby(string, lambda node: node == SEPARATOR) if not separator
    ]
    if len(routes) < problem.guards or min(map(len, routes)) < 2:
        return np.inf
    depots = table[problem.visits :]
    return sum(table[r[:-1], r[1:]].sum() + (depots[:, r[0]] + depots[:, r[-1]]).min() for r in routes)


@pytest.mark.parametrize("seed", range(30))
def test_algorithm_1_keeps_its_factor_2(seed):
    instance = scattered(7, 1 + seed % 3, seed, grid=4 if seed % 2 else None, guards=1 + seed // 10)
    problem = Problem(instance)
    _, tree, tours = algorithm_1(problem)
    evaluation = evaluate(Project(instance, problem.plan(tours)))
    assert {violation.rule for violation in evaluation.violations} <= {"min_stops"}
    assert tree.weights.sum() <= optimum(instance) + 1e-9  # lemma 1
    assert evaluation.total <= 2 * tree.weights.sum() + 1e-9  # theorem 1


@pytest.mark.parametrize("seed", range(30))
def test_repair_and_2_opt_leave_a_valid_string_that_no_exchange_improves(seed):
    problem = Problem(scattered(16, 3, seed, grid=6 if seed % 2 else None, guards=1 + seed % 8))
    graph, _, tours = algorithm_1(problem)
    string, depots = to_string(tours), np.arange(16, 19)
    repair(problem.metric, graph.pseudo.weights, string)
    repaired = string_weight(problem, string)
    two_opt(problem.metric, depots, graph.pseudo.weights, string, new_chance(seed), new_halt())

    tours, value = from_string(problem.metric, depots, string, problem.guards)
    evaluation = evaluate(Project(problem.instance, problem.plan(tours)))
    assert evaluation.valid
    assert value == pytest.approx(evaluation.total)
    assert value <= repaired + 1e-9 < np.inf
    for i, j in combinations(range(len(string) - 1), 2):
        exchanged = [*string[: i + 1], *string[j:i:-1], *string[j + 1 :]]
        assert string_weight(problem, exchanged) >= value - 1e-9
