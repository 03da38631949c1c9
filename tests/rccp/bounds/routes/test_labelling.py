"""The least cost that pricing reports, against trying every route without repeats."""

import math
from itertools import pairwise, permutations

import numpy as np
import pytest

from rccp.bounds.routes.graph import PricingGraph
from rccp.bounds.routes.memory import shrink
from rccp.bounds.routes.pricer import Pricer, Prices
from rccp.engine.jit import new_halt
from rccp.engine.problem import Problem
from rccp.model.clock import TIME_SLACK

from .support import cases


def valid_routes(problem):
    """(depot, stops, travel, workload) of each route that keeps the rules."""
    times = problem.instance.minutes(problem.site_of[:, None], problem.site_of).tolist()
    keys = [duty.site.depot for duty in problem.night.duties.values()]
    for depot in np.flatnonzero(problem.max_guards):
        home = problem.visits + depot
        open_to = [visit for visit in range(problem.visits) if keys[visit] in ("", problem.ids[home])]
        for size in range(problem.min_stops, problem.max_stops + 1):
            for stops in permutations(open_to, size):
                legs = [times[one][other] for one, other in pairwise((home, *stops, home))]
                if math.isfinite(sum(legs)) and _is_on_time(problem, stops, legs):
                    yield depot, stops, sum(legs), sum(legs) + sum(problem.service[stop] for stop in stops)


def _is_on_time(problem, stops, legs):
    now = 0.0
    for stop, leg in zip(stops, legs, strict=False):
        now = max(now + leg, problem.opens[stop])
        if now > problem.closes[stop] + TIME_SLACK:
            return False
        now += problem.service[stop]
    return now + legs[-1] <= problem.shift + TIME_SLACK


def outcome(steps):
    try:
        while True:
            next(steps)
    except StopIteration as end:
        return end.value


def test_no_route_costs_less_than_pricing_says():
    exact = tried = 0
    for name, instance in cases(range(0, 240, 3)):
        problem, random = Problem(instance), np.random.default_rng(name[1])
        routes = list(valid_routes(problem)) if problem.visits <= 6 else []
        for buckets, neighbours in [(1, 0), (2, 4), (7, 1), (40, 2), (600, 4)] if routes else []:
            pricer = Pricer(PricingGraph(problem), new_halt())
            pricer.buckets = buckets
            shrink(pricer.memory, neighbours)
            *_, travel, workload = routes[random.integers(len(routes))]
            if random.random() < 0.5:
                pricer.set_limit(workload)  # so that a route lies just on the limit
            prices = Prices(
                random.uniform(-0.3, 1, problem.visits) * (travel + 1),
                random.uniform(-0.5, 1, (problem.depots, len(pricer.crews))) * travel,
            )
            costs = [
                travel - sum(prices.visits[stop] for stop in stops) - prices.routes[depot, crew]
                for depot, stops, travel, workload in routes
                for crew, guard in enumerate((-1, *pricer.pinned))
                if workload <= pricer.limit and all(problem.pins[stop] in (-1, guard) for stop in stops)
            ]
            best, (_, least) = min([0.0, *costs]), outcome(pricer.price_exactly(prices))
            assert -math.inf < least <= best + 1e-9, (name, buckets)
            if buckets == 600:
                tried, exact = tried + 1, exact + (least == pytest.approx(best))
    assert exact > 0.6 * tried > 30
