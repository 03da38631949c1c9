"""How long after the time limit, or after Stop, a solve returns: at several sizes, rules and moments."""

import time

import numpy as np

import rccp
from rccp import compiling
from rccp.model import Pin
from tests.night_shifts import night_shift
from tests.support import scattered

from .cases import clustered, heading, line, note, target, with_rules

MOMENTS = (0.02, 0.3, 1.5, 6)  # seconds


def main(settings):
    compiling.load()
    moments = [settings.seconds(moment) for moment in settings.some(MOMENTS)]
    heading(
        "Overrun in seconds, and the bound's stage", "case", "ended by", *(f"at {at:g} s" for at in moments)
    )
    overruns = []
    for name, instance, method in settings.some(_cases()):
        for by_stop in (False, True):
            ends = [_end(instance, method, moment, by_stop) for moment in moments]
            overruns += [late for late, _ in ends if late >= 0]
            cells = (f"{late:.3f} {stage}" if late >= 0 else "done before" for late, stage in ends)
            line(name, "Stop" if by_stop else "time limit", *cells)
    note(
        "Each figure runs from the moment to the return of `rccp.solve`, with the checking of the last plan."
    )
    target(
        f"the worst of {len(overruns)} overruns is {max(overruns):.3f} s (at most 0.5)", max(overruns) <= 0.5
    )


def _cases():
    one_way = scattered(500, 5, guards=10)
    every = np.arange(len(one_way.sites))
    table = one_way.minutes(every[:, None], every) * np.random.default_rng(0).uniform(
        1, 1.4, (len(every),) * 2
    )
    return [
        ("150 customers", scattered(150, 6, guards=12), "auto"),
        ("300 customers", scattered(300, 10, guards=25), "auto"),
        ("300, at most 20 stops", scattered(300, 5, guards=20, at_most=True, max_stops=20), "auto"),
        ("500, one-way matrix", one_way.with_times(table), "auto"),
        *_shifts(100, 3, 8),
        *_shifts(400, 5, 25),
        ("1,000 visits, windows", night_shift(1000, 5, 50, seed=1, windowed=1.0)[0], "auto"),
        ("3,000 visits, windows", night_shift(3000, 10, 150, seed=1, windowed=1.0)[0], "auto"),
        ("1,000, one guard", scattered(1000), "auto"),
        ("3,000 clustered", clustered(3000, 10, guards=30), "auto"),
        ("3,000, the paper's method", clustered(3000, 10, guards=30), "paper"),
        ("10,000 clustered", clustered(10_000, 20, guards=100), "auto"),
    ]


def _shifts(visits, depots, guards):
    """The cases whose bound is over whole routes."""
    instance, plan = night_shift(visits, depots, guards, seed=1)
    pins = tuple(Pin(stop, route.guard) for route in plan.routes for stop in route.stops[::5])
    balanced = scattered(visits, depots, guards=guards, objective="longest")
    return [
        (f"{visits} visits, windows", instance, "auto"),
        (f"{visits} visits, windows, pins", instance.replace(pins=pins), "auto"),
        (f"{visits} visits, windows, longest", with_rules(instance, objective="longest"), "auto"),
        (f"{visits} visits, longest", balanced, "auto"),
    ]


def _end(instance, method, moment, by_stop):
    """How late the solve returned, and its last stage."""
    stages = [""]
    options = rccp.Options(method=method, time_limit=3600 if by_stop else moment)
    due = time.perf_counter() + moment
    rccp.solve(
        instance,
        options,
        on_progress=lambda progress: stages.append(progress.stage),
        should_stop=lambda: by_stop and time.perf_counter() >= due,
    )
    return time.perf_counter() - due, stages[-1]
