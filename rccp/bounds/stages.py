"""The lower bound's worker: each stage is slower and stronger than the one before."""

from collections.abc import Iterator
from itertools import islice

from ..engine.ledger import Ledger
from ..model.leeway import is_restricted
from .cuts import prove
from .forest import ascend
from .trips import Trips


def worker(ledger: Ledger) -> Iterator[None]:
    for _ in _stages(ledger):
        yield
        if ledger.settled:
            return


def _stages(ledger: Ledger) -> Iterator[None]:
    problem = ledger.problem
    trips = Trips(ledger) if problem.longest or is_restricted(problem.instance) else None
    forest = ascend(ledger)
    yield from islice(forest, 1)  # the first bound on travel, and the search's guide
    if trips:
        yield from trips.weigh()
    yield from forest
    yield from prove(ledger)
