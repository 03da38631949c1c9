"""The quick proofs against the oracle, on nights with a crew and contracts."""

import math
from collections import Counter

from rccp import Break, check
from rccp.proofs import BAD_INPUT
from tests.crew_cases import crew_case, seeds, solved_case
from tests.support import tiny


def assert_no_false_obstacle(seed):
    """Returns the obstacles' rules. A crew with a break that nobody could take is refused, plan or not."""
    rules = {found.rule for found in check(crew_case(seed))}
    assert rules <= {"crew"} or math.isinf(solved_case(seed)[1].value), (seed, check(crew_case(seed)))
    return rules


def test_no_obstacle_is_found_where_there_is_a_plan_and_most_nights_without_one_have_an_obstacle():
    seen = Counter()
    for seed in seeds(480):
        rules = assert_no_false_obstacle(seed)
        if not rules & BAD_INPUT and math.isinf(solved_case(seed)[1].value):
            seen[bool(rules)] += 1
    assert seen[True] > max(seen[False], 20)


def test_breaks_that_could_come_in_either_order_are_refused():
    wide, inner, later = Break(30, "00:00", "03:00"), Break(10, "01:00", "02:00"), Break(30, "01:00", "04:00")
    (found,) = check(tiny(breaks=(wide, inner)))
    assert found.rule in BAD_INPUT
    assert "by 02:00 and by 03:00 could come in either order" in found.message
    assert not check(tiny(breaks=(wide, later)))
