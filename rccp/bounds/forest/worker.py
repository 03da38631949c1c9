"""The stages of the first bound, in order."""

import time
from collections.abc import Iterator

import numpy as np

from ...engine.jit import new_halt
from ...engine.ledger import Ledger
from ...engine.problem import Problem
from ...model import Instance, Options, Rules, Site
from ..conversion import BoundConversion
from .ascent import CANDIDATES, Ascent
from .coarse import coarsen
from .coarse_program import coarse_bounds
from .pricing import Pricer
from .radial import radial_bound

_QUICK_VISITS = 1000  # up to here the first bound takes a moment, and is finished even after a stop
_LARGE_VISITS = 2000  # from here on no cuts follow, so we go on alone
_STEPS, _PATIENT_STEPS = 80, 400  # in a round
_COARSE_STOPS = (32, 64, 96)  # with more, HiGHS would be slow to halt
_WORTHWHILE = 1.0002


def ascend(ledger: Ledger) -> Iterator[None]:
    """Raise the ledger's bound and guide its search, until more work would gain little."""
    problem = ledger.problem
    ledger.stage = "forest relaxation"
    halt = new_halt() if problem.visits <= _QUICK_VISITS else ledger.halt
    pricer = Pricer(problem, halt)
    plain = pricer.price(np.zeros((pricer.layers, len(problem.ids))), np.empty((0, 2), np.int64), halt)
    if plain is None:
        return
    BoundConversion(ledger).raise_travel(plain.bound)
    nearest = pricer.nearest(plain, CANDIDATES, halt)
    if halt[0]:
        return
    ascent = Ascent(ledger, pricer, plain, nearest)
    yield
    if problem.max_stops < problem.visits:
        ascent.report((yield from radial_bound(problem, pricer.depots)))
    if problem.visits < _LARGE_VISITS:
        yield from ascent.cool(_STEPS)
        return
    yield from ascent.cool(_STEPS, done_by=0.8)
    yield from _route_clusters(ledger, pricer, ascent)
    if ascent.conversion.travel < ascent.best.bound * _WORTHWHILE:
        ledger.stage = "forest relaxation"
        yield from ascent.cool(_PATIENT_STEPS, done_by=0.95)


def _route_clusters(ledger: Ledger, pricer: Pricer, ascent: Ascent) -> Iterator[None]:
    """Solve ever finer problems between clusters, for as long as they beat the forest."""
    ledger.stage = "routes between clusters"
    for stops in _COARSE_STOPS:
        coarse = yield from coarsen(ledger.problem, pricer, ascent.best, stops, ledger.halt)
        if coarse is None:
            return
        best = -np.inf
        for bound in coarse_bounds(coarse, ledger.halt):
            ascent.report(bound)
            best = max(best, bound)
            yield
        no_more_stops, no_gain = len(coarse.legs) <= stops // 2, best < ascent.best.bound * _WORTHWHILE
        if no_more_stops or (no_gain and stops > _COARSE_STOPS[0]):
            return


def warm_up() -> None:
    """Call every kernel once."""
    sites = (Site("depot", 0, 0, "depot"), *(Site(str(i), i * i % 7, i) for i in range(1, 8)))
    problem = Problem(Instance(sites, Rules(guards=2)))
    ledger = Ledger(problem, Options(iterations=1), time.perf_counter())
    pricer = Pricer(problem, ledger.halt)
    plain = pricer.price(np.zeros((1, len(sites))), np.empty((0, 2), np.int64), ledger.halt)
    assert plain is not None
    next(Ascent(ledger, pricer, plain, pricer.nearest(plain, CANDIDATES, ledger.halt)).cool(1), None)
    next(coarsen(problem, pricer, plain, 2, ledger.halt))
