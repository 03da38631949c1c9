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
    times, rules, depots = times_of(instance), instance.rules, instance.depots

    @cache
    def route(depot, customers):
        return min(
            sum(times[one][other] for one, other in pairwise((depot.id, *order, depot.id)))
            for order in permutations(customers)
        )

    def staffed(staffing):
        return (rules.at_most or sum(staffing) == rules.guards) and all(
            depot.min_guards <= guards and (depot.max_guards is None or guards <= depot.max_guards)
            for depot, guards in zip(depots, staffing, strict=True)
        )

    @cache
    def cover(customers, staffing):
        """The best way to visit these customers, when the depots have sent out so many guards already."""
        if not customers or sum(staffing) == rules.guards:
            return 0.0 if not customers and staffed(staffing) else math.inf
        first, *others = customers
        return min(
            (
                route(depot, (first, *along))
                + cover(
                    tuple(other for other in others if other not in along),
                    tuple(guards + (place == index) for place, guards in enumerate(staffing)),
                )
                for size in range(rules.min_stops, (rules.max_stops or len(customers)) + 1)
                for along in combinations(others, size - 1)
                for index, depot in enumerate(depots)
            ),
            default=math.inf,
        )

    return cover(tuple(site.id for site in instance.customers), (0,) * len(depots))
