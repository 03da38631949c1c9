"""Instances and data that tests and benchmarks share."""

import os
from pathlib import Path

import numpy as np
import pytest

from rccp import Instance, Plan, Route, Rules, Site, Visit

DATA = Path(os.environ.get("RCCP_DATA", Path(__file__).parents[2] / "shared" / "data"))

# Seconds for a wait or a solve that ends by itself long before. Only a test that fails takes so long.
PATIENCE = 180

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the public test data is absent: set RCCP_DATA")


def tiny(**rules):
    """Two depots, each with two customers on a 3-4-5 triangle. `tiny_plan` is optimal, at 24 minutes."""
    sites = (
        Site("A", 0, 0, "depot", "West depot"),
        Site("B", 20, 0, "depot", "East depot"),
        Site("1", 3, 0, name="Bank"),
        Site("2", 3, 4, name="School"),
        Site("3", 23, 0, name="Museum"),
        Site("4", 23, 4, name="Mill"),
    )
    return Instance(sites, Rules(**({"guards": 2} | rules)), name="Tiny")


def plan_of(*routes):
    """`plan_of("A 1 2", "B 3 4")`: each route is a depot and its stops."""
    paths = [route.split() for route in routes]
    return Plan(
        tuple(Route(guard, path[0], tuple(map(Visit, path[1:]))) for guard, path in enumerate(paths, 1))
    )


def tiny_plan():
    return plan_of("A 1 2", "B 3 4")


def scattered(customers, depots=1, seed=0, grid=None, **rules):
    """Uniform random sites in a square of side 100, or on a small integer grid, which makes ties."""
    random = np.random.default_rng(seed)
    shape = (customers + depots, 2)
    xy = random.uniform(0, 100, shape) if grid is None else random.integers(0, grid, shape).astype(float)
    sites = tuple(
        Site(str(index + 1), x, y, "customer" if index < customers else "depot")
        for index, (x, y) in enumerate(xy.tolist())
    )
    return Instance(sites, Rules(**rules))


def with_sites(instance, ids, **changes):
    """`with_sites(tiny(), "A B", max_guards=1)`."""
    changed = set(ids.split())
    return instance.replace(
        sites=tuple(site.replace(**changes) if site.id in changed else site for site in instance.sites)
    )
