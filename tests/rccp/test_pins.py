"""Solving keeps pins and locked routes, and its bound and status are true of the pinned problem."""

import math
from collections import Counter

import pytest

from rccp import InputError, Options, Visit, check, solve
from rccp.model import Pin
from rccp.proofs import BAD_INPUT
from tests.enumeration import best_travel, optimum, replay
from tests.small_cases import pinned_case
from tests.support import plan_of, scattered, tiny, tiny_plan


def test_bound_status_and_plan_agree_with_enumeration():
    seen = Counter()
    for seed in range(200):
        instance = pinned_case(seed)
        if any(found.rule in BAD_INPUT for found in check(instance)):
            continue
        best, result = optimum(instance), solve(instance, Options(iterations=40, time_limit=60))
        seen[result.status, math.isfinite(best)] += 1
        assert (result.lower_bound or 0) <= best + 1e-6, seed
        assert result.status != "infeasible" or math.isinf(best), seed
        if result.value is not None:
            replayed = replay(instance, result.plan)
            assert (replayed.broken, replayed.value) == (set(), pytest.approx(result.value)), seed
            assert result.status != "optimal" or result.value == pytest.approx(best), seed
    assert seen["optimal", True] >= 40
    assert seen["infeasible", False] >= 40


def test_a_long_locked_route_leaves_the_others_to_save_travel():
    instance = scattered(7, 1, seed=2, guards=3, min_stops=1, objective="longest")
    instance = instance.replace(locked=plan_of("8 1 2 3").routes)
    result = solve(instance, Options(time_limit=60))
    assert (result.status, result.value) == ("optimal", pytest.approx(optimum(instance)))
    assert replay(instance, result.plan).travel == pytest.approx(best_travel(instance))


def test_many_pins_hold_on_a_larger_instance():
    instance = scattered(120, 3, guards=6, at_most=True)
    pins = tuple(Pin(visit, 2 + index % 5) for index, visit in enumerate(instance.visits[:30]))
    instance = instance.replace(pins=pins, locked=plan_of("121 40 41 42").routes)
    assert not replay(instance, solve(instance, Options(iterations=30)).plan).broken


def test_locked_routes_that_make_every_visit_are_the_optimum():
    plan = plan_of("A 3 4", "B 1 2")
    result = solve(tiny().replace(locked=plan.routes))
    assert (result.status, result.plan) == ("optimal", plan)


def test_the_checker_names_a_broken_pin_and_a_changed_locked_route():
    instance = tiny().replace(pins=(Pin(Visit("3"), 1),), locked=plan_of("A 2 1").routes)
    assert [found.rule for found in check(instance, tiny_plan())] == ["pin", "lock"]


def test_a_pin_to_a_guard_who_is_gone_names_the_site():
    result = solve(tiny().replace(pins=(Pin(Visit("3"), 5),)))
    assert result.status == "infeasible"
    assert "Customer 3 (Museum) must stay with Guard 5" in result.problems[0]


def test_a_visit_cannot_be_pinned_twice():
    with pytest.raises(InputError, match="pinned twice"):
        tiny().replace(pins=(Pin(Visit("3"), 1), Pin(Visit("3"), 2)))
