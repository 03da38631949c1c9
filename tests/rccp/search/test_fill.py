"""Meeting the lower limits: enough routes, guards at each depot, and stops on each route."""

import pytest

from rccp import Plan, Route
from tests.support import scattered, with_sites

from .moves import HOT, CheckedSearch, crew_night, plain_night


@pytest.mark.parametrize(
    ("night", "seed", "least"),
    [*((plain_night, seed, 7) for seed in range(6)), *((crew_night, seed, 4) for seed in range(4))],
)
def test_filling_short_routes_keeps_the_rules_and_predicts_its_change(night, seed, least):
    instance = night(seed)
    search = CheckedSearch(instance.replace(rules=instance.rules.replace(at_most=False, min_stops=least)))
    search.move(HOT._replace(ruin=1.0, temperature=5.0, insistence=50.0), 500)
    plans = search.walk(HOT._replace(ruin=1.0, reconnects=0.3), 60)
    assert min(len(route.stops) for plan in plans for route in plan.routes) == least


def test_one_long_route_is_shared_out_until_each_guard_and_depot_has_its_least():
    instance = with_sites(scattered(20, 3, guards=5, min_stops=4), "22 23", min_guards=2)
    search = CheckedSearch(instance, Plan((Route(1, "21", instance.visits),)))
    assert search.cost() > 0
    assert sorted(route.depot for route in search.plan.routes) == ["21", "22", "22", "23", "23"]
