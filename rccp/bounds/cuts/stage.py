"""The proof as a stage of the bound. This is the only file here that knows the ledger."""

import math
import time
from collections.abc import Iterator

from ...engine.ledger import Ledger
from ...engine.problem import Problem
from ...model import Instance, Options, Rules, Site
from .edges import count_edges
from .proof import Proof

MOST_EDGES = 3_200_000  # all edges are listed and priced: about 2,500 visits, or 1,800 with directions


def prove(ledger: Ledger) -> Iterator[None]:
    """Raise the bound until it meets the best plan, if the instance is small enough to try."""
    if count_edges(ledger.problem) > MOST_EDGES or not ledger.problem.routes or ledger.stopped:
        return
    proof = Proof(ledger.problem, ledger.halt)
    yield
    tours, proof.upper = ledger.best()
    if tours is not None:
        proof.suggest(tours)
    for _ in proof.steps():
        if proof.found is not None:
            ledger.offer(*proof.found)
        ledger.stage = "branching" if proof.branches else "cutting planes"
        ledger.relaxation = proof.support
        if math.isinf(proof.bound):
            ledger.prove_impossible(_no_plan(ledger.problem))
            return
        ledger.raise_bound(proof.bound)
        yield
        proof.upper = min(proof.upper, ledger.value)


def _no_plan(problem: Problem) -> str:
    if math.isfinite(problem.ceiling):
        return (
            "Every plan would have to travel between two sites with no way between them. "
            "Supply the missing travel times, or change the guards or the stops."
        )
    return "No plan keeps the limits on guards, stops and depot staffing together. Loosen one of them."


def warm_up() -> None:
    """Call every kernel once."""
    sites = (Site("depot", 0, 0, "depot"), *(Site(str(i), i * i % 7, i) for i in range(1, 6)))
    problem = Problem(Instance(sites, Rules(guards=2, max_stops=3)))
    for _ in prove(Ledger(problem, Options(iterations=1), time.perf_counter())):
        pass
