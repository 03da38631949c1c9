"""Partial plans against enumeration: what they serve, and what they say of the rest."""

import math

import numpy as np
import pytest

from rccp import Job, Options, Plan, Route, solve
from tests.enumeration import best_partial, by_priority, optimum, replay
from tests.support import scattered


def overfull(seed):
    """Six customers with priorities, on a matrix with missing ways and detours. Most have no full plan."""
    random = np.random.default_rng([seed, 12])
    instance = scattered(
        6,
        1 + seed % 2,
        guards=1 + (seed % 3 == 0),
        at_most=True,
        min_stops=1,
        max_duration=[None, 60, 90][seed % 3 if seed % 5 else 1],
        objective="longest" if seed % 7 == 0 else "total",
    )
    sites = [
        site.replace(
            jobs=(
                Job(
                    service=int(random.choice([0, 5])),
                    priority=int(random.integers(1, 4)),
                    closes=f"00:{random.integers(20, 60)}" if seed % 4 == 0 and random.random() < 0.5 else "",
                ),
            )
        )
        for site in instance.sites
    ]
    table = random.integers(3, 40, (len(sites),) * 2).astype(float)
    table[random.random(table.shape) < (0.65 if instance.rules.max_duration is None else 0.4)] = math.inf
    return instance.replace(sites=tuple(sites)).with_times(table)


def fits(instance, plan, visit):
    """Whether the visit can be put anywhere, an idle guard's route included, without breaking a rule."""
    idle = set(instance.rules.present).difference(route.guard for route in plan.routes)
    empty = [Route(guard, depot.id, ()) for guard in idle for depot in instance.depots]
    return any(
        replay(instance, Plan((route.replace(stops=(*route.stops[:at], visit, *route.stops[at:])),))).broken
        <= {"unserved"}
        for route in (*plan.routes, *empty)
        for at in range(len(route.stops) + 1)
    )


@pytest.mark.parametrize("first", range(0, 80, 20))
def test_a_partial_plan_serves_the_most_by_priority_and_its_reasons_are_true(first):
    cases = [(seed, overfull(seed)) for seed in range(first, first + 20)]
    cases = [(seed, instance) for seed, instance in cases if math.isinf(optimum(instance))]
    assert len(cases) >= 10
    for seed, instance in cases:
        result = solve(instance, Options(iterations=100, time_limit=1e9))
        plan, reasons = result.plan or Plan(()), " ".join(result.problems)
        made = [(stop.customer, stop.job, stop.slot) for route in plan.routes for stop in route.stops]
        assert replay(instance, plan).broken == {"unserved"}, seed
        assert by_priority(instance, made) == best_partial(instance), seed
        assert not any(fits(instance, plan, visit) for visit in plan.unserved), seed
        assert "still room" not in reasons, seed
        assert instance.rules.max_duration or "lengthen the shift" not in reasons.lower(), seed
