"""The search alone, without help from the bound."""

import math

import numpy as np
import pytest

from rccp import Instance, Job, Options, Rules, Site, check, search, solve
from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem
from rccp.engine.reporter import Reporter
from rccp.proofs import blocks_solving
from tests.enumeration import best_travel, optimum, replay
from tests.night_shifts import night_shift
from tests.small_cases import COMBINATIONS, SHIFT_COMBINATIONS, shift_case, small_case
from tests.support import scattered, tiny


def searched(instance, iterations, start=None, until=0.0):
    problem = Problem(instance)
    ledger = Ledger(problem, Options(iterations=iterations), 0.0, problem.tours(start) if start else None)
    for _ in search.worker(ledger):
        if ledger.stopped or ledger.value <= until + 1e-9:
            break
    return Reporter(ledger).result()


def test_the_search_finds_the_enumerated_optimum_under_every_combination_of_rules():
    for seed in range(2 * len(COMBINATIONS)):
        instance = small_case(seed)
        if math.isfinite(best := optimum(instance)):
            assert searched(instance, 200, until=best).value == pytest.approx(best), seed


def test_a_grid_is_toured_without_a_diagonal():
    sites = [Site(f"{x},{y}", x, y, "customer" if x or y else "depot") for x in range(20) for y in range(20)]
    assert searched(Instance(tuple(sites), Rules()), 300, until=400).value == pytest.approx(400)


@pytest.mark.parametrize("guards", [2, 4, 9])
def test_an_earlier_plan_is_repaired_after_sites_and_guards_changed(guards):
    before = scattered(60, 3, guards=4)
    plan = searched(before, 10).plan
    after = before.replace(sites=(*before.sites[5:-1], Site("new", 50, 50)), rules=Rules(guards=guards))
    repaired = searched(after, 1, start=plan, until=math.inf).plan
    assert not check(after, repaired)

    def legs(plan):
        return {leg for route in plan.routes for leg in zip(route.stops, route.stops[1:], strict=False)}

    assert len(legs(plan) & legs(repaired)) >= 10


def test_under_shift_rules_a_full_plan_replays_and_a_partial_one_only_lacks():
    solvable = found = 0
    for seed in range(len(SHIFT_COMBINATIONS)):
        instance = shift_case(seed)
        if any(map(blocks_solving, check(instance))):
            continue
        best = optimum(instance)
        result = searched(instance, 30, until=best if math.isfinite(best) else 0.0)
        if result.value is not None:
            replayed = replay(instance, result.plan)
            assert (replayed.broken, replayed.value) == (set(), pytest.approx(result.value)), seed
        elif result.plan is not None:
            assert not {found.rule for found in check(instance, result.plan)} & {
                "window",
                "shift",
                "tied_depot",
            }
        solvable += math.isfinite(best)
        found += result.value == pytest.approx(best)
    assert found >= 0.95 * solvable  # without the triangle inequality, insertion cannot reach every plan


@pytest.mark.parametrize("seed", range(6))
def test_among_the_best_balanced_plans_the_shortest_is_returned(seed):
    instance = scattered(6, 2, seed, guards=3, min_stops=1, objective="longest")
    result = solve(instance, Options(iterations=100, time_limit=1e9))
    assert result.value == pytest.approx(optimum(instance))
    assert replay(instance, result.plan).travel == pytest.approx(best_travel(instance))


@pytest.mark.parametrize("seed", range(3))
def test_a_tight_night_shift_gets_a_full_plan(seed):
    instance, _ = night_shift(100, 3, 8, seed)
    assert not replay(instance, searched(instance, 1000, until=1e9).plan).broken


def test_a_partial_plan_gives_up_many_low_priorities_for_one_high_one():
    near = [Site(f"near {number}", 1, number / 10, jobs=(Job(service=10),)) for number in range(5)]
    far = Site("far", -25, 0, jobs=(Job(service=5, priority=2),))
    instance = Instance((Site("depot", 0, 0, "depot"), *near, far), Rules(max_duration=60, min_stops=1))
    result = solve(instance, Options(iterations=200))
    assert (result.value, result.gap) == (None, None)
    assert result.status in ("infeasible", "unknown")
    assert {visit.customer for visit in result.plan.unserved} == {site.id for site in near}


def test_a_partial_plan_leaves_out_a_site_that_no_way_leads_to():
    table = np.ones((6, 6))
    table[:, 5] = math.inf
    result = solve(tiny(min_stops=1).with_times(table), Options(time_limit=60))
    assert result.status == "infeasible"
    assert [visit.customer for visit in result.plan.unserved] == ["4"]
