"""Every cut that is ever written must hold for every plan, not only for the best one."""

import numpy as np
import pytest

from rccp.bounds.cuts import separation
from rccp.bounds.cuts.edges import all_edges, shape_of
from rccp.bounds.cuts.inequalities import coefficients, written
from rccp.bounds.cuts.plans import names_in, plan_from
from rccp.bounds.cuts.proof import Proof
from rccp.engine.jit import new_halt
from rccp.engine.problem import Problem
from tests.support import scattered

RULES = [{}, {"min_stops": 1}, {"min_stops": 4}, {"max_stops": 9}, {"at_most": True, "min_stops": 1}]


def solve_and_collect(instance, monkeypatch):
    """The cuts written and the plans found in the first steps of a proof."""
    batches, plans = [], []

    def keep(draft):
        cuts = written(draft)
        batches.append(cuts.take(np.arange(len(cuts.limits))))
        return cuts

    monkeypatch.setattr(separation, "written", keep)
    proof = Proof(Problem(instance), new_halt(), plans.append)
    for _ in zip(range(250), proof.steps(), strict=False):
        pass
    return batches, plans


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("rules", RULES, ids=str)
def test_cuts_from_one_instance_hold_for_the_plans_of_similar_ones(rules, directed, monkeypatch):
    instance, random = scattered(24, 3, seed=3, guards=4, **rules), np.random.default_rng(0)
    sites = np.arange(27)
    batches, plans = [], []
    for _ in range(4):
        noise = random.uniform(1, 1.5, (27, 27))
        table = instance.minutes(sites[:, None], sites) * (noise if directed else noise + noise.T)
        more_batches, more_plans = solve_and_collect(instance.with_times(table), monkeypatch)
        batches, plans = batches + more_batches, plans + more_plans
    problem = Problem(instance.with_times(table))
    shape = shape_of(problem)
    edges = all_edges(problem, shape)
    assert len(plans) >= 2
    assert sum(len(cuts.limits) for cuts in batches) > 100
    for tours in plans:
        values = np.isin(edges.names(shape), names_in(tours, shape)) * np.where(
            edges.tails < shape.twins, 1, 2
        )
        values[-3:] = 2 * np.bincount(tours.depots[np.diff(tours.starts) > 0] - 24, minlength=3)
        assert plan_from(edges.take(values > 0), shape, problem) is not None
        for cuts in batches:
            assert (coefficients(cuts, edges, shape) @ values <= cuts.limits).all()


def test_any_duals_give_a_true_bound():
    random = np.random.default_rng(0)
    plans = []
    proof = Proof(Problem(scattered(30, 3, guards=5, min_stops=1)), new_halt(), plans.append)
    seen = []
    for _ in proof.steps():
        program = proof._program
        if not proof.branches and not plans and len(program.cuts.limits):
            duals = program.simplex.solution()[2]
            seen += [
                program.price(duals + random.normal(0, size, len(duals))).bound for size in (1e-3, 1, 100)
            ]
    assert 0.9 * proof.upper < max(seen) <= proof.upper
