import math

import numpy as np
import pytest

import rccp
from rccp.bounds.forest import ascend
from tests.benchmarks.cases import cordeau, expected
from tests.support import DATA, needs_data, scattered, tiny

from .support import ascended, clustered, located, new_ledger, solved_small_cases


def test_the_bound_is_true_and_mostly_close_under_every_rule():
    shares = []
    for seed, instance, best in solved_small_cases():
        ledger = ascended(instance)
        assert ledger.lower_bound <= best, seed
        assert not ledger.impossible or best == math.inf, seed
        if 0 < best < math.inf:
            shares.append(ledger.lower_bound / best)
    assert np.mean(shares) > 0.9


@needs_data
def test_the_papers_cases_reach_the_relaxations_limit():
    for row in expected("paper"):
        assert ascended(cordeau(row)).lower_bound == pytest.approx(float(row["forest_limit"]), abs=0.03)


@needs_data
@pytest.mark.parametrize(("name", "best"), [("lin318", 42029), ("pr1002", 259045)])
def test_tours_get_a_whole_bound_within_one_percent(name, best):
    bound = ascended(rccp.read(DATA / "tsplib" / f"{name}.tsp").instance).lower_bound
    assert 0.99 * best < bound <= best
    assert bound.is_integer()


@pytest.mark.parametrize("spread", [0, 1e-3])
def test_tight_clusters_on_a_circle_need_the_whole_way_round(spread):
    random = np.random.default_rng(0)
    angles = np.sort(random.uniform(0, 2 * np.pi, 20))
    corners = 100 * np.column_stack([np.cos(angles), np.sin(angles)])
    way_round = np.hypot(*(corners - np.roll(corners, 1, axis=0)).T).sum()
    xy = np.repeat(corners, 30, axis=0) + random.normal(0, spread, (600, 2))
    assert ascended(located(xy)).lower_bound == pytest.approx(way_round, rel=2e-3)


def test_points_on_a_line_need_the_way_there_and_back():
    x = np.random.default_rng(0).uniform(0, 100, 60)
    assert 1.98 * np.ptp(x) < ascended(located(np.column_stack([x, 0 * x]))).lower_bound <= 2 * np.ptp(x)


def test_one_way_surcharges_that_every_plan_pays_are_in_the_bound():
    instance = scattered(60, 1, guards=2)
    xy, surcharge = instance.places.xy, np.random.default_rng(0).uniform(0, 20, 61)
    table = np.hypot(*(xy[:, None] - xy).T) + surcharge[:, None]
    plain = ascended(instance).lower_bound
    paid = surcharge.sum() + surcharge[-1]
    assert ascended(instance.with_times(table)).lower_bound == pytest.approx(plain + paid, rel=1e-3)


@pytest.mark.parametrize("staffing", [{"max_guards": 1}, {"min_guards": 1}])
def test_staffing_that_forces_a_far_depot_raises_the_bound(staffing):
    instance = located([(0, 0), (100, 0), (1, 1), (1, -1), (2, 1), (2, -1)], depots=2, guards=2)
    sites = tuple(site.replace(**staffing) if site.is_depot else site for site in instance.sites)
    assert ascended(instance).lower_bound < 15
    assert ascended(instance.replace(sites=sites)).lower_bound > 196


@pytest.mark.parametrize("customers", [40, 600])
def test_few_stops_force_many_round_trips(customers):
    xy = [(0, 0), *[(50, 0), (1, 0)] * (customers // 2)]
    instance = located(xy, guards=customers // 4, max_stops=4)
    assert ascended(instance).lower_bound == pytest.approx(customers / 8 * 102)


def test_routes_between_clusters_must_return_to_their_own_depots():
    centres = np.repeat([(300, 0), (700, 0)], 1000, axis=0)
    xy = np.concatenate([[(0, 0), (1000, 0)], centres + np.random.default_rng(0).normal(0, 0.01, (2000, 2))])
    # From one depot to the other would be 1,000.
    assert 1395 < ascended(located(xy, depots=2)).lower_bound < 1405


@pytest.mark.parametrize(
    "instance",
    [
        located([(0, 0), (3, 4)], min_stops=1),
        tiny(),
        located([(1, 1)] * 30),
        scattered(200, grid=5),
        clustered(600, 3, 5, 2, guards=4),
    ],
)
def test_the_guide_lists_distinct_other_visits(instance):
    ledger = ascended(instance)
    visits = ledger.problem.visits
    assert ledger.guide.penalties.shape == (visits,)
    assert ledger.guide.candidates.shape == (visits, min(6, visits - 1))
    for visit, row in enumerate(ledger.guide.candidates.tolist()):
        assert len(set(row)) == len(row)
        assert all(0 <= other < visits and other != visit for other in row)
    assert len(ledger.relaxation) == visits + instance.rules.guards


def test_the_first_step_gives_a_bound_and_a_guide_even_after_a_stop():
    ledger = new_ledger(scattered(600))
    ledger.stop()
    next(ascend(ledger))
    assert ledger.lower_bound > 0
    assert ledger.guide is not None


def test_a_large_instance_publishes_nothing_from_a_halted_pricing():
    ledger = new_ledger(scattered(1200))
    ledger.stop()
    assert list(ascend(ledger)) == []
    assert (ledger.lower_bound, ledger.guide) == (0, None)
