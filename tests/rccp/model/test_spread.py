import pytest

from rccp import Job, Plan, Project, Route
from rccp.model.spread import evaluate_nights, spreads
from tests.insertions import night_of
from tests.support import plan_of, tiny, tiny_plan, with_sites


def spread_of(instance, *nights):
    return {one.visit.customer: one for one in spreads(evaluate_nights(Project(instance, nights=nights)))}


def test_a_visit_is_predictable_below_a_quarter_of_the_longest_route():
    found = spread_of(tiny(), tiny_plan(), plan_of("A 2 1", "B 3 4"))
    assert (found["1"].times, found["1"].span, found["1"].predictable) == ((3, 9), 6, False)
    assert (found["2"].span, found["2"].predictable, found["2"].cause) == (2, True, "")


def test_a_window_or_a_lock_is_named_as_the_cause():
    instance = with_sites(tiny(), "1", jobs=(Job(opens="00:20", closes="00:21"),))
    instance = instance.replace(locked=tiny_plan().routes[1:])
    found = spread_of(instance, tiny_plan(), plan_of("A 2 1", "B 3 4"))
    assert [found[id_].cause for id_ in "1234"] == ["window", "", "lock", "lock"]


def test_a_night_that_lacks_a_visit_has_no_time_for_it():
    assert spread_of(tiny(), tiny_plan(), plan_of("A 1 2", "B 3"))["4"].times == (7, None)
    assert spread_of(tiny()) == {}


@pytest.mark.parametrize(("timing", "cause"), [("early", "gap"), ("spread", "")])
def test_idle_time_is_not_put_down_to_a_window(timing, cause):
    instance = night_of(("Bank", 10, 0, Job(visits=2, min_gap=60)), timing=timing)
    plan = Plan((Route(1, "HQ", instance.visits),))
    found = spreads(evaluate_nights(Project(instance, nights=(plan, plan))))
    assert [one.cause for one in found] == ["", cause]
