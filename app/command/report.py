"""A result as JSON for programs, and as a summary for people."""

import json
from collections.abc import Iterator
from typing import Any

from rccp import Instance, Result
from rccp.model import Evaluation, RouteTimes
from rccp.model.violation import counted

from .. import wording


def as_json(result: Result, evaluation: Evaluation | None) -> str:
    report = {
        "status": result.status,
        "objective": "total",
        "value": result.value,
        "lower_bound": result.lower_bound,
        "gap": result.gap,
        "seconds": result.seconds,
        "iterations": result.iterations,
        "problems": list(result.problems),
        "unserved": [],
        "routes": [_route(route) for route in evaluation.routes] if evaluation else [],
    }
    return json.dumps(report, allow_nan=False)


def _route(route: RouteTimes) -> dict[str, Any]:
    return {
        "guard": str(route.guard),
        "depot": route.depot.id,
        "travel": route.travel,
        "duration": route.duration,
        "stops": [
            {
                "customer": stop.site.id,
                "job": "",
                "arrival": stop.arrival,
                "start": stop.start,
                "departure": stop.departure,
            }
            for stop in route.stops
        ],
    }


def headline(instance: Instance) -> str:
    """`p01: 50 customers, 4 depots, 4 guards`."""
    counts = (
        counted(len(instance.customers), "customer"),
        counted(len(instance.depots), "depot"),
        ("at most " if instance.rules.at_most else "") + counted(instance.rules.guards, "guard"),
    )
    return (f"{instance.name}: " if instance.name else "") + ", ".join(counts)


def plan_lines(evaluation: Evaluation, result: Result) -> Iterator[str]:
    """The routes first, so that the figures stay on screen below a long plan."""
    for route in evaluation.routes:
        yield (
            f"Guard {route.guard} from {route.depot.title}: "
            f"{counted(len(route.stops), 'stop')}, {wording.minutes(route.travel)}"
        )
        yield from _wrapped([site.label for site in route.path])
    if evaluation.idle:
        yield wording.idle(evaluation.idle)
    yield ""
    yield f"Total travel  {wording.minutes(evaluation.total)}"
    if evaluation.lower_bound is not None:
        yield f"Lower bound   {wording.minutes(evaluation.lower_bound)}"
    yield f"Solved for    {result.seconds:.1f} s, {counted(result.iterations, 'iteration')}"
    yield f"{wording.gap_sentence(evaluation.gap)}."


def _wrapped(labels: list[str], width: int = 78) -> Iterator[str]:
    """Lines break between stops, never inside a name."""
    line = f"  {labels[0]}"
    for label in labels[1:]:
        if len(line) + len(label) + 3 > width:
            yield line
            line = " "
        line += f" > {label}"
    yield line
