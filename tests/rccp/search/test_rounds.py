"""The search alone, without help from the bound."""

import math

import pytest

from rccp import Instance, Options, Rules, Site, check, search
from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem
from rccp.engine.reporter import Reporter
from tests.enumeration import optimum
from tests.small_cases import COMBINATIONS, small_case
from tests.support import scattered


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
