"""Certified gaps at a firm's size, each run in a fresh process so that its memory shows."""

import math
from statistics import mean

import rccp
from rccp import compiling
from tests.night_shifts import night_shift

from . import large_windows
from .cases import data, figure, firm, heading, line, note, target, with_rules
from .firms import as_slots
from .processes import in_fresh_process, peak_memory

SIZES = ((60, 4), (120, 7), (250, 13), (500, 25))  # customers and guards
EARLY, SECONDS = 10, 30
MOST_MEMORY = 1e9  # bytes


def main(settings):
    """The targets of a group are on its worst gap after 10 s, and its mean and worst gaps at the end."""
    paths = [path for folder in ("homberger", "ortec") for path in sorted(data(folder).iterdir())]
    public = sorted(map(large_windows.case, paths), key=lambda instance: len(instance.visits))
    slots = [firm("slots", size, guards=guards, max_duration=540) for size, guards in settings.some(SIZES, 1)]
    crews = [firm("gaps", size, crew=True) for size, _ in settings.some(SIZES, 1)]
    groups = (
        ("Gehring and Homberger's and ORTEC's cases", public, SECONDS, (0.25, 0.06, 0.12)),
        ("A firm's slots", slots, SECONDS, (0.35, 0.15, 0.20)),
        ("A firm's gaps with its crew", crews, SECONDS, (None, None, 0.30)),
        ("The same as slots", [as_slots(one) for one in crews], SECONDS, (None, None, None)),
        ("A firm's slots, balanced", [_even(one) for one in slots], SECONDS, (None, None, 0.05)),
        ("A firm's gaps with its crew, balanced", [_even(one) for one in crews], SECONDS, (None, None, 0.05)),
        ("One guard", [_shift(100, 1, 1), _shift(200, 1, 1)], SECONDS, (None, None, None)),
        ("3,000 visits", [_shift(3000, 10, 150)], 120, (None, None, 0.25)),
    )
    peaks = []
    for title, cases, seconds, most in groups:
        peaks += _table(
            title, settings.some(cases, 1), settings.seconds(EARLY), settings.seconds(seconds), most
        )
    if None in peaks:
        note("Memory is not measured on this system.")
    else:
        target(f"the peak memory is {max(peaks) / 1e6:,.0f} MB (under 1,000)", max(peaks) < MOST_MEMORY)


def _even(instance):
    return with_rules(instance, objective="even")


def _shift(visits, depots, guards):
    return night_shift(visits, depots, guards, seed=1, windowed=1.0)[0].replace(name="night shift")


def _table(title, cases, early, limit, most):
    columns = (
        "case",
        "visits",
        "plan",
        "lower bound",
        "under 50% at s",
        f"gap at {early:g} s",
        "gap",
        "peak MB",
    )
    heading(f"Certified gaps: {title}, {limit:g} s", *columns)
    firsts, lasts, peaks = [], [], []
    for instance in cases:
        result, gaps, peak = in_fresh_process(_measure, instance, limit)
        firsts.append(min((gap for seconds, gap in gaps if seconds <= early), default=math.inf))
        lasts.append(math.inf if result.gap is None else result.gap)
        peaks.append(peak)
        line(
            *(instance.name, len(instance.visits), figure(result.value, ",.1f")),
            figure(result.lower_bound, ",.1f"),
            figure(next((seconds for seconds, gap in gaps if gap < 0.5), None), ".1f"),
            *(figure(firsts[-1], ".1%"), figure(lasts[-1], ".1%"), figure(peak and peak / 1e6, ",.0f")),
        )
    figures = {f"worst gap at {early:g} s": max(firsts), "mean gap": mean(lasts), "worst gap": max(lasts)}
    for (name, gap), allowed in zip(figures.items(), most, strict=True):
        if allowed is not None:
            target(f"the {name} is {gap:.1%} (at most {allowed:.0%})", gap <= allowed)
    return peaks


def _measure(instance, limit):
    compiling.load()
    gaps = []

    def watch(progress):
        if progress.gap is not None:
            gaps.append((progress.seconds, progress.gap))

    return rccp.solve(instance, rccp.Options(time_limit=limit), on_progress=watch), gaps, peak_memory()
