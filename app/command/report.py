"""A result as JSON, for programs."""

import json
from typing import Any

from rccp import Project, Result, Rules
from rccp.guard_count import GuardCount
from rccp.model import Evaluation, RouteTimes
from rccp.model.clock import minutes_of
from rccp.model.spread import spreads

from ..sheets.legs import path_distance


def as_json(
    project: Project,
    result: Result,
    evaluation: Evaluation | None,
    count: GuardCount | None,
    nights: tuple[Evaluation, ...] | None,
    warnings: list[str],
) -> str:
    instance = project.instance
    unserved = [instance.duties[visit] for visit in evaluation.unserved] if evaluation else []
    report: dict[str, Any] = {
        "status": result.status,
        "objective": instance.rules.objective,
        "value": result.value,
        "lower_bound": result.lower_bound,
        "gap": result.gap,
        "seconds": result.seconds,
        "iterations": result.iterations,
        "problems": list(result.problems),
        "unserved": [{"customer": duty.site.id, "job": duty.job.name} for duty in unserved],
        "routes": [_route(evaluation, route) for route in evaluation.routes] if evaluation else [],
        "shift_start": _shift_start(instance.rules),
        "warnings": warnings,
        "unplaced": [site.id for site in project.unplaced],
    }
    if count is not None:
        report["fewest_guards"] = _count(count)
    if nights is not None:
        report["variations"] = [
            {"value": night.value, "routes": [_route(night, route) for route in night.routes]}
            for night in nights
        ]
        report["predictable"] = [
            {
                "customer": one.duty.site.id,
                "job": one.duty.job.name,
                "span": one.span,
                "cause": one.cause or None,
            }
            for one in spreads(nights)
            if one.predictable
        ]
    return json.dumps(report, allow_nan=False)


def _shift_start(rules: Rules) -> str:
    """The time from which all minutes count, as it was written: `Rules.clock` would drop its seconds."""
    starts = filter(None, (rules.start, *(guard.start for guard in rules.crew)))
    return next((start for start in starts if minutes_of(start) == rules.zero), rules.clock(0))


def _route(evaluation: Evaluation, route: RouteTimes) -> dict[str, Any]:
    instance, distance = evaluation.instance, path_distance(evaluation, route.path)
    return {
        "guard": str(route.guard),
        "guard_name": instance.rules.guard_name(route.guard) or None,
        "depot": route.depot.id,
        "travel": route.travel,
        "workload": route.workload,
        "duration": route.duration,
        "leaves": route.leaves,
        "end": route.end.id if route.end else None,
        "breaks": [{"start": pause.start, "minutes": pause.minutes} for pause in route.breaks],
        "km": distance.km if instance.geographic else None,
        "km_by": distance.kind or None,
        "stops": [
            {
                "customer": stop.site.id,
                "job": stop.duty.job.name,
                "arrival": stop.arrival,
                "start": stop.start,
                "departure": stop.departure,
            }
            for stop in route.stops
        ],
    }


def _count(count: GuardCount) -> dict[str, Any]:
    return {
        "found": count.found,
        "least": count.least,
        "advice": list(count.advice),
        "trials": [
            {"guards": trial.k, "status": trial.status, "total": trial.total, "longest": trial.longest}
            for trial in count.trials
        ],
    }
