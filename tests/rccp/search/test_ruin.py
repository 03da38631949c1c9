"""Taking out strings of stops."""

from itertools import pairwise

from tests.support import scattered

from .moves import HOT, ON_ALL_NIGHTS, CheckedSearch, legs_of


@ON_ALL_NIGHTS
def test_a_ruin_keeps_the_rules_and_predicts_its_change(kind, seed):
    CheckedSearch.on(kind, seed).walk(HOT._replace(ruin=1.0, depots=0.2))


def test_a_larger_share_ruins_more_and_the_least_takes_one_string():
    search, changed = CheckedSearch(scattered(200, 2, guards=10)), {}
    for share in (1e-9, 2.0):
        plans = search.walk(HOT._replace(ruin=share))
        changed[share] = [len(legs_of(after) - legs_of(before)) for before, after in pairwise(plans)]
    assert max(changed[1e-9]) <= 2 * 10 + 2
    assert sum(changed[2.0]) > 2 * sum(changed[1e-9])
