"""The search alone against the oracle, on nights with a crew and contracts."""

import math

import pytest

from rccp import Options, check, search
from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem
from rccp.engine.reporter import Reporter
from rccp.model.locks import Locks
from rccp.proofs import blocks_solving
from tests.crew_cases import sound_cases
from tests.oracle import broken_rules

LACKING = {"unserved", "min_stops", "guards", "staffing"}


def reaches_the_search(instance):
    return not any(map(blocks_solving, check(instance))) and Locks(instance.night).open_visits


def assert_sound_search(seed, reading, best):
    """Returns whether it found the optimum."""
    ledger = Ledger(Problem(reading.instance), Options(iterations=40 if best.plan else 4), 0.0)
    for _ in search.worker(ledger):
        if ledger.stopped or ledger.value + ledger.fixed <= best.value + 1e-9 < math.inf:
            break
    result = Reporter(ledger).result()
    if result.plan is not None:
        assert broken_rules(reading, result.plan) <= (LACKING if result.value is None else set()), seed
    assert result.value is None or result.value >= best.value - 1e-7, seed
    return result.value == pytest.approx(best.value)


def test_the_search_keeps_the_rules_and_nearly_always_finds_the_optimum():
    cases = [case for case in sound_cases(288) if reaches_the_search(case[1].instance)]
    found = sum(assert_sound_search(*case) for case in cases)
    assert found >= 0.97 * sum(best.plan is not None for _, _, best in cases) > 0
