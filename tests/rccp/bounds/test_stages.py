import math

import pytest

from rccp.bounds import worker
from rccp.engine.reporter import Reporter
from tests.enumeration import optimum
from tests.small_cases import COMBINATIONS, small_case
from tests.support import scattered

from .cuts.support import new_ledger


def test_the_stages_alone_settle_small_cases():
    for seed in range(1000, 1000 + len(COMBINATIONS), 3):
        instance = small_case(seed)
        best, ledger = optimum(instance), new_ledger(instance)
        if not ledger.problem.routes:
            continue
        for _ in worker(ledger):
            assert ledger.impossible or ledger.lower_bound <= best * (1 + 1e-9), seed
        result = Reporter(ledger).result()
        expected = ("infeasible", None) if best == math.inf else ("optimal", pytest.approx(best))
        assert (result.status, result.value) == expected, seed


def test_cuts_take_over_from_the_forest_and_raise_its_bound():
    ledger = new_ledger(scattered(60, 3, guards=6))
    reached = {}
    for _ in worker(ledger):
        reached[ledger.stage] = ledger.lower_bound
    forest = [bound for stage, bound in reached.items() if stage not in ("cutting planes", "branching")]
    assert 0 < max(forest) < reached["cutting planes"] <= ledger.value
