import numpy as np
import pytest

from rccp import InputError, Options, solve
from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem
from rccp.engine.supervisor import take_turns
from rccp.lagrange import workers
from rccp.lagrange.subgradient import StepRule
from rccp.model import PaperSteps
from tests.enumeration import optimum
from tests.support import scattered


@pytest.mark.parametrize("seed", range(45))
def test_no_bound_exceeds_the_enumerated_optimum(seed):
    instance = scattered(
        6 + seed % 2, 1 + seed % 3, seed, grid=3 if seed % 5 < 2 else None, guards=1 + seed // 15
    )
    if seed % 5 == 4:  # symmetric, but not metric
        half = np.random.default_rng(seed).integers(0, 9, (len(instance.sites),) * 2) ** 2
        instance = instance.with_times(half + half.T)
    problem = Problem(instance)
    ledger = Ledger(problem, Options(method="paper", iterations=200, seed=seed), 0.0)
    take_turns(workers(problem), ledger)
    assert ledger.lower_bound - 1e-9 <= optimum(instance) <= ledger.value + 1e-9


def test_the_gap_closes_to_the_papers_ten_percent():
    result = solve(
        scattered(40, 3, guards=4), Options(method="paper", gap=0.1, iterations=5000, time_limit=60)
    )
    assert result.gap <= 0.1


def test_alpha_is_halved_when_the_bound_stalls_and_set_back_when_tiny():
    rule = StepRule(PaperSteps(alpha=2, patience=2, least_alpha=0.75))
    assert [rule.length(upper=6, bound=5, squared_norm=1) for _ in range(6)] == [2, 2, 1, 1, 2, 2]


def test_times_that_differ_by_direction_are_refused():
    instance = scattered(2).with_times([[0, 1, 2], [3, 0, 4], [5, 6, 0]])
    with pytest.raises(InputError, match="differ by direction"):
        solve(instance, Options(method="paper"))
