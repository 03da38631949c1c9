import pytest

import rccp
from rccp.model.violation import counted
from rccp_app.common.examples import examples


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.title)
def test_an_example_opens_ready_to_solve_and_is_as_described(example):
    instance = rccp.read(example.path).instance
    assert rccp.check(instance) == ()
    assert instance.name == example.title
    assert counted(len(instance.customers), "customer") in example.description
    assert counted(len(instance.depots), "depot") in example.description
    assert counted(instance.rules.guards, "guard") in example.description


def test_the_night_shift_uses_the_shift_rules_and_has_a_full_plan():
    instance = rccp.read(examples()[-1].path).instance
    jobs = [job for site in instance.customers for job in site.jobs]
    assert instance.geographic
    assert instance.rules.balanced
    assert {"lock up", "check", "unlock"} <= {job.name for job in jobs}
    assert any(job.spacing for job in jobs)
    assert any(site.depot for site in instance.customers)
    result = rccp.solve(instance, rccp.Options(iterations=200, time_limit=60))
    assert result.status in ("feasible", "optimal")
    assert rccp.check(instance, result.plan) == ()
