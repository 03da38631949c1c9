"""Bound and status under windows, shifts, ties and the objective `longest`, against enumeration."""

import math
from itertools import islice

import numpy as np
import pytest

from rccp import Options, check, solve
from rccp.bounds import worker
from rccp.bounds.trips import Trips
from rccp.engine.reporter import Reporter
from rccp.model import Job
from rccp.travel import Plane
from tests.enumeration import replay
from tests.small_cases import solved_shift_cases
from tests.support import scattered, tiny, with_sites

from .cuts.support import new_ledger
from .forest.support import located


def assert_settled(instance, result, best, seed):
    if best == math.inf:
        assert result.status == "infeasible", seed
    else:
        assert (result.status, result.value) == ("optimal", pytest.approx(best)), seed
        assert result.lower_bound <= best * (1 + 1e-9), seed
        replayed = replay(instance, result.plan)
        assert (replayed.broken, replayed.value) == (set(), pytest.approx(best)), seed


def test_the_stages_alone_settle_small_cases_and_every_bound_on_the_way_is_true():
    for seed, instance, best in solved_shift_cases():
        ledger = new_ledger(instance)
        if ledger.problem.routes and any(depot.max_guards != 0 for depot in instance.depots):
            for _ in worker(ledger):
                assert ledger.lower_bound <= best * (1 + 1e-9), seed
                assert not ledger.impossible or best == math.inf, seed
            assert_settled(instance, Reporter(ledger).result(), best, seed)


def test_a_solve_ends_as_enumeration_does():
    for seed, instance, best in solved_shift_cases()[::3]:
        if not check(instance):
            result = solve(instance, Options(time_limit=20, gap=1e-7))
            assert_settled(instance, result, best, seed)


def weighed(instance):
    ledger = new_ledger(instance)
    for _ in Trips(ledger).weigh():
        pass
    return ledger


def test_the_costliest_round_trip_is_entered_at_the_first_step():
    instance = scattered(300, guards=40, min_stops=1, objective="longest")
    ledger = new_ledger(instance)
    next(worker(ledger))
    assert ledger.lower_bound == pytest.approx(ledger.problem.round_trips.max())


def test_a_round_trip_starts_where_the_keys_are_and_takes_in_a_second_stop():
    instance = with_sites(tiny(objective="longest", min_stops=1), "3", depot="A", jobs=(Job(service=7),))
    assert weighed(instance).lower_bound == pytest.approx(23 + 7 + 23)
    assert weighed(tiny(objective="longest", guards=2)).lower_bound == pytest.approx(12)


def test_among_more_far_visits_than_guards_two_share_a_route():
    instance = located([(0, 0), (10, 0), (0, 10), (-10, 0)], guards=2, min_stops=1, objective="longest")
    assert weighed(instance).lower_bound == pytest.approx(20 + math.sqrt(200))


@pytest.mark.parametrize("customers", [10, 200, 700])
@pytest.mark.parametrize("matrix", [False, True])
def test_round_trips_follow_shortest_paths(customers, matrix):
    """Each step along the line is rounded from 1.4 down to 1."""
    line = [(1.4 * step, 0) for step in range(customers + 1)]
    instance = located(line, guards=customers, min_stops=1, objective="longest")
    instance = instance.replace(travel=Plane(rounding="nearest"))
    if matrix:
        sites = np.arange(customers + 1)
        instance = instance.with_times(instance.minutes(sites[:, None], sites))
    assert weighed(instance).lower_bound == 2 * customers


def test_more_travel_than_the_guards_have_hours_is_proven():
    instance = scattered(900, guards=4, max_duration=400)
    assert not check(instance)
    ledger = new_ledger(instance)
    assert len(list(islice(worker(ledger), 100))) < 100
    assert "more than 4 guards can do in a shift of 6 h 40 min. Use at least 5" in ledger.impossible[0]
