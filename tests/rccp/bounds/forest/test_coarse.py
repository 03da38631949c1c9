import math

import pytest

from rccp.bounds.forest.coarse import Coarse, coarsen
from rccp.bounds.forest.coarse_program import coarse_bounds
from rccp.engine.jit import new_halt
from rccp.engine.problem import Problem
from tests.crew_cases import sound_cases
from tests.enumeration import optimum

from .support import clustered, finished, priced_at_random, solved_small_cases


def coarse_bound(instance, seed, size, stops):
    problem = Problem(instance)
    pricer, priced = priced_at_random(problem, seed, size)
    coarse = finished(coarsen(problem, pricer, priced, stops, new_halt()))
    return max(coarse_bounds(coarse, new_halt())), priced.bound


def test_it_is_true_under_every_rule_at_any_prices_and_often_beats_the_forest():
    gains = 0
    for seed, instance, best in solved_small_cases():
        if best < math.inf:
            bound, forest = coarse_bound(instance, seed, size=seed % 3, stops=1 + seed % 7)
            assert bound <= best, seed
            gains += bound > forest
    assert gains > 50


def test_it_is_true_where_guards_start_and_end_at_places_of_their_own():
    cases = [case for case in sound_cases(144) if case[2].plan and case[1].rules.objective == "total"]
    assert len(cases) > 50
    for seed, reading, best in cases:
        if not reading.locked:
            bound, forest = coarse_bound(reading.instance, seed, size=seed % 3, stops=1 + seed % 7)
            assert max(bound, forest) <= best.value + 1e-9, seed


@pytest.mark.parametrize("seed", range(8))
def test_the_program_finds_the_optimum_of_a_coarse_problem(seed):
    guards = 1 + seed % 3
    instance = clustered(6, 3, 6, 50, seed, guards=guards, at_most=True, min_stops=1)
    table, best = Problem(instance).metric.table, optimum(instance)
    bound = max(coarse_bounds(Coarse(0.0, table[:6, :6], table[:6, 6:], guards), new_halt()))
    assert 0.998 * best < bound <= best
