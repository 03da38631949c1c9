"""Swapping tails, and stretches, between two routes."""

from itertools import pairwise

import pytest

from tests.night_shifts import night_shift

from .moves import CREW, HOT, WINDOWS, CheckedSearch, legs_of


@pytest.mark.parametrize(("kind", "seed"), WINDOWS + CREW)
@pytest.mark.parametrize("move", ["tails", "crosses"])
def test_a_swap_keeps_the_rules_and_predicts_its_change(kind, seed, move):
    CheckedSearch.on(kind, seed).walk(HOT._replace(**{move: 1.0}), 60)


def test_a_swap_of_stretches_moves_several_stops_at_the_price_of_four_legs():
    instance, plan = night_shift(40, 1, 4, 0, slack=0.6, window=240)
    instance = instance.replace(rules=instance.rules.replace(at_most=True, min_stops=1))
    plans = CheckedSearch(instance, plan).walk(HOT._replace(crosses=1.0), 60)
    assert len(set(plans)) > 10
    for one, other in (pair for pair in pairwise(plans) if pair[0] != pair[1]):
        guards = [
            {stop: route.guard for route in plan.routes for stop in route.stops} for plan in (one, other)
        ]
        assert sum(guards[0][stop] != guards[1][stop] for stop in guards[0]) >= 3
        assert len(legs_of(other) - legs_of(one)) <= 4
