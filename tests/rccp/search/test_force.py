"""Forcing a string of visits into a route."""

import math

import numpy as np

from tests.support import scattered

from .moves import HOT, ON_ALL_NIGHTS, CheckedSearch


@ON_ALL_NIGHTS
def test_a_forced_string_keeps_the_rules_and_predicts_its_change(kind, seed):
    CheckedSearch.on(kind, seed).walk(HOT._replace(ruin=0.5, forced=1.0), 60)


def test_visits_that_fit_only_together_are_served_by_force_alone():
    """The only ways lead round a ring, so no visit has a route to itself."""
    ring = np.where(np.roll(np.eye(4), 1, axis=1), 10.0, math.inf)
    search = CheckedSearch(scattered(3, min_stops=1, max_duration=60).with_times(ring))
    search.move(HOT._replace(ruin=1.0), 200)
    assert len(search.plan.unserved) == 3
    search.move(HOT._replace(ruin=1.0, forced=1.0), 200)
    assert search.cost() == 40
