"""Putting visits back, each where it costs least."""

import pytest

from rccp import Plan, Project
from rccp.model import evaluate

from .moves import CREW, HOT, ON_ALL_NIGHTS, CheckedSearch


@ON_ALL_NIGHTS
def test_putting_one_string_back_keeps_the_rules_and_predicts_its_change(kind, seed):
    CheckedSearch.on(kind, seed).walk(HOT._replace(ruin=1e-9))


def with_stops(plan, guard, stops):
    return Plan(
        tuple(one.replace(stops=stops, breaks=()) if one.guard == guard else one for one in plan.routes)
    )


def least_travel_with(instance, plan, visit):
    """Of the valid plans that put the visit on a route in use."""
    trials = (
        evaluate(
            Project(instance, with_stops(plan, route.guard, (*route.stops[:at], visit, *route.stops[at:])))
        )
        for route in plan.routes
        for at in range(len(route.stops) + 1)
    )
    return min(trial.total for trial in trials if trial.valid)


@pytest.mark.parametrize(("kind", "seed"), [("plain", 4), ("plain", 10), *CREW[::2]])
def test_a_missing_visit_goes_to_the_cheapest_place_that_the_checker_allows(kind, seed):
    search = CheckedSearch.on(kind, seed)
    plan = search.walk(HOT._replace(ruin=1.0), 10)[-1]
    route = max(plan.routes, key=lambda route: len(route.stops))
    for visit in route.stops[:5]:
        rest = with_stops(plan, route.guard, tuple(stop for stop in route.stops if stop != visit))
        search.load(rest)
        assert search.cost() <= least_travel_with(search.instance, rest, visit) + 1e-7
