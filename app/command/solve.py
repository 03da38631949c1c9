"""Solve without a screen. Ctrl+C stops with the best plan so far."""

from argparse import ArgumentParser, Namespace
from typing import get_args, get_type_hints

import rccp
from rccp import Options, Project, Result, compiling
from rccp.guard_count import GuardCount
from rccp.model import evaluate
from rccp.model.spread import evaluate_nights
from rccp.proofs import blocks_solving
from rccp.proofs.advice import remarks

from . import inputs, outputs, places, report, searching, summary, varying
from .faults import Faults
from .progress import status_line, stop_on_interrupt
from .saving import Delivery
from .terminal import Exit, Warnings, say, warn

# Each sets the field of `Options` that has its name.
_SOLVER_FLAGS: dict[str, dict] = {
    "method": {
        "choices": get_args(get_type_hints(Options)["method"]),
        "help": "auto (default), or the paper's method as it is written",
    },
    "time_limit": {"type": float, "metavar": "SECONDS", "help": "stop after this time (default %(default)g)"},
    "gap": {"type": float, "metavar": "FRACTION", "help": "stop at this gap; 0.01 is 1%% (default 0)"},
    "iterations": {"type": int, "metavar": "N", "help": "stop after this many iterations"},
    "seed": {"type": int, "metavar": "N", "help": "the same seed and iterations give the same plan"},
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=inputs.READABLE)
    inputs.add_arguments(parser)
    group = parser.add_argument_group("the solver (it stops at the first limit that it meets)")
    for field, settings in _SOLVER_FLAGS.items():
        group.add_argument("--" + field.replace("_", "-"), default=getattr(Options(), field), **settings)
    group.add_argument(
        "--fewest-guards",
        action="store_true",
        help="find how many guards are needed (of the crew, if there is one), and plan for that "
        "number; the time limit covers it all",
    )
    varying.add_arguments(parser)
    outputs.add_arguments(parser)


def run(arguments: Namespace) -> int:
    options = Options(**{field: getattr(arguments, field) for field in _SOLVER_FLAGS})
    wish, delivery, warnings, faults = varying.requested(arguments), Delivery(arguments), Warnings(), Faults()
    project = inputs.read(arguments, warnings)
    places.require_placed(project, arguments)
    outputs.require_suited(delivery.paths, project.instance)
    for site in places.unplaced_lines(project):
        warnings.add(f"{site} has no position, and is left out.")
    with inputs.measured(project, arguments, warnings) as (project, with_streets):
        if arguments.fewest_guards or not any(map(blocks_solving, rccp.check(project.instance))):
            for method in {options.method, "auto" if wish else options.method}:
                _load_solver(method)
        with stop_on_interrupt() as should_stop:  # to the end, so that a late Ctrl+C loses no plan
            first, count = varying.for_solving(options, wish), None
            if arguments.fewest_guards:
                count = searching.count_guards(project.instance, first, should_stop, faults)
                project, result = project.replace(instance=count.instance), count.result
            else:
                result = searching.find_plan(project, first, options.time_limit, should_stop, faults)
            if wish:
                project = project.replace(nights=())
                with faults.noted("There are no variations."), status_line("Varying") as show:
                    result, nights = varying.varied(
                        project.instance, result, wish, options, show, should_stop
                    )
                    project = project.replace(nights=nights)
            if should_stop():
                warn("Stopped on request." + (" This is the best plan so far." if result.plan else ""))
            project = project.solved(result)
            with faults.noted("The routes' streets were not fetched, so legs are drawn straight."):
                project = with_streets(project)
            return _deliver(project, result, count, delivery, arguments, warnings, faults)


def _load_solver(method: str) -> None:
    """Done ahead of the solve, while Ctrl+C still aborts at once."""
    if not compiling.is_compiled(method):
        warn("Compiling the solver for this machine. This happens once, and does not count as solving time.")
    compiling.load(method)


def _deliver(
    project: Project,
    result: Result,
    count: GuardCount | None,
    delivery: Delivery,
    arguments: Namespace,
    warnings: Warnings,
    faults: Faults,
) -> int:
    """Files come first, so a closed pipe cannot lose them. Errors come last, where they stay in sight."""
    evaluation = evaluate(project)
    nights = evaluate_nights(project) if arguments.variations else None
    written, notes, advice = [], [], []
    if evaluation is None:
        notes += inputs.remedies(project.instance)
        notes += [f"{path} was not written, as there is no plan." for path in delivery.paths.values()]
    else:
        written = delivery.write(outputs.Solved(project, evaluation, nights or ()), faults)
        advice = remarks(evaluation)
    try:
        if arguments.json:
            told = [*warnings.lines, *advice, *faults.lines]
            say(report.as_json(project, result, evaluation, count, nights, told))
        else:
            say(
                summary.headline(project.instance),
                "",
                *summary.result_lines(evaluation, result, nights),
                *(summary.count_lines(count) if count else ()),
                *(f"Wrote {path}." for path in written),
            )
    finally:
        for note in advice + notes + [f"rccp: {line}" for line in faults.lines]:
            warn(note)
    return faults.status or (Exit.SUCCESS if evaluation and evaluation.valid else Exit.NO_PLAN)
