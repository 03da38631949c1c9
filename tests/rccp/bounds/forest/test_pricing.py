import numba
import numpy as np
import pytest
from scipy.cluster.hierarchy import cophenet, linkage

from rccp.bounds.forest.ordering import EXACT, new_ranking, sort
from rccp.engine.jit import new_halt
from rccp.engine.problem import Problem
from rccp.travel import GreatCircle, Plane
from tests.support import scattered

from .support import ascended, clustered, located, priced_at_random

_RANDOM = np.random.default_rng(0)
_HALF = _RANDOM.integers(9, size=(82, 82)) * 1.0
CASES = {
    "clusters": clustered(600, 4, 8, 3, guards=5),
    "rounded": scattered(600, 2, guards=3).replace(travel=Plane(rounding="nearest")),
    "sphere": located(_RANDOM.uniform(-60, 60, (1520, 2)), guards=2).replace(
        travel=GreatCircle(), coordinates="geographic"
    ),
    "table": scattered(80, 2, guards=3).with_times(_HALF + _HALF.T),
}


def dense(problem, penalties):
    """The priced times between visits, and their single linkage by SciPy."""
    visits = problem.site_of[: problem.visits]
    weights = problem.instance.minutes(visits[:, None], visits[None, :]) + penalties[:, None] + penalties
    pairs = weights[np.triu_indices(len(weights), 1)]
    return weights, linkage(pairs - pairs.min(), "single"), pairs.min()


@pytest.mark.parametrize("name", CASES)
def test_the_tree_and_the_alpha_nearest_are_those_of_all_edges(name):
    problem = Problem(CASES[name])
    pricer, priced = priced_at_random(problem, 1, 3.0)
    weights, merges, offset = dense(problem, priced.prices[0, : problem.visits])
    assert priced.tree.weights == pytest.approx(merges[:, 2] + offset)

    alphas = np.full(weights.shape, np.inf)
    pairs = np.triu_indices(len(weights), 1)
    alphas[pairs] = alphas[pairs[::-1]] = weights[pairs] - cophenet(merges) - offset
    found = np.take_along_axis(alphas, pricer.nearest(priced, 6, new_halt()), axis=1)
    assert np.abs(found - np.sort(alphas)[:, :6]).max() <= 2e-6 * np.abs(priced.tree.weights).max()


@pytest.mark.parametrize("name", ["clusters", "table"])
def test_the_published_bound_is_what_all_edges_give(name):
    ledger = ascended(CASES[name])
    problem, penalties, guards = ledger.problem, ledger.guide.penalties, ledger.problem.guards
    _, merges, offset = dense(problem, penalties)
    visits, depots = np.split(problem.site_of, [problem.visits])
    legs = problem.instance.minutes(visits[:, None], depots[None, :]).min(axis=1) + penalties
    forest = (merges[: problem.visits - guards, 2] + offset).sum()
    value = forest + np.sort(legs)[: 2 * guards].sum() - 2 * penalties.sum()
    assert ledger.lower_bound == pytest.approx(np.ceil(value - 1e-9) if name == "table" else value)


def test_the_exact_sort_tells_neighbouring_floats_apart():
    values = np.array([0.0, 1.0, -1.0, 1e300, -1e-300, 3.7, -3.7])
    values = np.concatenate([values, np.nextafter(values, np.inf), np.nextafter(values, -np.inf)])
    ranking = new_ranking(len(values))
    ranking.weights[:] = values
    numba.njit(lambda ranking: sort(ranking, EXACT))(ranking)
    assert (values[ranking.order[0]] == np.sort(values)).all()
