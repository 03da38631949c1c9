"""Route pricing alone, against enumeration."""

import math
from collections import Counter
from itertools import islice

import numpy as np
import pytest

from rccp import Instance, Options, Plan, Route, Rules, Site, Visit, check, solve
from rccp.bounds.routes import price_routes
from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem
from rccp.model.locks import Locks
from rccp.proofs import blocks_solving
from tests.enumeration import optimum
from tests.small_cases import COMBINATIONS, SHIFT_COMBINATIONS, pinned_case, shift_case, small_case
from tests.support import scattered


@pytest.mark.parametrize(
    ("case", "seeds"),
    [(small_case, len(COMBINATIONS)), (shift_case, len(SHIFT_COMBINATIONS)), (pinned_case, 120)],
)
def test_the_bound_is_true_after_every_step_and_mostly_tight(case, seeds):
    seen = Counter()
    for seed in range(seeds):
        instance = case(seed)
        if any(map(blocks_solving, check(instance))) or not Locks(instance.night).open_visits:
            continue
        problem, best = Problem(instance), optimum(instance)
        if not problem.routes:
            continue
        start = solve(instance, Options(iterations=1)).plan if seed % 2 or problem.longest else None
        ledger = Ledger.starting(problem, Options(iterations=10**9), 0.0, start)
        for _ in islice(price_routes(ledger), 3000):
            assert not ledger.impossible or math.isinf(best), seed
            assert ledger.lower_bound + ledger.fixed <= best * (1 + 1e-9) + 1e-9, seed
        seen["all"] += 1
        seen["tight"] += bool(ledger.impossible) or ledger.lower_bound + ledger.fixed >= 0.98 * best
    assert seen["tight"] >= 0.9 * seen["all"] > 20


def test_workload_limits_are_tried_even_if_the_search_has_no_plan_yet():
    instance = scattered(7, 2, guards=3, objective="longest")
    ledger = Ledger(Problem(instance), Options(iterations=1), 0.0)
    stages = {ledger.stage for _ in price_routes(ledger)}
    assert "trying a workload limit" in stages
    assert 0.9 * optimum(instance) < ledger.lower_bound <= optimum(instance)


def shaken_ring(seed, by):
    """Six customers round a depot, so that many plans tie until the sites are shaken."""
    angles = np.arange(6) * math.pi / 3
    xy = 50 * np.c_[np.cos(angles), np.sin(angles)] + np.random.default_rng(seed).uniform(-by, by, (6, 2))
    sites = [Site(str(place), x, y) for place, (x, y) in enumerate(xy.tolist())]
    return Instance((Site("depot", 0, 0, "depot"), *sites), Rules(guards=2, objective="longest"))


def test_the_last_trial_proves_no_plan_that_is_a_hair_worse_than_the_best():
    seen = Counter()
    for seed in range(12):
        instance = shaken_ring(seed, by=10.0 ** -(1 + seed % 3))
        best = optimum(instance)
        for turn in range(3):
            stops = [Visit(str((place + turn) % 6)) for place in range(6)]
            start = Plan((Route(1, "depot", tuple(stops[:3])), Route(2, "depot", tuple(stops[3:]))))
            ledger = Ledger.starting(Problem(instance), Options(iterations=10**9), 0.0, start)
            seen["a hair worse"] += best * (1 + 1e-6) < ledger.value < best * (1 + 5e-4)
            for _ in price_routes(ledger):
                assert ledger.lower_bound <= best * (1 + 1e-9), (seed, turn)
    assert seen["a hair worse"] >= 10


@pytest.mark.parametrize("seed", range(3))
def test_the_last_trial_proves_a_small_balanced_plan_optimal(seed):
    instance = scattered(10, 2, seed, guards=2, min_stops=1, objective="longest")
    assert solve(instance, Options(iterations=300, time_limit=1e9)).status == "optimal"
