"""Seeded instances that are small enough to enumerate, over every combination of the rules."""

import math
from functools import cache
from itertools import compress, product

import numpy as np

from rccp.model import Job, Pin, Route
from rccp.travel import Plane
from tests.enumeration import optimum
from tests.support import scattered

TRAVEL = ("plane", "grid", "symmetric", "asymmetric", "gaps")
COMBINATIONS = list(product(TRAVEL, (False, True), (1, 2, 3), (False, True), (False, True)))
SHIFT_RULES = ("longest", "shift", "service", "windows", "jobs", "repeats", "ties")
SHIFT_COMBINATIONS = [frozenset(compress(SHIFT_RULES, on)) for on in product((False, True), repeat=7)]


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
    return _with_table(instance, travel, random)


def shift_case(seed):
    """Up to 6 visits. Any `len(SHIFT_COMBINATIONS)` seeds in a row cover all combinations of `SHIFT_RULES`.

    Travel and the other rules are drawn at random. The input is sound, but many cases have no plan.
    """
    wanted = SHIFT_COMBINATIONS[seed % len(SHIFT_COMBINATIONS)]
    random = np.random.default_rng([seed, 1])
    travel = random.choice([*TRAVEL, "rounded"])
    visits, depots = int(random.integers(3, 7)), int(random.integers(1 + ("ties" in wanted), 4))
    min_stops, at_most = int(random.choice([1, 1, 1, 2, 2, 3])), bool(random.random() < 0.4)
    guards = int(random.integers(1, min(4, visits // min_stops + at_most) + 1))
    leg = {"plane": 50, "grid": 2, "rounded": 2}.get(travel, 10)  # about the time between two sites
    span = math.ceil(leg * (visits / guards + 1) * random.uniform(0.7, 2.2))  # about the time of a route
    start = int(random.choice([0, 8 * 60, 24 * 60 - span // 2]))
    jobs = _jobs(visits, wanted, start, span, leg, random)
    instance = scattered(
        len(jobs),
        depots,
        seed,
        grid={"grid": 3, "rounded": 5}.get(travel),
        guards=guards,
        at_most=at_most,
        min_stops=min_stops,
        max_stops=max(min_stops, math.ceil(visits / guards) + 1) if random.random() < 0.25 else None,
        objective="longest" if "longest" in wanted else "total",
        start=_clock(start),
        max_duration=span * 1.25 if "shift" in wanted else None,
    )
    keys = [depot.id for depot in instance.depots] if "ties" in wanted else []
    customers = [
        site.replace(jobs=tuple(own), depot=str(random.choice(["", "", "", *keys])))
        for site, own in zip(instance.customers, jobs, strict=True)
    ]
    staffed = random.random() < 0.25
    homes = [_staffed(depot, random) if staffed else depot for depot in instance.depots]
    instance = instance.replace(sites=(*customers, *homes))
    if travel == "rounded":
        return instance.replace(travel=Plane(1.1, "nearest"))
    return instance if travel in ("plane", "grid") else _with_table(instance, travel, random)


@cache
def solved_shift_cases():
    """(seed, instance, optimum) for every combination of `SHIFT_RULES`."""
    cases = map(shift_case, range(len(SHIFT_COMBINATIONS)))
    return [(seed, instance, optimum(instance)) for seed, instance in enumerate(cases)]


def _jobs(visits, wanted, start, span, leg, random):
    """Each customer's jobs, so many that they make `visits` visits."""
    jobs = []
    while visits:
        repeats = min(visits, int(random.choice([1, 2, 2, 3]))) if "repeats" in wanted else 1
        job = Job(visits=repeats, priority=int(random.integers(1, 4)))
        if "service" in wanted:
            job = job.replace(service=float(random.choice([0, 0.25, 0.5, 1]) * leg))
        if "windows" in wanted and random.random() < 0.75:
            opens = int(random.integers(-span // 6, span * 0.6 + 1))
            closes = max(opens, 0) + 1 + int(random.integers(span * 0.7 + 1))
            ends = {"opens": _clock(start + opens), "closes": _clock(start + closes)}
            if repeats == 1 and opens >= 0 and random.random() < 0.3:
                del ends[random.choice(["opens", "closes"])]
            job, room = job.replace(**ends), closes - opens
        else:
            room = span
            if repeats > 1 and "shift" not in wanted:
                job = job.replace(closes=_clock(start + span))
        if repeats > 1:
            job = job.replace(spacing=float(random.choice([0, 0.1, 0.3]) * room))
        if not (jobs and "jobs" in wanted and random.random() < 0.5):
            jobs.append([])
        jobs[-1].append(job.replace(name=f"job {len(jobs[-1]) + 1}") if "jobs" in wanted else job)
        visits -= repeats
    return jobs


def _clock(minutes):
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}"


def _with_table(instance, travel, random):
    table = random.integers(0, 7, (len(instance.sites),) * 2) ** 2 * random.choice([1.0, 0.37])
    if travel == "gaps":
        table[random.random(table.shape) < 0.3] = math.inf
    one_way = travel == "asymmetric" or (travel == "gaps" and random.random() < 0.5)
    return instance.with_times(table if one_way else np.triu(table) + np.triu(table).T)


def _staffed(site, random):
    least, most = [(0, None), (1, None), (0, 1), (1, 2), (0, 2), (0, 0), (1, 1)][random.integers(7)]
    return site.replace(min_guards=least, max_guards=most) if site.is_depot else site


def pinned_case(seed):
    """A small case or a shift case, with pins, a locked route or both, chosen blindly."""
    instance = (small_case if seed % 2 else shift_case)(seed // 2 * 7)
    random, guards = np.random.default_rng([seed, 1]), instance.rules.guards
    visits = [instance.visits[index] for index in random.permutation(len(instance.visits))]
    locked = ()
    if seed % 3:
        stops = tuple(
            visits.pop() for _ in range(min(instance.rules.min_stops + random.integers(2), len(visits)))
        )
        depot = instance.depots[random.integers(len(instance.depots))].id
        locked = (Route(int(random.integers(guards)) + 1, depot, stops),)
    pins = [Pin(visit, int(random.integers(guards)) + 1) for visit in visits[: 0 if seed % 3 == 1 else 3]]
    if seed % 5:
        pins = [pin for pin in pins if not (locked and pin.guard == locked[0].guard)]
    return instance.replace(pins=tuple(pins), locked=locked)
