"""What the tests of route pricing share."""

import math

from rccp import Options, check
from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem
from rccp.model.locks import Locks
from rccp.proofs import blocks_solving
from rccp.proofs.counting import route_range
from tests.small_cases import pinned_case, shift_case, small_case


def cases(seeds):
    """(name, instance) for the cases of all three kinds that a solve would hand to the bound."""
    for seed in seeds:
        for case in (small_case, shift_case, pinned_case):
            instance = case(seed)
            if any(map(blocks_solving, check(instance))):
                continue
            locks = Locks(instance.night)
            if locks.open_visits and route_range(locks.remainder):
                yield (case.__name__, seed), instance


def ledger_for(instance, start=None):
    return Ledger.starting(Problem(instance), Options(iterations=10**9), 0.0, start)


def assert_true(ledger, best, name):
    assert not ledger.impossible or math.isinf(best), name
    assert ledger.lower_bound + ledger.fixed <= best * (1 + 1e-9) + 1e-9, name
