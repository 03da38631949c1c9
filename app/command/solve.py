"""Solve without a screen. Ctrl+C stops with the best plan so far."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import get_args, get_type_hints

import rccp
from rccp import InputError, Options, Project, Result, compiling
from rccp.guard_count import GuardCount, fewest_guards
from rccp.model import evaluate
from rccp.model.obstacles import blocks_solving
from rccp.model.spread import evaluate_nights

from ..common import wording
from ..common.continuing import solve_project
from . import inputs, outputs, places, report, summary, varying
from .progress import progress_line, status_line, stop_on_interrupt
from .terminal import Exit, Warnings, say, warn

_SECOND_TRY = 0.75  # of the time meant for varying

# Each sets the field of `Options` that has its name.
_SOLVER_FLAGS: dict[str, dict] = {
    "method": {"choices": get_args(get_type_hints(Options)["method"]), "help": "default: %(default)s"},
    "time_limit": {"type": float, "metavar": "SECONDS", "help": "stop after this time (default %(default)g)"},
    "gap": {"type": float, "metavar": "FRACTION", "help": "stop at this gap; 0.01 is 1%% (default 0)"},
    "iterations": {"type": int, "metavar": "N", "help": "stop after this many iterations"},
    "seed": {"type": int, "metavar": "N", "help": "the same seed and iterations give the same plan"},
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a .rccp file, a site list, or a Cordeau or TSPLIB file")
    inputs.add_arguments(parser)
    group = parser.add_argument_group("the solver (it stops at the first limit that it meets)")
    for field, settings in _SOLVER_FLAGS.items():
        group.add_argument("--" + field.replace("_", "-"), default=getattr(Options(), field), **settings)
    group.add_argument(
        "--fewest-guards",
        action="store_true",
        help="find how many guards are needed, and plan for that number; the time limit covers it all",
    )
    varying.add_arguments(parser)
    outputs.add_arguments(parser)


def run(arguments: Namespace) -> int:
    options = Options(**{field: getattr(arguments, field) for field in _SOLVER_FLAGS})
    wish, paths, warnings = varying.requested(arguments), outputs.requested(arguments), Warnings()
    project = inputs.read(arguments, warnings)
    places.require_placed(project, arguments)
    outputs.require_suited(paths, project.instance)
    for site in places.unplaced_lines(project):
        warnings.add(f"{site} has no position, and is left out.")
    with inputs.measured(project, arguments, warnings) as (project, with_streets):
        if arguments.fewest_guards or not any(map(blocks_solving, rccp.check(project.instance))):
            for method in {options.method, "auto" if wish else options.method}:
                _load_solver(method)
        with stop_on_interrupt() as should_stop:  # to the end, so that a late Ctrl+C loses no plan
            first = varying.for_solving(options, wish)
            if arguments.fewest_guards:
                with progress_line(first) as on_progress:
                    count = fewest_guards(
                        project.instance, first, on_progress=on_progress, should_stop=should_stop
                    )
                project, result = project.replace(instance=count.instance), count.result
            else:
                count, result = None, _solve(project, first, options.time_limit, should_stop)
            if wish:
                with status_line("Varying") as show:
                    result, nights = varying.varied(
                        project.instance, result, wish, options, show, should_stop
                    )
                project = project.replace(nights=nights)
            if should_stop():
                warn("Stopped on request." + (" This is the best plan so far." if result.plan else ""))
            return _deliver(with_streets(project.solved(result)), result, count, paths, arguments, warnings)


def _solve(project: Project, options: Options, seconds: float, should_stop: Callable[[], bool]) -> Result:
    """While there is no full plan, the time that `options` holds back of all the `seconds` is used too."""
    with progress_line(options) as on_progress:
        result = solve_project(project, options, on_progress, should_stop)
    left = seconds - max(result.seconds, options.time_limit)
    if result.status != "unknown" or left <= 0 or options.iterations or should_stop():
        return result
    options = options.replace(time_limit=_SECOND_TRY * left)
    with progress_line(options) as on_progress:
        second = solve_project(project.solved(result), options, on_progress, should_stop)
    return second.replace(
        seconds=result.seconds + second.seconds, iterations=result.iterations + second.iterations
    )


def _load_solver(method: str) -> None:
    """Done ahead of the solve, while Ctrl+C still aborts at once."""
    if not compiling.is_compiled(method):
        warn("Compiling the solver for this machine. This happens once, and does not count as solving time.")
    compiling.load(method)


def _deliver(
    project: Project,
    result: Result,
    count: GuardCount | None,
    paths: dict[outputs.Output, Path],
    arguments: Namespace,
    warnings: Warnings,
) -> int:
    """Files come first, so a closed pipe cannot lose them. One that fails holds back nothing else."""
    evaluation = evaluate(project)
    nights = evaluate_nights(project) if arguments.variations else None
    status, notes = Exit.SUCCESS if evaluation and evaluation.valid else Exit.NO_PLAN, []
    if evaluation is None:
        lines = [wording.no_plan(result.status), *result.problems]
        notes += inputs.remedies(project.instance)
        notes += [f"{path} was not written, as there is no plan." for path in paths.values()]
    else:
        lines = list(summary.plan_lines(evaluation, result))
        if nights:
            lines += ["", *summary.night_lines(nights), *result.problems]
        for output, path in paths.items():
            try:
                output.write(path, outputs.Solved(project, evaluation, nights or ()), arguments)
                lines.append(f"Wrote {path}.")
            except InputError as error:
                status = Exit.BAD_INPUT
                notes.append(f"rccp: {error}")
    if arguments.json:
        say(report.as_json(project, result, evaluation, count, nights, warnings.lines))
    else:
        say(summary.headline(project.instance), "", *lines, *(summary.count_lines(count) if count else ()))
    for note in notes:
        warn(note)
    return status
