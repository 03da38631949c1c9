"""The two constrained trees equal enumeration, on small graphs full of ties."""

from itertools import combinations

import numpy as np
import pytest
from scipy.cluster.hierarchy import DisjointSet

from rccp.engine.jit import new_halt
from rccp.engine.problem import Problem
from rccp.lagrange.contraction import contract
from rccp.lagrange.degree_tree import degree_tree, order_exchanges
from rccp.lagrange.k_tree import k_tree
from tests.support import scattered


def small_graph(seed):
    """A contracted graph with small whole weights, and those weights worked out plainly."""
    random = np.random.default_rng(seed)
    customers = int(random.integers(2, 7))
    guards = int(random.integers(1, customers // 2 + 1))
    half = random.integers(0, 3, (customers + 2, customers + 2))
    table = half + half.T
    multipliers = random.integers(-1, 2, (customers + 2, guards)).astype(float) * (seed % 2)
    problem = Problem(scattered(customers, 2, guards=guards).with_times(table))
    reduced = (table[:, :, None] - multipliers[:, None, :] - multipliers[None, :, :]).min(axis=2)
    return contract(problem.metric, multipliers, customers, new_halt()), reduced, customers, guards


def spans(edges, customers):
    groups = DisjointSet(range(customers + 1))
    for one, other in edges:
        groups.merge(one, min(other, customers))
    return groups.n_subsets == 1


def least_weight(reduced, customers, degree, inner_edges):
    to_pseudo = reduced[:customers, customers:].min(axis=1)
    return min(
        sum(reduced[edge] for edge in inner) + to_pseudo[list(joined)].sum()
        for inner in combinations(combinations(range(customers), 2), inner_edges)
        for joined in combinations(range(customers), degree)
        if spans([*inner, *((customer, customers) for customer in joined)], customers)
    )


def assert_least(tree, reduced, customers, degree, inner_edges):
    edges = [(min(edge), min(max(edge), customers)) for edge in tree.ends.tolist()]
    assert len(set(edges)) == len(edges) == degree + inner_edges
    assert sum(other == customers for _, other in edges) == degree
    assert spans(edges, customers)
    assert tree.weights.tolist() == [reduced[one, other] for one, other in tree.ends]
    assert tree.weights.sum() == least_weight(reduced, customers, degree, inner_edges)


@pytest.mark.parametrize("seed", range(60))
def test_the_k_tree_is_the_least_with_degree_2k(seed):
    graph, reduced, customers, guards = small_graph(seed)
    tree = k_tree(graph, order_exchanges(graph), guards)
    assert_least(tree, reduced, customers, 2 * guards, customers - guards)


@pytest.mark.parametrize("seed", range(20))
def test_the_degree_tree_is_the_least_for_every_degree(seed):
    graph, reduced, customers, _ = small_graph(seed)
    for degree in range(1, customers + 1):
        tree = degree_tree(graph, order_exchanges(graph), degree)
        assert_least(tree, reduced, customers, degree, customers - degree)
