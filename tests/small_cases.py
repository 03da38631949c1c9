"""Seeded instances that are small enough to enumerate, over every combination of the rules."""

import math
from itertools import product

import numpy as np

from tests.support import scattered, with_matrix

TRAVEL = ("plane", "grid", "symmetric", "asymmetric", "gaps")
COMBINATIONS = list(product(TRAVEL, (False, True), (1, 2, 3), (False, True), (False, True)))


def small_case(seed):
    """Any `len(COMBINATIONS)` seeds in a row cover all combinations. Some cases have no plan."""
    travel, at_most, min_stops, capped, staffed = COMBINATIONS[seed % len(COMBINATIONS)]
    random = np.random.default_rng(seed)
    customers, depots = int(random.integers(3, 8)), int(random.integers(1, 4))
    guards = int(random.integers(1, customers // min_stops + 1 + at_most))
    instance = scattered(
        customers,
        depots,
        seed,
        grid=3 if travel == "grid" else None,
        guards=guards,
        at_most=at_most,
        min_stops=min_stops,
        max_stops=math.ceil(customers / guards) + int(random.integers(2)) if capped else None,
    )
    if staffed:
        instance = instance.replace(sites=tuple(_staffed(site, random) for site in instance.sites))
    if travel in ("plane", "grid"):
        return instance
    table = random.integers(0, 7, (customers + depots,) * 2) ** 2 * random.choice([1.0, 0.37])
    if travel == "gaps":
        table[random.random(table.shape) < 0.3] = math.inf
    one_way = travel == "asymmetric" or (travel == "gaps" and random.random() < 0.5)
    return with_matrix(instance, table if one_way else np.triu(table) + np.triu(table).T)


def _staffed(site, random):
    least, most = [(0, None), (1, None), (0, 1), (1, 2), (0, 2), (0, 0), (1, 1)][random.integers(7)]
    return site.replace(min_guards=least, max_guards=most) if site.is_depot else site
