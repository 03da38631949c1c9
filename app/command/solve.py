"""Solve without a screen. Ctrl+C stops with the best plan so far."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import get_args, get_type_hints

import rccp
from rccp import InputError, Options, Project, Result, compiling
from rccp.guard_count import GuardCount, fewest_guards
from rccp.model import evaluate
from rccp.model.obstacles import blocks_solving

from .. import wording
from ..continuing import solve_project
from . import inputs, outputs, places, report, summary
from .progress import progress_line, stop_on_interrupt
from .terminal import Exit, Warnings, say, warn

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
    outputs.add_arguments(parser)


def run(arguments: Namespace) -> int:
    options = Options(**{field: getattr(arguments, field) for field in _SOLVER_FLAGS})
    paths, warnings = outputs.requested(arguments), Warnings()
    project = inputs.read(arguments, warnings)
    places.require_placed(project, arguments)
    outputs.require_suited(paths, project.instance)
    for site in places.unplaced_lines(project):
        warnings.add(f"{site} has no position, and is left out.")
    with inputs.measured(project, arguments, warnings) as (project, with_streets):
        if arguments.fewest_guards or not any(map(blocks_solving, rccp.check(project.instance))):
            _load_solver(options.method)
        with stop_on_interrupt() as should_stop:  # to the end, so that a late Ctrl+C loses no plan
            with progress_line(options) as on_progress:
                if arguments.fewest_guards:
                    count = fewest_guards(
                        project.instance, options, on_progress=on_progress, should_stop=should_stop
                    )
                    project, result = project.replace(instance=count.instance), count.result
                else:
                    count, result = None, solve_project(project, options, on_progress, should_stop)
            if should_stop():
                warn("Stopped on request." + (" This is the best plan so far." if result.plan else ""))
            return _deliver(with_streets(project.solved(result)), result, count, paths, arguments, warnings)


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
    status, notes = Exit.SUCCESS if evaluation and evaluation.valid else Exit.NO_PLAN, []
    if evaluation is None:
        lines = [wording.no_plan(result.status), *result.problems]
        notes += inputs.remedies(project.instance)
        notes += [f"{path} was not written, as there is no plan." for path in paths.values()]
    else:
        lines = list(summary.plan_lines(evaluation, result))
        for output, path in paths.items():
            try:
                output.write(path, outputs.Solved(project, evaluation), arguments)
                lines.append(f"Wrote {path}.")
            except InputError as error:
                status = Exit.BAD_INPUT
                notes.append(f"rccp: {error}")
    if arguments.json:
        say(report.as_json(project, result, evaluation, count, warnings.lines))
    else:
        say(summary.headline(project.instance), "", *lines, *(summary.count_lines(count) if count else ()))
    for note in notes:
        warn(note)
    return status
