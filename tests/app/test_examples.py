import pytest

import rccp
from rccp.model.violation import counted
from rccp_app.examples import examples


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.title)
def test_an_example_opens_ready_to_solve_and_is_as_described(example):
    instance = rccp.read(example.path).instance
    assert rccp.check(instance) == ()
    assert instance.name == example.title
    assert counted(len(instance.customers), "customer") in example.description
    assert counted(len(instance.depots), "depot") in example.description
    assert counted(instance.rules.guards, "guard") in example.description


def test_one_example_is_on_latitude_and_longitude():
    assert sum(rccp.read(example.path).instance.geographic for example in examples()) == 1
