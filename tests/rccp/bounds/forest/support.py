import time
from functools import cache

import numpy as np

from rccp import Instance, Options, Rules, Site, check
from rccp.bounds.forest import ascend
from rccp.bounds.forest.pricing import Pricer
from rccp.engine.jit import new_halt
from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem
from tests.enumeration import optimum
from tests.small_cases import COMBINATIONS, small_case


def new_ledger(instance):
    return Ledger(Problem(instance), Options(iterations=1), time.perf_counter())


def ascended(instance):
    ledger = new_ledger(instance)
    for _ in ascend(ledger):
        pass
    return ledger


def finished(steps):
    """What a generator returns."""
    try:
        while True:
            next(steps)
    except StopIteration as end:
        return end.value


def clustered(customers, depots, clusters, spread, seed=0, **rules):
    """Customers normally distributed round centres in a square of side 1,000, and depots anywhere in it."""
    random = np.random.default_rng(seed)
    centres = random.uniform(0, 1000, (clusters, 2))
    xy = centres[random.integers(clusters, size=customers)] + random.normal(0, spread, (customers, 2))
    xy = np.concatenate([xy, random.uniform(0, 1000, (depots, 2))])
    sites = tuple(
        Site(str(index + 1), x, y, "customer" if index < customers else "depot")
        for index, (x, y) in enumerate(xy.tolist())
    )
    return Instance(sites, Rules(**rules))


def located(xy, depots=1, **rules):
    """The first points are the depots."""
    sites = (
        Site(str(index), x, y, "depot" if index < depots else "customer")
        for index, (x, y) in enumerate(np.asarray(xy, dtype=float).tolist())
    )
    return Instance(tuple(sites), Rules(**rules))


def priced_at_random(problem, seed, size):
    pricer = Pricer(problem, new_halt())
    prices = np.random.default_rng(seed).normal(0, size, (pricer.layers, len(problem.ids)))
    return pricer, pricer.price(prices, np.empty((0, 2), np.int64), new_halt())


@cache
def solved_small_cases():
    """(seed, instance, optimum) for every combination of the rules, where the counts allow a plan."""
    cases = ((seed, small_case(seed)) for seed in range(2 * len(COMBINATIONS)))
    return [(seed, instance, optimum(instance)) for seed, instance in cases if not check(instance)]
