"""An obstacle is a proof that there is no plan."""

import math
import subprocess
import sys
from itertools import product

import numpy as np
import pytest

from rccp import check
from rccp.proofs.counting import contradictory_counts, route_range
from tests.enumeration import optimum
from tests.small_cases import COMBINATIONS, small_case
from tests.support import scattered, tiny, with_sites


def test_no_small_case_with_a_plan_has_an_obstacle_and_counts_miss_none():
    refused = 0
    for seed in range(2 * len(COMBINATIONS)):
        instance = small_case(seed)
        blocked, possible = bool(check(instance)), math.isfinite(optimum(instance))
        assert not (blocked and possible), seed
        if COMBINATIONS[seed % len(COMBINATIONS)][0] != "gaps":
            assert blocked or possible, seed
        refused += blocked
    assert refused > 10


@pytest.mark.parametrize("at_most", [False, True])
def test_counts_allow_exactly_the_numbers_of_routes_that_enumeration_finds(at_most):
    staffings = [(0, None), (0, 0), (1, 1), (2, 1), (2, None)]
    for customers, guards, least, most, west, east in product(
        (1, 3, 5), (1, 2, 4), (1, 2, 3), (None, 1, 2, 3), staffings, staffings[:3]
    ):
        instance = scattered(customers, 2, guards=guards, at_most=at_most, min_stops=least, max_stops=most)
        for depot, (fewest, room) in zip(instance.depots, (west, east), strict=True):
            instance = with_sites(instance, depot.id, min_guards=fewest, max_guards=room)
        possible = [
            routes
            for routes in range(1 if at_most else guards, guards + 1)
            if math.isfinite(
                optimum(instance.replace(rules=instance.rules.replace(guards=routes, at_most=False)))
            )
        ]
        assert len(list(contradictory_counts(instance.night))) == (not possible), instance
        assert not possible or list(route_range(instance.night)) == possible, instance


@pytest.mark.parametrize(
    ("instance", "words"),
    [
        (tiny(max_stops=1), "at least 2 stops but at most 1"),
        (tiny(guards=1, max_stops=3), "4 visits take 2 guards. Add guards"),
        (tiny(at_most=True, min_stops=3, max_stops=3), "cannot be cut into routes of 3 to 3"),
        (with_sites(tiny(), "A", min_guards=2, max_guards=1), "Depot A (West depot) must have at least 2"),
        (with_sites(tiny(), "A B", min_guards=2), "need 4 guards between them"),
        (with_sites(tiny(), "A B", max_guards=0), "No depot may have a guard"),
    ],
)
def test_a_contradiction_is_named(instance, words):
    (found,) = check(instance)
    assert words in found.message


def with_ways(instance, ways):
    """`"A1 12"`: the only ways lead from A to 1 and from 1 to 2."""
    table = np.full((len(instance.sites),) * 2, math.inf)
    for origin, destination in ways.split():
        table[instance.index_of[origin], instance.index_of[destination]] = 1
    return instance.with_times(table)


@pytest.mark.parametrize(
    "ways",
    ["", "B3 34", "34 4B", "B3 34 4A", "AB B3 34 4A BA"],
    ids=["no way", "no way back", "no way there", "back to another depot", "through another depot"],
)
def test_customers_that_are_cut_off_are_named(ways):
    (found,) = check(with_ways(tiny(), f"A1 12 2A {ways}"))
    assert found.rule == "unreachable"
    assert "to Customer 3 (Museum), Customer 4 (Mill) and back" in found.message


def test_a_way_through_other_customers_is_a_way():
    assert not check(with_ways(tiny(guards=1), "A1 12 23 34 4A"))


def test_staffing_decides_which_depots_count():
    closed = with_sites(with_ways(tiny(), "A1 12 2A B3 34 4B"), "B", max_guards=0)
    assert "a depot that may have guards to Customer 3" in check(closed)[0].message
    needy = with_sites(with_ways(tiny(), "A1 12 2A A3 34 4A"), "B", min_guards=1)
    assert "Guards must start at Depot B" in check(needy)[0].message


def test_no_small_case_with_many_missing_ways_is_refused_wrongly():
    refused = 0
    for seed in range(240):
        instance = small_case(seed)
        missing = np.random.default_rng(seed).random((len(instance.sites),) * 2) < 0.6
        instance = instance.with_times(np.where(missing, math.inf, 1.0))
        if found := check(instance):
            assert optimum(instance) == math.inf, seed
            refused += found[-1].rule == "unreachable"
    assert refused > 20


def test_checking_loads_no_heavy_library():
    code = (
        "import sys, rccp; from rccp.travel import Matrix, Table\n"
        "sites = rccp.Site('A', 0, 0, 'depot'), rccp.Site('1', 0, 0)\n"
        "matrix = Matrix(('A', '1'), Table([[0, 1], [float('inf'), 0]]))\n"
        "assert rccp.check(rccp.Instance(sites, travel=matrix))[-1].rule == 'unreachable'\n"
        "assert not {'scipy', 'numba', 'highspy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
