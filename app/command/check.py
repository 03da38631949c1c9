"""List the problems of an instance, and the rules that its saved plan breaks."""

from argparse import ArgumentParser, Namespace

import rccp
from rccp.model import Evaluation, evaluate

from .. import wording
from . import inputs, places
from .summary import headline
from .terminal import Exit, Warnings, say


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the file to check")
    inputs.add_arguments(parser)


def run(arguments: Namespace) -> int:
    project = inputs.load(arguments, Warnings())
    obstacles, evaluation = rccp.check(project.instance), evaluate(project)
    say(headline(project.instance))
    if obstacles:
        say("No plan can meet the rules:", *(f"  {found}" for found in obstacles))
        say(*(f"  {remedy}" for remedy in inputs.remedies(project.instance)))
    elif not project.unplaced:
        say("No problems found in the instance.")
    if project.unplaced:
        say("Without a position, and so in no plan:", *(f"  {s}" for s in places.unplaced_lines(project)))
    if doubtful := [site for site in project.instance.sites if site.id in project.doubtful]:
        say("Placed by a doubtful lookup, so check:", *(f"  {site.title}" for site in doubtful))
    say(*_verdict(evaluation))
    waiting = project.unplaced and not arguments.skip_bad_rows
    return Exit.NO_PLAN if obstacles or waiting or (evaluation and not evaluation.valid) else Exit.SUCCESS


def _verdict(evaluation: Evaluation | None) -> list[str]:
    if evaluation is None:
        return ["There is no saved plan."]
    if not evaluation.valid:
        title = "The saved plan is partial:" if evaluation.partial else "The saved plan breaks the rules:"
        return [title, *(f"  {found}" for found in evaluation.violations)]
    lines = [f"The saved plan meets every rule. Its total travel is {wording.minutes(evaluation.total)}."]
    if evaluation.instance.rules.objective == "longest":
        lines.append(f"Its longest workload is {wording.minutes(evaluation.longest)}.")
    if evaluation.stale:
        lines.append("The instance has changed since it was solved, so the saved bound no longer holds.")
    elif evaluation.gap is not None:
        lines.append(f"{wording.gap_sentence(evaluation.gap)}, by the saved bound.")
    return lines
