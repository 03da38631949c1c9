"""Windows, slots, schedules and the checker agree with the replay, which shares no code with them."""

import math
from itertools import product

import numpy as np
import pytest

from rccp import Plan, Route, check
from rccp.model import Job, Project, evaluate
from tests.enumeration import best_travel, calls_of, optimum, replay
from tests.oracle import Reading
from tests.small_cases import SHIFT_COMBINATIONS, shift_case
from tests.support import tiny, with_sites


def windows_of(instance):
    return [time for duty in instance.duties.values() for time in (duty.opens, duty.closes)]


def is_open(periods, minutes):
    opens, closes = np.transpose(periods)
    return ((opens <= minutes) & (minutes <= closes)).any(axis=1).tolist()


def test_windows_and_slots_agree_at_all_times_of_day():
    clocks = ["00:00", "01:30", "05:00:30", "22:00", "23:59", "24:00"]
    for start, opens, closes, visits in product(clocks, ["", *clocks], ["", *clocks], (1, 3)):
        job = Job(opens=opens, closes=closes, visits=visits, spacing=10)
        instance = with_sites(tiny(start=start, max_duration=480), "1", jobs=(job,))
        if instance.has_recurring_window:
            calls, minutes = Reading(instance).calls, np.arange(480)[:, None] + 0.01
            for visit, duty in instance.duties.items() if job.slots(instance.rules) else ():
                assert is_open(duty.periods, minutes) == is_open(calls[visit].windows, minutes), (start, job)
        elif job.slots(instance.rules):
            expected = [time for call in calls_of(instance).values() for time in (call.earliest, call.latest)]
            assert windows_of(instance) == pytest.approx(expected), (start, job)


def test_a_window_over_midnight_is_cut_into_slots():
    job = Job(opens="23:00", closes="04:00", visits=3, spacing=30)
    instance = with_sites(tiny(start="22:00"), "1", jobs=(job,))
    assert windows_of(instance)[:6] == [60, 140, 170, 250, 280, 360]


def random_plan(instance, random):
    visits = sorted(instance.visits, key=lambda visit: instance.duties[visit].opens + random.random())
    routes = {}
    for visit in visits[random.random() < 0.1 :]:
        routes.setdefault(int(random.integers(instance.rules.guards)) + 1, []).append(visit)
    depots = [depot.id for depot in instance.depots]
    return Plan(
        tuple(Route(guard, str(random.choice(depots)), tuple(routes[guard])) for guard in sorted(routes))
    )


def test_schedule_and_checker_agree_with_the_replay():
    random, seen, valid = np.random.default_rng(0), set(), 0
    for seed in range(2 * len(SHIFT_COMBINATIONS)):
        instance = shift_case(seed)
        best = optimum(instance)
        for plan in (random_plan(instance, random) for _ in range(6)):
            ours, theirs = evaluate(Project(instance, plan)), replay(instance, plan)
            # A stop that begins after the shift's end is reported once, as a late return.
            implied = {"window"} if "shift" in theirs.broken else set()
            assert {found.rule for found in ours.violations} | implied == theirs.broken | implied, seed
            assert (ours.value, ours.total) == pytest.approx((theirs.value, theirs.travel))
            assert [route.duration for route in ours.routes] == pytest.approx(theirs.returns)
            for route, starts in zip(ours.routes, theirs.starts, strict=True):
                assert [stop.start for stop in route.stops] == pytest.approx(starts)
            assert not ours.valid or ours.value >= best * (1 - 1e-12)
            seen |= theirs.broken
            valid += ours.valid
    assert seen >= {"window", "shift", "tied_depot", "unserved", "guards", "min_stops", "staffing"}
    assert valid > 100


def test_the_cases_are_sound_input_and_many_have_no_plan():
    cases = [shift_case(seed) for seed in range(len(SHIFT_COMBINATIONS))]
    assert not {found.rule for case in cases for found in check(case)} & {"slots", "unknown_depot"}
    assert 0.2 < np.mean([math.isinf(optimum(case)) for case in cases]) < 0.6


def test_enumeration_balances_first_and_saves_travel_second():
    instance = with_sites(tiny(objective="longest", min_stops=1, guards=3), "2", jobs=(Job(service=30),))
    assert (optimum(instance), best_travel(instance)) == (40, 10 + 6 + 12)
