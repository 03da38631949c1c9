"""A fault in a method must never reach the user as a plan or a bound."""

import pytest

from rccp import Options
from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem
from rccp.engine.reporter import Reporter, SolverError
from tests.support import plan_of, tiny, tiny_plan


@pytest.mark.parametrize(
    ("plan", "value", "bound", "complaint"),
    [
        (plan_of("A 1 2 3", "B 4"), 50, 0, "breaks a rule"),
        (tiny_plan(), 23, 0, "valued"),
        (tiny_plan(), 24, 25, "lower bound"),
    ],
)
def test_a_false_claim_is_not_reported(plan, value, bound, complaint):
    problem = Problem(tiny())
    ledger = Ledger(problem, Options(), 0.0)
    ledger.offer(problem.tours(plan), value)
    ledger.raise_bound(bound)
    with pytest.raises(SolverError, match=complaint):
        Reporter(ledger).result()
