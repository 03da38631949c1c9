"""A firm's nights with hardly any time to spare: short runs against the best of our own long ones."""

import math
from statistics import mean

from .cases import figure, firm, heading, line, target
from .runs import ours

SIZES = ((120, 7), (250, 13))  # customers and guards
SHORT, LONG = 10, 100
SEEDS = range(3)


def main(settings):
    short, long, seeds = settings.seconds(SHORT), settings.seconds(LONG), settings.some(SEEDS, 1)
    columns = (
        "case",
        "visits",
        f"{long:g} s, by seed",
        f"{short:g} s, by seed",
        "mean above the best",
        "worst",
    )
    heading(f"Tight nights, {short:g} s against {long:g} s", *columns)
    excesses = {}
    for customers, guards in settings.some(SIZES, 1):
        instance = firm("slots", customers, guards=guards, max_duration=540)
        runs = [[ours(instance, limit, seed=seed) for seed in seeds] for limit in (long, short)]
        best = min(run.result.value or math.inf for own in runs for run in own)
        above = [run.above(best) for run in runs[1]]
        excesses[instance.name] = mean(above)
        values = (", ".join(figure(run.result.value, ".1f") for run in own) for own in runs)
        line(
            instance.name,
            len(instance.visits),
            *values,
            figure(mean(above), ".2%"),
            figure(max(above), ".2%"),
        )
    for name, excess in excesses.items():
        target(f"{name} is a mean {excess:z.2%} above the best of all runs (at most 1.5%)", excess <= 0.015)
