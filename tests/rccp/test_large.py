"""What only large instances need: short cuts that keep every proof true, and refusals."""

import math
import tracemalloc

import numpy as np
import pytest

from rccp import InputError, Job, Options, Plan, Project, Route, check, compiling, solve
from rccp.bounds.forest import pricing
from rccp.editing import by_hand, mending
from rccp.engine import problem
from rccp.engine.jit import new_halt
from rccp.guard_count import fewest_guards
from rccp.proofs import ways
from rccp.proofs.relaxed import Relaxed
from rccp.proofs.tightening import TightWindows
from rccp.search import state
from rccp.variations import vary
from tests.crew_cases import sound_cases
from tests.enumeration import replay
from tests.night_shifts import night_shift
from tests.small_cases import solved_shift_cases
from tests.support import scattered, with_sites


def with_repeats(instance, visits):
    ids = " ".join(site.id for site in instance.customers)
    return with_sites(instance, ids, jobs=(Job(closes="23:00", visits=visits),))


def test_pooled_depots_rule_out_no_plan_and_still_rule_out_some_instances(monkeypatch):
    crews = [(seed, reading.instance, best.value) for seed, reading, best in sound_cases(240)]
    solved = solved_shift_cases() + [case for case in crews if case[2] < math.inf]
    cases = [(seed, instance, best, TightWindows(Relaxed(instance.night))) for seed, instance, best in solved]
    monkeypatch.setattr(ways, "_MOST_TRIPS", 0)
    proven = set()
    for seed, instance, best, exact in cases:
        pooled, found = TightWindows(Relaxed(instance.night)), check(instance)
        assert len(pooled.possible) == 1
        assert (pooled.alone() <= exact.alone() + 1e-9).all(), seed
        assert math.isinf(best) or not found, seed
        proven |= {obstacle.rule for obstacle in found}
    assert {"no_return", "tied_depot"} <= proven


def test_the_nearest_depots_give_the_same_trips_and_bound_as_all(monkeypatch):
    def measured():
        posed = problem.Problem(scattered(60, 30, grid=9, guards=6))
        prices, hints = np.zeros((1, 90)), np.empty((0, 2), np.int64)
        return *posed.round_trips, pricing.Pricer(posed, new_halt()).price(prices, hints, new_halt()).bound

    exact = measured()
    for module in (problem, pricing):
        monkeypatch.setattr(module, "MANY_LEGS", 0)
    assert measured() == pytest.approx(exact)


def test_visits_at_one_point_do_not_all_have_the_same_neighbours():
    nearest = problem.Problem(scattered(1500, grid=1)).nearest[:1500]
    assert np.bincount(nearest.ravel()).max() < 100
    assert (nearest != np.arange(1500)[:, None]).all()


def test_short_sweeps_still_lead_to_a_valid_plan(monkeypatch):
    monkeypatch.setattr(state, "_SWEEP_WORK", 3000)
    for instance in (scattered(300, guards=120), night_shift(250, 2, 25, seed=1, slack=1.0)[0]):
        assert not replay(instance, solve(instance, Options(iterations=20, time_limit=1e9)).plan).broken


def test_thousands_of_depots_take_no_table_of_depots_and_visits():
    instance = scattered(4000, 4000, guards=20, max_duration=1e6)
    compiling.load("auto")
    tracemalloc.start()
    try:
        result = solve(instance, Options(iterations=1, time_limit=1e9))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert result.status == "feasible"
    assert peak < 4000 * 4000 * 4


def test_what_would_not_fit_is_refused():
    many = with_repeats(scattered(12, guards=1000), 1000)
    with pytest.raises(InputError, match="12,001 visits and depots with a matrix"):
        solve(many.with_times(np.ones((13, 13))))
    with pytest.raises(InputError, match="12,000 visits for counting guards"):
        fewest_guards(many)
    with pytest.raises(InputError, match="fewer nights"):
        vary(many, Plan(()), 366)
    with pytest.raises(InputError, match="multipliers"):
        solve(scattered(5000, guards=2500), Options(method="paper"))


def test_thousands_of_visits_are_not_placed_one_by_one():
    instance = scattered(4000, guards=2)
    routes = (Route(1, "4001", instance.visits[:2]), Route(2, "4001", instance.visits[2:]))
    with pytest.raises(InputError, match="not 3,998"):
        mending.insert_missing(Project(instance, Plan(routes[:1])))
    with pytest.raises(InputError, match="not 3,998"):
        by_hand.give_stops(Project(instance, Plan(routes)), instance.visits, 1)
    project, changes = mending.send_away(Project(instance, Plan(routes)), 2)
    assert (project.instance.rules.away, project.plan.routes) == ((2,), routes[:1])
    assert "3,998 stops" in changes[0]
