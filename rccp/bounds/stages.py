"""The lower bound's worker: each stage is slower and stronger than the one before."""

from collections.abc import Iterator

from ..engine.ledger import Ledger
from .cuts import prove
from .forest import ascend


def worker(ledger: Ledger) -> Iterator[None]:
    yield from ascend(ledger)
    yield from prove(ledger)
