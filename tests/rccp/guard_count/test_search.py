import math

import pytest

from rccp import InputError, Instance, Job, Options, Result, Rules, Site, check
from rccp.guard_count import chart_around, fewest_guards, search, with_guards
from rccp.model import Pin
from tests.enumeration import optimum
from tests.support import PATIENCE, plan_of, scattered, tiny, with_sites

UNHURRIED = Options(time_limit=PATIENCE)


def hour_each(customers, **rules):
    """Visits of an hour, close to the depot: a guard's 150 minutes hold two."""
    sites = (Site(str(i), i % 3, i // 3 + 1, jobs=(Job(service=60),)) for i in range(customers))
    return Instance((Site("D", 0, 0, "depot"), *sites), Rules(max_duration=150, min_stops=1, **rules))


def test_without_limits_one_guard_is_enough():
    count = fewest_guards(tiny(), UNHURRIED)
    assert (count.found, count.least, count.instance.rules.guards) == (1, 1, 1)
    assert count.result.value == pytest.approx(optimum(count.instance))


@pytest.mark.parametrize("objective", ["total", "longest"])
def test_the_answer_is_a_valid_plan_under_the_rules_as_given(objective):
    instance = hour_each(9, objective=objective)
    reports = []
    count = fewest_guards(instance, UNHURRIED, on_progress=reports.append)
    assert count.found == 5
    assert 4 <= count.least <= 5
    assert count.instance == with_guards(instance, 5)
    assert not check(count.instance, count.result.plan)
    assert count.result.lower_bound <= count.result.value
    assert all(report.least <= 5 <= (report.found or 5) for report in reports)
    assert any(report.trying for report in reports)


@pytest.mark.parametrize("seed", range(4))
def test_both_numbers_agree_with_enumeration(seed):
    instance = scattered(6, 2, seed, min_stops=1 + seed % 2, max_duration=170 + 10 * seed)
    workable = [k for k in range(1, 7) if math.isfinite(optimum(with_guards(instance, k)))]
    count = fewest_guards(instance, UNHURRIED)
    assert count.found == min(workable, default=None)
    assert not workable or count.least <= workable[0]
    assert not any(trial.k in workable for trial in count.trials if trial.status == "infeasible")


@pytest.mark.parametrize("at_most", [False, True])
@pytest.mark.parametrize("seed", range(10))
def test_pins_and_locks_keep_their_guards_and_the_count_stays_true(seed, at_most):
    instance = scattered(6, 2, seed, min_stops=1 + seed % 2, max_stops=3 + seed % 4, at_most=at_most)
    locked = tuple(route.replace(guard=2) for route in plan_of("7 5 6").routes) if seed % 3 == 0 else ()
    instance = instance.replace(pins=(Pin(instance.visits[0], (3, 1, 4, 7, 3)[seed % 5]),), locked=locked)
    workable = [k for k in range(1, 8) if math.isfinite(optimum(with_guards(instance, k)))]
    count = fewest_guards(instance, UNHURRIED)
    assert count.found == count.least == min(workable, default=None)
    assert (count.instance.pins, count.instance.locked) == (instance.pins, locked)
    assert not workable or not check(count.instance, count.result.plan)


@pytest.mark.parametrize(("pinned_to", "needed"), [(1, 2), (3, 2), (5, 4)])
def test_a_pin_beyond_an_absent_guard_counts_only_those_on_duty(pinned_to, needed):
    instance = scattered(8, guards=5, away=(2,), max_stops=4)
    count = fewest_guards(instance.replace(pins=(Pin(instance.visits[0], pinned_to),)), UNHURRIED)
    assert count.found == count.least == needed
    assert [route.guard for route in count.result.plan.routes] == [1, 3, 4, 5][:needed]
    assert not check(count.instance, count.result.plan)


def test_too_many_guards_in_the_file_prove_nothing_about_fewer():
    count = fewest_guards(scattered(6, guards=5, max_stops=3), UNHURRIED)
    assert (count.found, count.least) == (2, 2)


def test_a_visit_out_of_reach_is_named_and_no_number_is_given():
    instance = with_sites(tiny(max_duration=100), "4", x=500)
    count = fewest_guards(instance, UNHURRIED)
    assert (count.found, count.least, count.result.status) == (None, None, "infeasible")
    assert "Mill" in " ".join(count.result.problems)
    assert chart_around(count, UNHURRIED) is count


def test_full_depots_are_given_as_the_reason():
    count = fewest_guards(with_sites(scattered(9, max_stops=3), "10", max_guards=2), UNHURRIED)
    assert count.least is None
    assert "depot" in " ".join(count.result.problems)


def test_bad_input_is_refused():
    with pytest.raises(InputError, match="Bank"):
        fewest_guards(with_sites(tiny(), "1", depot="Z"))


def test_a_search_that_finds_nothing_proves_nothing(monkeypatch):
    for name in ("solve", "solve_unfinished"):
        monkeypatch.setattr(search, name, lambda *_, **__: Result())
    count = fewest_guards(scattered(20, max_stops=10), UNHURRIED)
    assert (count.found, count.least, count.result.status) == (None, 2, "unknown")


def test_a_stop_keeps_the_first_plan():
    reports = []
    count = fewest_guards(
        hour_each(9),
        Options(time_limit=3600),
        on_progress=reports.append,
        should_stop=lambda: any(report.found for report in reports),
    )
    assert not check(count.instance, count.result.plan)


def test_the_chart_holds_a_true_trial_for_each_number_around_the_answer():
    count = chart_around(fewest_guards(scattered(8, max_stops=3), UNHURRIED), UNHURRIED)
    assert [trial.k for trial in count.trials] == [1, 2, 3, 4]  # a fifth guard would lack two stops
    assert [trial.status for trial in count.trials[:2]] == ["infeasible"] * 2
    for trial in count.trials[2:]:
        assert not check(with_guards(count.instance, trial.k), trial.result.plan)
        assert trial.total == pytest.approx(trial.result.value)
        assert trial.total / trial.k <= trial.longest < trial.total


@pytest.mark.parametrize(("away", "working"), [((1,), [2, 3]), ((2, 3), [1, 4]), ((5,), [1, 2])])
def test_guards_who_are_away_are_not_counted_and_get_no_route(away, working):
    count = fewest_guards(tiny(guards=5, max_stops=2, away=away), Options(time_limit=60, iterations=50))
    assert (count.found, count.least) == (2, 2)
    assert [route.guard for route in count.result.plan.routes] == working
    assert not check(count.instance, count.result.plan)
