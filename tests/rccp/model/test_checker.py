import math

import numpy as np
import pytest

from rccp import Guard, Instance, Job, Project, Result, Route, Visit, check
from rccp.model import Pin, evaluate, schedule
from tests.support import plan_of, tiny, tiny_plan, with_sites


def test_a_valid_plan_passes_and_is_timed():
    assert check(tiny(), tiny_plan()) == ()
    route = schedule(tiny().night, tiny_plan().routes)[0]
    assert [stop.arrival for stop in route.stops] == [3, 7]
    assert (route.last_leg, route.travel, route.duration) == (5, 12, 12)


@pytest.mark.parametrize(
    ("routes", "rule", "words"),
    [
        (["A 1 2 3 4"], "guards", "1 route for 2 guards"),
        (["A 1 2 3", "B 4"], "min_stops", "Guard 2 has 1 stop"),
        (["A 1 2 3", "B 3 4"], "repeated", "Customer 3 (Museum) is visited 2 times"),
        (["A 1 2", "B 3 3"], "unserved", "Customer 4 (Mill) is not visited"),
        (["A 1 2", "1 3 4"], "depot", "not a depot"),
        (["A 1 2 B", "B 3 4"], "unknown_stop", "not a customer"),
    ],
)
def test_each_broken_rule_is_named(routes, rule, words):
    assert any(found.rule == rule and words in found.message for found in check(tiny(), plan_of(*routes)))


def test_a_guard_cannot_drive_two_routes():
    first, second = tiny_plan().routes
    plan = tiny_plan().replace(routes=(first, Route(1, second.depot, second.stops)))
    assert [found.message for found in check(tiny(), plan)] == ["Guard 1 has 2 routes."]


def test_a_leg_without_a_way_is_a_violation():
    table = np.ones((6, 6))
    table[2, 3] = math.inf
    assert [found.rule for found in check(tiny().with_times(table), tiny_plan())] == ["no_way"]
    assert not check(tiny().with_times(table), plan_of("A 2 1", "B 3 4"))


def test_an_instance_without_a_plan_says_what_is_missing():
    assert [found.rule for found in check(Instance())] == ["no_depot", "no_customers"]
    assert [found.rule for found in check(tiny(guards=3))] == ["too_few_customers"]


def with_bank(project, **changes):
    return project.replace(instance=with_sites(project.instance, "1", **changes))


def test_a_bound_outlives_a_renaming_but_not_a_move():
    solved = Project(tiny()).solved(Result(plan=tiny_plan(), value=24, lower_bound=20))
    assert evaluate(with_bank(solved, name="Post office", x=3.0)).gap == pytest.approx(0.2)
    moved = evaluate(with_bank(solved, x=2))
    assert (moved.stale, moved.lower_bound, moved.gap) == (True, None, None)


def test_a_broken_plan_has_no_gap():
    project = Project(tiny()).solved(Result(plan=plan_of("A 1 2"), lower_bound=10))
    assert evaluate(project).gap is None


def test_a_bound_that_the_plan_refutes_is_dropped():
    evaluation = evaluate(Project(tiny()).solved(Result(plan=tiny_plan(), lower_bound=30)))
    assert (evaluation.lower_bound, evaluation.optimal) == (None, False)


@pytest.mark.parametrize(
    ("instance", "routes", "messages"),
    [
        (tiny(at_most=True), ["A 1 2 3 4"], []),
        (tiny(at_most=True), ["A 1 2 3 4", "B"], ["Guard 2 has 0 stops; the least is 2."]),
        (
            tiny(guards=1, at_most=True),
            ["A 1 2", "B 3 4"],
            ["The plan has 2 routes for 1 guard.", "There is no guard 2 on duty."],
        ),
        (tiny(min_stops=1, max_stops=3), ["A 1 2 3", "B 4"], []),
        (tiny(min_stops=1, max_stops=2), ["A 1 2 3", "B 4"], ["Guard 1 has 3 stops; the most is 2."]),
        (with_sites(tiny(), "A B", min_guards=1, max_guards=1), ["A 1 2", "B 3 4"], []),
        (
            with_sites(tiny(), "A B", min_guards=1, max_guards=1),
            ["A 1 2", "A 3 4"],
            [
                "Depot A (West depot) has 2 guards; the most is 1.",
                "Depot B (East depot) has 0 guards; the least is 1.",
            ],
        ),
        (with_sites(tiny(), "1", min_guards=5), ["A 1 2", "B 3 4"], []),
    ],
)
def test_idle_guards_stop_limits_and_staffing(instance, routes, messages):
    assert [found.message for found in check(instance, plan_of(*routes))] == messages


def test_only_a_valid_plan_has_idle_guards():
    assert evaluate(Project(tiny(guards=3, at_most=True), tiny_plan())).idle == [3]
    assert evaluate(Project(tiny(guards=3), tiny_plan())).idle == []


@pytest.mark.parametrize(("old", "new", "kept"), [(22, 20, 22), (20, 22, 22), (22, None, 22), (30, 20, 20)])
def test_solving_again_keeps_the_better_bound_unless_the_plan_refutes_it(old, new, kept):
    project = Project(tiny(), tiny_plan(), old, tiny().fingerprint)
    result = Result(plan=tiny_plan(), value=24, lower_bound=new)
    assert project.solved(result).lower_bound == kept
    assert with_bank(project, x=2).solved(result).lower_bound == new


def test_a_broken_pin_is_listed_before_a_broken_lock_and_both_before_a_routes_faults():
    instance = tiny(max_duration=1).replace(pins=(Pin(Visit("1"), 1),), locked=tiny_plan().routes[1:])
    rules = [found.rule for found in check(instance, plan_of("A 3 2", "B 1 4"))]
    assert rules == ["pin", "lock", "shift", "shift"]


@pytest.mark.parametrize(("held", "needed"), [("Süd", "su\u0308d"), ("ｂａｎｋ", "Bank"), ("ドア", "ﾄﾞｱ")])
def test_a_skill_is_the_same_however_its_letters_are_stored(held, needed):
    instance = with_sites(tiny(crew=(Guard(skills=(held,)), Guard())), "1", jobs=(Job(needs=(needed,)),))
    assert check(instance, tiny_plan()) == ()
    assert [found.rule for found in check(instance, plan_of("A 3 2", "B 1 4"))] == ["skills"]
