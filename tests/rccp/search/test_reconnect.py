"""Moves on whole routes: swapping tails, merging, splitting and changing the depot."""

from itertools import pairwise

from tests.support import scattered

from .moves import HOT, ON_ALL_NIGHTS, CheckedSearch


@ON_ALL_NIGHTS
def test_reconnecting_keeps_the_rules_and_predicts_its_change(kind, seed):
    search = CheckedSearch.on(kind, seed)
    search.walk(HOT._replace(reconnects=1.0), 100)
    search.walk(HOT._replace(reconnects=1.0, ruin=1.0, depots=0.2))


def test_routes_are_merged_split_and_moved_to_other_depots():
    search = CheckedSearch(scattered(30, 3, guards=4, at_most=True, min_stops=1))
    plans = search.walk(HOT._replace(reconnects=1.0), 200)
    assert {len(after.routes) - len(before.routes) for before, after in pairwise(plans)} >= {-1, 0, 1}
    assert {route.depot for plan in plans for route in plan.routes} == {"31", "32", "33"}
