import math
from functools import cache
from itertools import islice

import numpy as np
import pytest

from rccp.bounds.cuts import prove, stage
from rccp.engine.reporter import Reporter
from tests.enumeration import optimum
from tests.small_cases import COMBINATIONS, small_case
from tests.support import scattered

from .support import medium_case, new_ledger, optimum_by_subsets


@cache
def solved_small_cases():
    return [(case, optimum(case)) for case in map(small_case, range(len(COMBINATIONS)))]


def run(instance, best, known=math.inf):
    """Run to the end, knowing the value of a plan. The bound must be true after every step."""
    ledger = new_ledger(instance)
    ledger.value = known
    for _ in prove(ledger):
        assert ledger.lower_bound <= best * (1 + 1e-9)
        assert not ledger.impossible or best == math.inf
    return ledger


def assert_solved(ledger, best):
    result = Reporter(ledger).result()  # which puts the plan through the checker
    if best == math.inf:
        assert result.status == "infeasible"
    else:
        assert (result.status, result.value) == ("optimal", pytest.approx(best))


@pytest.mark.parametrize("excess", [math.inf, 50, 0.01], ids=["no plan", "a poor plan", "a good plan"])
def test_small_cases_end_as_enumeration_does(excess):
    for instance, best in solved_small_cases():
        if new_ledger(instance).problem.routes:
            assert_solved(run(instance, best, best + excess), best)


def test_an_optimal_plan_is_proven_and_not_replaced():
    for instance, best in solved_small_cases():
        if best < math.inf:
            ledger = run(instance, best, best)
            assert ledger.lower_bound == pytest.approx(best, rel=1e-6)
            assert ledger.tours is None


@pytest.mark.parametrize("seed", range(12))
def test_medium_cases_agree_with_dynamic_programming(seed):
    instance = medium_case(seed)
    best = optimum_by_subsets(instance)
    assert_solved(run(instance, best), best)
    assert_solved(run(instance, best, best * 1.001), best)


@pytest.mark.parametrize("scale", [1e-6, 1e7])
def test_the_unit_of_time_does_not_matter(scale):
    instance = scattered(40, 3, guards=5)
    best = run(instance, math.inf).value * scale
    sites = np.arange(43)
    assert_solved(run(instance.with_times(instance.minutes(sites[:, None], sites) * scale), best), best)


def test_a_plan_that_arrives_midway_is_used():
    instance = scattered(60, 4, seed=2, guards=8)
    tours, best = run(instance, math.inf).best()
    for delay in (0, 5, 20, 40):
        ledger = new_ledger(instance)
        for step, _ in enumerate(prove(ledger)):
            if step == delay:
                ledger.offer(tours, best)
            assert ledger.lower_bound <= best
        assert_solved(ledger, best)


def test_a_halt_within_any_step_ends_the_stage_with_a_true_bound():
    instance = scattered(30, 3, seed=1, guards=6)
    best = run(instance, math.inf).value
    for steps in range(1, 40):
        ledger = new_ledger(instance)
        running = prove(ledger)
        list(islice(running, steps))
        ledger.stop()
        assert len(list(running)) <= 15
        assert ledger.lower_bound <= best
        assert not ledger.impossible


def test_two_runs_take_the_same_steps():
    def trace():
        ledger = new_ledger(scattered(50, 3, guards=6))
        return [(ledger.lower_bound, ledger.value) for _ in prove(ledger)]

    assert trace() == trace()


def test_too_many_edges_are_not_listed(monkeypatch):
    monkeypatch.setattr(stage, "MOST_EDGES", 100)
    assert list(prove(new_ledger(scattered(20)))) == []
