"""A second exact method for cases too large to enumerate, and a way to run a stage by hand."""

import math
import time
from itertools import product

import numpy as np

from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem
from rccp.model import Options
from tests.enumeration import times_of
from tests.support import scattered


def new_ledger(instance):
    return Ledger(Problem(instance), Options(iterations=1), time.perf_counter())


def medium_case(seed):
    """11 or 12 customers, under rules that bind."""
    random = np.random.default_rng(seed)
    customers, depots = int(random.integers(11, 13)), 2 + seed % 2
    rules = [
        {"guards": 4},
        {"guards": 4, "min_stops": 1},
        {"guards": 3, "min_stops": 3},
        {"guards": 2, "max_stops": 8},
        {"guards": 4, "max_stops": 9, "min_stops": 1, "at_most": True},
    ][seed % 5]
    instance = scattered(customers, depots, seed, grid=8 if seed % 4 == 1 else None, **rules)
    if seed % 3 == 1:
        sites = tuple(site.replace(max_guards=2) if site.is_depot else site for site in instance.sites)
        instance = instance.replace(sites=sites)
    if seed % 4 < 2:
        return instance
    table = random.integers(1, 100, (customers + depots,) * 2).astype(float)
    table[random.random(table.shape) < 0.1] = math.inf
    return instance.with_times(table if seed % 4 == 2 else np.triu(table) + np.triu(table).T)


def optimum_by_subsets(instance):
    """Held and Karp's recursion gives each set's best route; then the sets are shared among the depots."""
    times, rules = times_of(instance), instance.rules
    customers = [site.id for site in instance.customers]
    between = np.array([[times[one][other] for other in customers] for one in customers])
    sets = np.arange(1 << len(customers))
    sizes = np.bitwise_count(sets)
    part, rest = np.zeros((2, 1), dtype=np.int64)  # all pairs of disjoint sets
    for bit in 1 << np.arange(len(customers)):
        part, rest = np.concatenate([part, part + bit, part]), np.concatenate([rest, rest, rest + bit])

    def routes_from(depot):
        paths = np.full((len(sets), len(customers)), math.inf)  # by set and last stop
        for size, (last, customer) in product(range(1, len(customers) + 1), enumerate(customers)):
            ending = sets[(sizes == size) & (sets >> last & 1 == 1)]
            extended = (paths[ending - (1 << last)] + between[:, last]).min(axis=1)
            paths[ending, last] = extended if size > 1 else times[depot][customer]
        routes = (paths + [times[customer][depot] for customer in customers]).min(axis=1)
        return np.where(
            (sizes >= rules.min_stops) & (sizes <= (rules.max_stops or math.inf)), routes, math.inf
        )

    covers = np.full((rules.guards + 1, len(sets)), math.inf)  # by number of routes and set
    covers[0, 0] = 0
    for depot in instance.depots:
        routes, staffed = routes_from(depot.id), []
        for _ in range((rules.guards if depot.max_guards is None else depot.max_guards) + 1):
            staffed.append(covers)
            covers = np.full_like(covers, math.inf)
            for count in range(rules.guards):
                np.minimum.at(covers[count + 1], part + rest, routes[part] + staffed[-1][count, rest])
        covers = np.min(staffed[depot.min_guards :], axis=0)
    return covers[:, -1].min() if rules.at_most else covers[-1, -1]
