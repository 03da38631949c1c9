"""The proof as a stage of the bound."""

import time
from collections.abc import Iterator

from ...engine.ledger import Ledger
from ...engine.problem import Problem
from ...model import Instance, Options, Rules, Site
from ...proofs.relaxed import is_restricted
from ..conversion import BoundConversion
from .edges import count_edges
from .feasibility import FeasibilityCheck, drivable_legs
from .proof import Proof

MOST_EDGES = 3_200_000  # all edges are listed and priced: about 2,500 visits, or 1,750 with directions
_MOST_NODES = 10_000  # only thousands of depots with few visits come near this
_MOST_OBJECTIONS = 5000  # ruling out routes one by one settles small instances only


def prove(ledger: Ledger) -> Iterator[None]:
    """Raise the bound until it meets the best plan, if the instance is small enough to try."""
    too_large = count_edges(ledger.problem) > MOST_EDGES or len(ledger.problem.ids) > _MOST_NODES
    if too_large or not ledger.problem.routes or ledger.stopped:
        return
    conversion, check = BoundConversion(ledger), FeasibilityCheck(ledger)
    proof = Proof(ledger.problem, ledger.halt, check)
    yield
    if is_restricted(ledger.problem.night):
        proof.restrict(drivable_legs(ledger.problem))
        yield
    proof.upper = conversion.cutoff
    if ledger.tours is not None:
        proof.suggest(ledger.tours)
    for _ in proof.steps():
        if not check.certain:
            return
        ledger.stage = "branching" if proof.branches else "cutting planes"
        ledger.relaxation = proof.support
        # The check goes by the best plan, so the bound holds only below that plan's cutoff.
        proof.upper = min(proof.upper, conversion.cutoff)
        conversion.raise_travel(min(proof.bound, proof.upper))
        if ledger.impossible or check.objections > _MOST_OBJECTIONS:
            return
        yield


def warm_up() -> None:
    """Call every kernel once."""
    sites = (Site("depot", 0, 0, "depot"), *(Site(str(i), i * i % 7, i) for i in range(1, 6)))
    problem = Problem(Instance(sites, Rules(guards=2, max_stops=3)))
    for _ in prove(Ledger(problem, Options(iterations=1), time.perf_counter())):
        pass
