"""The true optimum of a small instance, by trying everything. Shares no code with solver or checker."""

import math
from functools import cache
from itertools import combinations, pairwise, permutations

import numpy as np


def times_of(instance):
    everywhere = np.arange(len(instance.sites))
    table = instance.minutes(everywhere[:, None], everywhere[None, :]).tolist()
    ids = [site.id for site in instance.sites]
    return {origin: dict(zip(ids, row, strict=True)) for origin, row in zip(ids, table, strict=True)}


def optimum(instance):
    """The least total travel, or infinity if there is no plan."""
    times = times_of(instance)

    @cache
    def route(customers):
        return min(
            sum(times[one][other] for one, other in pairwise((depot.id, *order, depot.id)))
            for depot in instance.depots
            for order in permutations(customers)
        )

    @cache
    def cover(customers, guards):
        if not customers or not guards:
            return math.inf if customers or guards else 0.0
        first, *others = customers
        return min(
            (
                route((first, *along)) + cover(tuple(c for c in others if c not in along), guards - 1)
                for size in range(instance.rules.min_stops - 1, len(others) + 1)
                for along in combinations(others, size)
            ),
            default=math.inf,
        )

    return cover(tuple(site.id for site in instance.customers), instance.rules.guards)
