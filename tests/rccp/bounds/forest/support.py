import time

import numpy as np

from rccp import Instance, Options, Rules, Site
from rccp.bounds.forest import ascend
from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem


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
