"""Instances as large as the limits allow: what a short solve makes of them, how late, in how much memory."""

import time

import numpy as np

from rccp import Instance, Job, Options, Rules, Site, compiling, solve

from .cases import figure, heading, line, note
from .processes import in_fresh_process, peak_memory

_NIGHT = {"start": "22:00", "max_duration": 480.0, "at_most": True, "min_stops": 1}


def city(sites, depots, *, jobs=None, width=40.0, tied=False, geographic=False, **rules):
    """Uniform random sites in a square, `width` minutes across. With `tied`, keys are at some depot."""
    random = np.random.default_rng(0)
    xy = random.uniform(0, width, (sites, 2))
    xy = (xy / 222 + (10, 0) if geographic else xy).tolist()
    jobs = jobs or [Job()]
    homes = [Site(str(index), *xy[index], "depot") for index in range(depots)]
    customers = [
        Site(
            str(index), *xy[index], jobs=(jobs[index % len(jobs)],), depot=str(index % depots) if tied else ""
        )
        for index in range(depots, sites)
    ]
    return Instance((*homes, *customers), Rules(**rules), coordinates="geographic" if geographic else "plane")


def rounds(visits):
    """Windows of four hours at several times of the night."""
    hours = [(f"{(22 + late) % 24:02}:00", f"{(2 + late) % 24:02}:00") for late in range(4)]
    return [Job(service=3.0, opens=opens, closes=closes, visits=visits) for opens, closes in hours]


CASES = {
    "total-50k": lambda: city(50_000, 10, guards=50),
    "total-100k": lambda: city(100_000, 10, guards=50),
    "globe-100k": lambda: city(100_000, 10, guards=50, geographic=True),
    "longest-50k": lambda: city(50_000, 10, guards=50, objective="longest"),
    "longest-100k": lambda: city(100_000, 10, guards=50, objective="longest"),
    "windows-50k": lambda: city(50_000, 10, jobs=rounds(2), guards=2_000, **_NIGHT),
    "windows-100k": lambda: city(100_000, 10, jobs=rounds(3), guards=10_000, **_NIGHT),
    "too-few-guards": lambda: city(100_000, 10, jobs=rounds(3), guards=500, **_NIGHT),
    "one-long-window": lambda: city(100_000, 1, jobs=[Job(opens="00:01")], guards=2),
    "guards": lambda: city(100_000, 1, guards=10_000),
    "guards-longest": lambda: city(100_000, 10, guards=10_000, objective="longest"),
    "depots": lambda: city(100_000, 10_000, guards=100),
    "depots-windows": lambda: city(100_000, 5_000, jobs=rounds(1), guards=5_000, geographic=True, **_NIGHT),
    "depots-keys": lambda: city(100_000, 5_000, tied=True, guards=10_000, at_most=True),
    "coincident": lambda: city(100_000, 1_000, width=0.0, guards=50),
    "paper-100k": lambda: city(100_000, 1_000, guards=50),
}


def main(settings):
    limit = settings.seconds(5)
    columns = "case", "visits", "status", "unserved", "gap", "s", "peak MB"
    heading(f"At the limits, {limit:g} s", *columns)
    for name in settings.some(CASES):
        line(name, *in_fresh_process(measure, name, limit))
    note("The seconds are those of the whole call, with the checks before the solve and of its last plan.")


def measure(name, limit):
    instance, method = CASES[name](), "paper" if name.startswith("paper") else "auto"
    compiling.load(method)
    began = time.perf_counter()
    result = solve(instance, Options(method=method, time_limit=limit))
    took, peak = time.perf_counter() - began, peak_memory()
    unserved = len(result.plan.unserved if result.plan else instance.visits)
    return (
        *(f"{len(instance.visits):,}", result.status, f"{unserved:,}", figure(result.gap, ".1%")),
        *(figure(took, ".1f"), figure(peak and peak / 1e6, ",.0f")),
    )
