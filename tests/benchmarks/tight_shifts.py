"""Seeded night shifts with 10% slack around a known plan: the time to a plan that makes every visit."""

import math

from rccp import Project
from rccp.model import evaluate
from tests.night_shifts import night_shift

from .cases import figure, heading, line, target
from .peers import Peers
from .runs import ours

# Visits, depots, guards, the number of seeds, and the seconds allowed.
SIZES = ((100, 3, 5, 10, 1), (1000, 8, 40, 5, 10))


def main(settings):
    for visits, depots, guards, seeds, seconds in SIZES:
        peers, limit = Peers(settings), settings.seconds(seconds)
        columns = "seed", "known plan", "full plan at s", "unserved", "above the known plan"
        title = f"Night shifts of {visits:,} visits, {depots} depots and {guards} guards, {limit:g} s"
        heading(title, *columns, *peers.columns)
        times = []
        for seed in settings.some(range(1, seeds + 1), 1):
            instance, plan = night_shift(visits, depots, guards, seed)
            known = evaluate(Project(instance, plan)).total
            run = ours(instance, limit, known=known)
            times.append(run.reached(math.inf))
            line(
                *(seed, figure(known, ",.1f"), figure(times[-1], ".3f")),
                len(run.result.plan.unserved) if run.result.plan else visits,
                figure(run.above(known), ".2%"),
                *peers.cells(peers.run(instance, limit), known),
            )
        peers.sum_up()
        in_time = sum(time <= limit for time in times)
        slowest = f"; the slowest takes {max(times):.2f} s" if in_time == len(times) else ""
        target(
            f"{in_time} of {len(times)} have a full plan within {limit:g} s{slowest}", in_time == len(times)
        )
