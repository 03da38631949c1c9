"""Cutting four legs and crossing them in pairs."""

from itertools import pairwise

from tests.support import scattered

from .moves import HOT, ON_ALL_NIGHTS, CheckedSearch, legs_of

BRIDGE = HOT._replace(bridges=1.0, walk=10)


@ON_ALL_NIGHTS
def test_a_double_bridge_keeps_the_rules_and_predicts_its_change(kind, seed):
    CheckedSearch.on(kind, seed).walk(BRIDGE, 40 if kind == "plain" else 600)


def test_a_double_bridge_changes_four_legs_and_turns_none_round():
    plans = CheckedSearch(scattered(40)).walk(BRIDGE)
    assert max(len(legs_of(after) - legs_of(before)) for before, after in pairwise(plans)) == 4
