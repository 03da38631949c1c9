"""The rate of the soft bound's hot loops: a backward and a forward pass over a graph from mid-run.

`RCCP_TRIAL` may name the file of the scalar trial that the bound was designed with. Its passes then run on
the same legs, memories and steps, by turns with ours.
"""

import os
import time
from pathlib import Path
from statistics import median

import numpy as np

import rccp
from rccp.bounds.soft.ascent import Ascent
from rccp.bounds.soft.rows import TRAVEL
from rccp.engine.jit import new_halt
from rccp.engine.problem import Problem
from tests.rccp.bounds.soft.support import network_of

from . import large_windows
from .cases import data, figure, firm, heading, line

ROUNDS, REPEATS = 6, 5


def main(settings):
    cases = [firm("slots", size, guards=guards, max_duration=540) for size, guards in ((120, 7), (500, 25))]
    cases += [large_windows.case(data("homberger") / f"{name}.vrp") for name in ("R1_10_5", "RC2_10_2")]
    columns = "case", "million arc-steps", "ms", "billion a second", "the trial's ms", "its billion a second"
    heading("The soft bound's passes", *columns, "times as fast")
    trial = _trial()
    for instance in settings.some(cases, 1):
        evaluations = _evaluations(instance, trial)
        times = [[_seconds(evaluate) for evaluate, _ in evaluations] for _ in range(REPEATS + 1)][1:]
        seconds = [median(own) for own in zip(*times, strict=True)]
        rates = [steps / took / 1e9 for (_, steps), took in zip(evaluations, seconds, strict=True)]
        theirs = (1e3 * seconds[1], rates[1], seconds[1] / seconds[0]) if trial else (None,) * 3
        line(instance.name, *map(figure, (evaluations[0][1] / 1e6, 1e3 * seconds[0], rates[0], *theirs)))


def _trial():
    """The trial's functions. Its last line would run it."""
    if not (path := os.environ.get("RCCP_TRIAL")):
        return None
    names = {}
    exec(Path(path).read_text().rstrip().rpartition("\n")[0], names)
    return names


def _seconds(evaluate):
    began = time.perf_counter()
    evaluate()
    return time.perf_counter() - began


def _evaluations(instance, trial):
    """Ours and the trial's, each with the number of its arcs times the steps of their tails."""
    problem = Problem(instance)
    network, travel = network_of(problem), rccp.solve(instance, rccp.Options(time_limit=1)).value
    ascent = Ascent(problem, network, TRAVEL, travel, new_halt())
    for _ in range(ROUNDS):
        list(ascent.round())
    legs, temperature = ascent.legs, 0.1 * travel / problem.visits
    paths, prices = ascent.model.soft_paths(legs), np.append(ascent.multipliers[: problem.visits], 0.0)
    costs = (network.travel[legs] - prices[network.visits[network.heads[legs]]]) / temperature
    routes, graph = np.full(len(network.starts), ascent.routes / len(network.starts)), paths.graph
    arcs = graph.states["end_arc"] - graph.states["first_arc"]
    steps = int(arcs @ (graph.closes[graph.places] - graph.states["opens"] + 1))
    ours = (lambda: (paths.soft(costs), paths.spread(routes))), steps
    return (
        [ours, _of_trial(trial, network, paths.table, ascent.model.memories, costs, routes)]
        if trial
        else [ours]
    )


def _of_trial(trial, network, table, memories, costs, routes):
    count, postings = len(network.kept), len(routes)
    tails, heads = np.repeat(np.arange(len(table.opens)), np.diff(table.first_leg)), table.heads.astype(int)
    inner, out, home = (tails < count) & (heads < count), tails >= count, heads >= count
    first, last = np.full((postings, count), 10**6), np.full((postings, count), -1)
    starting, ending = np.zeros((2, postings, count))
    at = tails[out] - count, heads[out]
    first[at] = np.maximum(table.opens[tails[out]] + table.steps[out], table.opens[heads[out]])
    starting[at] = costs[out]
    at = heads[home] - count - postings, tails[home]
    last[at], ending[at] = table.closes[heads[home]] - table.steps[home], costs[home]
    bits = np.ascontiguousarray(memories.bits[:count, :count].T)
    firsts = np.searchsorted(tails[inner], np.arange(count + 1))
    graph = trial["expand"](firsts, heads[inner], memories.members[:count], bits, memories.sizes[:count])
    opens, closes = table.opens[:count], table.closes[:count]
    steps = int(np.diff(graph[1]) @ (closes - opens + 1)[graph[0]])
    arguments = (
        opens,
        closes,
        *graph,
        table.steps[inner],
        costs[inner],
        ending,
        last,
        first,
        starting,
        routes,
    )
    return (lambda: trial["soft"](*arguments, 1 / np.log(2), 0)), steps
