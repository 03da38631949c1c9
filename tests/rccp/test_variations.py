import numpy as np
import pytest

from rccp import InputError, Job, Options, Project, solve
from rccp.model import Pin, evaluate
from rccp.variations import vary
from tests.crew_cases import sound_cases
from tests.enumeration import replay
from tests.night_shifts import night_shift
from tests.support import plan_of, scattered, tiny, tiny_plan

BRIEFLY = Options(iterations=150, time_limit=60)


def visit_times(instance, plan):
    starts = replay(instance, plan).starts
    times = {
        s: t
        for route, begun in zip(plan.routes, starts, strict=True)
        for s, t in zip(route.stops, begun, strict=True)
    }
    return [times[visit] for visit in instance.visits]


@pytest.mark.parametrize("objective", ["total", "longest"])
def test_nights_are_valid_within_the_allowance_and_spread_more_than_by_reversing(objective):
    instance = scattered(40, 2, guards=3, objective=objective)
    instance = instance.replace(sites=tuple(site.replace(jobs=(Job(service=10),)) for site in instance.sites))
    plan = solve(instance, BRIEFLY).plan
    nights = vary(instance, plan, 4, 0.05, BRIEFLY)
    replays = [replay(instance, night) for night in nights]
    assert len(set(nights)) == 4
    assert not any(replayed.broken for replayed in replays)
    assert all(replays[0].value <= replayed.value <= 1.05 * replays[0].value for replayed in replays)

    turned = plan.replace(routes=tuple(route.replace(stops=route.stops[::-1]) for route in plan.routes))
    quarter = max(replays[0].returns) / 4

    def spread(plans):
        return (np.ptp([visit_times(instance, night) for night in plans], axis=0) >= quarter).sum()

    assert spread(nights) >= 36 > spread([plan, turned])


def test_nights_keep_windows_ties_pins_and_locks():
    instance, plan = night_shift(40, 2, 4, seed=1, slack=0.4)
    instance = instance.replace(pins=(Pin(plan.routes[1].stops[0], 2),), locked=plan.routes[:1])
    nights = vary(instance, solve(instance, BRIEFLY, start=plan).plan, 3, 0.1, BRIEFLY)
    assert len(nights) == 3
    assert not any(replay(instance, night).broken for night in nights)


def test_where_fewer_plans_exist_only_those_are_returned():
    """Each of the two routes can be turned round, and nothing else comes close."""
    assert len(vary(tiny(), tiny_plan(), 7, 0.05, Options(iterations=400))) == 4


def test_a_broken_plan_is_not_varied():
    with pytest.raises(InputError, match="meets every rule"):
        vary(tiny(), plan_of("A 1 2"), 3)


def test_every_night_keeps_the_rules_of_crew_and_contracts_under_any_timing():
    varied = 0
    for seed, reading, best in sound_cases(48):
        if best.plan:
            timing = ("early", "compact", "spread")[seed % 3]
            instance = reading.instance.replace(rules=reading.rules.replace(timing=timing))
            nights = vary(instance, best.plan, 3, 1.0, Options(iterations=40, time_limit=1e9))
            for night in nights:
                evaluation = evaluate(Project(instance, night))
                assert evaluation.valid, seed
                assert evaluation.value <= 2 * best.value + 1e-6, seed
            varied += len(nights) > 1
    assert varied > 12
