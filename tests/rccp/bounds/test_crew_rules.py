"""Each stage of the bound alone against the oracle, on nights with a crew and contracts."""

import math
from itertools import islice

import numpy as np
import pytest

from rccp import Options, check
from rccp.bounds import soft, worker
from rccp.bounds.cuts import prove
from rccp.bounds.forest import ascend
from rccp.bounds.routes import price_routes
from rccp.bounds.trips import Trips
from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem
from rccp.engine.reporter import Reporter
from rccp.model.locks import Locks
from tests.crew_cases import random_plan, sound_cases
from tests.oracle import broken_rules


def soft_stage(ledger):
    """One step for each hundred, as its steps are so many."""
    return islice(soft.soft_bound(ledger), 0, 1200, 100) if soft.suits(ledger.problem) else ()


STAGES = {
    "forest": ascend,
    "trips": lambda ledger: Trips(ledger).weigh(),
    "cuts": prove,
    "routes": price_routes,
    "soft": soft_stage,
    "all": worker,
}


def reaches_the_bound(instance):
    """Whether a solve would start the bound. It does not once the quick proofs have found an obstacle."""
    return not check(instance) and Locks(instance.night).open_visits


def worse_plan(seed, reading, best):
    """A valid plan that may not be the best, so that a stage has something to prove too much about."""
    random = np.random.default_rng(seed)
    plans = (random_plan(reading, random, best.plan) for _ in range(10 if best.plan else 0))
    return next((plan for plan in plans if plan != best.plan and not broken_rules(reading, plan)), None)


def assert_true_bound(stage, seed, reading, best):
    """Returns whether the stage came within 2% of the optimum, or proved that there is none."""
    start = worse_plan(seed, reading, best) if seed // 48 % 2 else None
    ledger = Ledger.starting(Problem(reading.instance, start), Options(iterations=10**9), 0.0, start)
    for _ in islice(STAGES[stage](ledger), 200):
        pass
    bound = ledger.lower_bound + ledger.fixed
    assert not ledger.impossible or math.isinf(best.value), (seed, ledger.impossible)
    assert bound <= best.value * (1 + 1e-9) + 1e-9, (seed, bound, best.value)
    assert not best.plan or ledger.least_routes <= len(best.plan.routes), seed
    result = Reporter(ledger).result()
    assert result.value is None or not broken_rules(reading, result.plan), seed
    return bool(ledger.impossible) or bound >= 0.98 * best.value


@pytest.mark.parametrize(
    ("stage", "count", "tight"),
    [
        ("forest", 144, 0.3),
        ("trips", 480, 0.1),
        ("cuts", 96, 0.6),
        ("routes", 144, 0.7),
        ("soft", 96, 0.4),
        ("all", 48, 0.6),
    ],
)
def test_no_stage_passes_the_optimum_or_denies_a_plan(stage, count, tight):
    cases = [case for case in sound_cases(count) if reaches_the_bound(case[1].instance)]
    assert sum(assert_true_bound(stage, *case) for case in cases) >= tight * len(cases) > 0
