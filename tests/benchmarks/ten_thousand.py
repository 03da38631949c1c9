"""10,000 clustered customers, 20 depots and 100 guards: the first plan, the gap and the peak memory."""

import math

from .cases import clustered, figure, heading, line, target
from .peers import Peers
from .processes import in_fresh_process, peak_memory
from .runs import ours


def main(settings):
    peers, limit = Peers(settings), settings.seconds(60)
    columns = "first plan at s", "first plan", "plan", "lower bound", "certified gap", "s", "peak MB"
    heading(f"10,000 clustered customers, {limit:g} s", *columns, *peers.columns)
    run, memory = in_fresh_process(_measure, limit)
    result, megabytes = run.result, math.inf if memory is None else memory / 1e6
    first, first_value = run.plans[0] if run.plans else (math.inf, None)
    line(
        *map(figure, (first, first_value, result.value, result.lower_bound)),
        *(figure(run.gap, ".2%"), figure(result.seconds), figure(megabytes, ".0f")),
        *peers.cells(peers.run(_instance(), limit), result.lower_bound),
    )
    peers.sum_up()
    target(f"the first plan comes after {first:.2f} s (at most 2)", first <= 2)
    target(f"the certified gap is {run.gap:.2%} (at most 4%)", run.gap <= 0.04)
    target(f"the whole process peaks at {figure(megabytes, '.0f')} MB (at most 1,000)", megabytes <= 1000)


def _instance():
    return clustered(10_000, 20, guards=100)


def _measure(limit):
    return ours(_instance(), limit), peak_memory()
