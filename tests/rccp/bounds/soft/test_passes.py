"""The vectorised passes against a recursion over single steps, which shares no code with them."""

import math
import platform
import re
from functools import cache

import numba
import numpy as np
import pytest

from rccp.bounds.soft import lanes, passes
from rccp.bounds.soft.graph import expand
from rccp.bounds.soft.paths import Grain, SoftPaths, timetable
from rccp.engine.chance import new_chance
from rccp.engine.jit import new_halt
from rccp.engine.problem import Problem
from tests.night_shifts import night_shift
from tests.rccp.search.moves import crew_night

from .support import network_of, random_memories


def case(seed):
    """Paths with random memories, and random costs of either sign. Even seeds have a crew, and so layers."""
    random = np.random.default_rng(seed)
    instance = night_shift(14, 2, 3, seed, slack=0.5)[0] if seed % 2 else crew_night(seed // 2)
    problem = Problem(instance)
    network, memories = network_of(problem), random_memories(problem.visits, random, 2)
    legs = np.flatnonzero(random.random(len(network.tails)) < 4 / len(network.visits) + 0.05)
    table = timetable(network, legs, Grain(network.step / (1 + seed % 3), layered=True))
    halt = new_halt()
    paths = SoftPaths(network, table, expand(table, memories, (10**7, 10**8), halt), halt)
    return network, memories, paths, random.uniform(-2, 6, len(legs))


def by_recursion(network, memories, table, costs, join):
    """For each posting, the costs of all its paths, joined."""
    remembers = [set(row[:size]) for row, size in zip(memories.members.tolist(), memories.sizes, strict=True)]

    @cache
    def onward(place, step, layer, seen):
        if place in network.ends:
            return 0.0
        found = []
        for leg in range(table.first_leg[place], table.first_leg[place + 1]):
            head = int(table.heads[leg])
            start, visit = max(step + table.steps[leg], table.opens[head]), table.visits[head]
            if start <= table.closes[head] and table.layers[head] & layer and visit not in seen:
                kept = frozenset((seen | {table.visits[place]}) & remembers[visit])
                found.append(costs[leg] + onward(head, start, layer, kept))
        return join(found) if found else math.inf

    return np.array([onward(one, table.opens[one], table.layers[one], frozenset()) for one in network.starts])


def soft_minimum(costs):
    return -np.logaddexp2.reduce(-np.array(costs))


@pytest.mark.parametrize("seed", range(6))
def test_the_least_and_soft_costs_are_those_of_all_paths(seed):
    network, memories, paths, costs = case(seed)
    least, rounding = paths.least(costs)
    assert np.isfinite(least).any()
    assert least == pytest.approx(
        by_recursion(network, memories, paths.table, costs, min), abs=200 * rounding
    )
    expected = by_recursion(network, memories, paths.table, costs, soft_minimum)
    assert paths.soft(costs) == pytest.approx(expected, abs=5e-3)


@pytest.mark.parametrize("seed", range(6))
def test_the_flows_are_the_slope_of_the_soft_cost_and_the_mean_of_the_samples(seed):
    _, _, paths, costs = case(seed)
    routes = np.isfinite(paths.soft(costs)) * 1.0
    flows, again = paths.spread(routes), paths.spread(routes)
    assert (flows == again).all()
    counts = np.bincount(paths.sample(routes, 200_000, new_chance(seed)), minlength=len(costs))
    assert counts / counts.sum() == pytest.approx(flows / flows.sum(), abs=0.005)
    change = 0.02 * np.random.default_rng(seed).random(len(costs))
    above, below = (paths.soft(costs + sign * change)[routes > 0].sum() for sign in (1, -1))
    assert (above - below) / 2 == pytest.approx(flows @ change, rel=0.02)


def test_the_exponential_and_the_logarithm_are_as_exact_as_they_say():
    @numba.njit
    def both(values, powers, logarithms):
        for first in range(0, len(values), lanes.LANES):
            lanes.store(powers, first, lanes.exp2(lanes.load(values, first)))
            lanes.store(logarithms, first, lanes.log2(lanes.load(powers, first)))

    values = np.linspace(-60, 20, 8000, dtype=np.float32)
    powers, logarithms = np.empty((2, len(values)), np.float32)
    both(values, powers, logarithms)
    assert powers == pytest.approx(np.exp2(np.maximum(values, lanes.LEAST_EXPONENT)), rel=2e-4, abs=0)
    assert logarithms == pytest.approx(np.log2(powers), abs=1e-5)


VECTOR_ADDITION = {"x86_64": r"addps", "amd64": r"addps", "arm64": r"fadd(\.4s|\s+v\d+\.4s)"}
VECTOR_ADDITION["aarch64"] = VECTOR_ADDITION["arm64"]


@pytest.mark.skipif(platform.machine().lower() not in VECTOR_ADDITION, reason="unknown instruction set")
@pytest.mark.parametrize("name", ["least_costs", "soft_costs", "spread"])
def test_the_passes_are_vector_instructions(name):
    _, _, paths, costs = case(1)
    paths.least(costs)
    paths.spread(np.isfinite(paths.soft(costs)) * 1.0)
    cached = getattr(passes, name)
    compiled = numba.njit(cached.signatures[0], error_model="numpy")(
        cached.py_func
    )  # the cache has no listing
    listing = compiled.inspect_asm(cached.signatures[0])
    assert re.search(VECTOR_ADDITION[platform.machine().lower()], listing)
    assert not re.search(r"\b(exp2?|log2?)f?\b", listing)
