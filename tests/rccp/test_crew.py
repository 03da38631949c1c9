"""Plan, bound and status against the oracle, under each rule of crews and contracts, alone and mixed."""

import math
from collections import Counter

import pytest

from rccp import Options, solve
from rccp.model import schedule
from tests.crew_cases import sound_cases
from tests.oracle import broken_rules, replay_times, trip_of, workloads


def assert_true_result(seed, reading, best):
    """Returns the status, and whether the plan is the best in the tie-breaks too."""
    instance = reading.instance
    result = solve(instance, Options(iterations=60 if best.plan else 20, time_limit=60))
    assert (result.lower_bound or 0) <= best.value * (1 + 1e-9) + 1e-9, (seed, result, best)
    assert result.status != "infeasible" or math.isinf(best.value), (seed, result, best)
    assert result.status != "optimal" or result.value == pytest.approx(best.value), (seed, result, best)
    if result.plan is not None:
        assert not replay_times(reading, schedule(instance.night, result.plan.routes)), (seed, result)
    if result.value is None:
        assert result.problems, seed
        return result.status, best.plan is None
    assert not broken_rules(reading, result.plan), (seed, result)
    trips = [trip_of(reading, route.guard, route.depot, route.stops) for route in result.plan.routes]
    loads, travel = workloads(reading, trips), sum(trip.travel for trip in trips)
    rank = {"total": [travel], "longest": [loads[0], travel], "even": loads}[instance.rules.objective]
    assert result.value == pytest.approx(rank[0]), (seed, result)
    return result.status, rank == pytest.approx(list(best.rank))


def test_a_solve_is_never_wrong_nearly_always_has_the_best_plan_and_mostly_proves_it():
    seen = Counter(assert_true_result(*case) for case in sound_cases(48))
    assert sum(count for (_, best), count in seen.items() if best) >= 0.95 * seen.total()
    assert seen["optimal", True] >= 0.4 * seen.total()
    assert seen["infeasible", True] >= 0.2 * seen.total()
