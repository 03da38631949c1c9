"""The options that say how to read a file and which of its rules to override. Every command has them."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import rccp
from rccp import InputError, Instance, Project
from rccp.formats.basics.findings import Finding
from rccp.formats.basics.source import at
from rccp.formats.lists.times import read_clock
from rccp.formats.matrix_file import UNITS

from . import places
from .terminal import Warnings

READABLE = "a .rccp file, a site list, or a Cordeau or TSPLIB file"

Change = Callable[[Instance, Any], Instance]


class Override(NamedTuple):
    flags: tuple[str, ...]
    change: Change
    settings: dict[str, Any]  # for `add_argument`


def _rule(field: str) -> Change:
    return lambda instance, value: instance.replace(rules=instance.rules.replace(**{field: value}))


def _start(instance: Instance, text: str) -> Instance:
    return _rule("start")(instance, read_clock(text))


def _service(instance: Instance, minutes: float) -> Instance:
    sites = (
        site if site.is_depot else site.replace(jobs=tuple(job.replace(service=minutes) for job in site.jobs))
        for site in instance.sites
    )
    return instance.replace(sites=tuple(sites))


OVERRIDES = (
    Override(
        ("-k", "--guards"),
        _rule("guards"),
        {"type": int, "metavar": "N", "help": "the number of guards (default: from the file, else 1)"},
    ),
    Override(
        ("--at-most",),
        _rule("at_most"),
        {"action": BooleanOptionalAction, "help": "let guards stay idle, or send all of them out (default)"},
    ),
    Override(
        ("--min-stops",),
        _rule("min_stops"),
        {"type": int, "metavar": "N", "help": "the least stops on a route in use (default 2)"},
    ),
    Override(
        ("--max-stops",),
        _rule("max_stops"),
        {"type": int, "metavar": "N", "help": "the most stops on a route (default: no limit)"},
    ),
    Override(
        ("--objective",),
        _rule("objective"),
        {
            "choices": ("total", "longest"),
            "help": "least total travel (default), or balanced: the least longest workload",
        },
    ),
    Override(("--start",), _start, {"metavar": "HH:MM", "help": "when the guards leave (default 00:00)"}),
    Override(
        ("--max-duration",),
        _rule("max_duration"),
        {"type": float, "metavar": "MINUTES", "help": "the shift's length (default: no limit)"},
    ),
    Override(
        ("--service",),
        _service,
        {"type": float, "metavar": "MINUTES", "help": "the time on site of every job (default 0)"},
    ),
    Override(
        ("--speed",),
        Instance.at_speed,
        {
            "type": float,
            "metavar": "X",
            "help": "km/h on latitude and longitude (default 30); units a minute on the plane (default 1)",
        },
    ),
)


def add_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("the problem (these override the file)")
    for override in OVERRIDES:
        group.add_argument(*override.flags, dest=override.flags[-1], default=None, **override.settings)
    group.add_argument(
        "--depot", action="append", default=[], metavar="ID", help="make this site a depot; may be repeated"
    )
    group.add_argument("--no-rounding", action="store_true", help="do not round TSPLIB's distances")
    group.add_argument("--matrix", metavar="FILE", help="travel times as CSV, with a row for each origin")
    group.add_argument("--matrix-unit", choices=list(UNITS), help="the matrix's unit (default: minutes)")
    group.add_argument(
        "--skip-bad-rows",
        action="store_true",
        help="go on without the rows that cannot be read or have no position, and list them",
    )
    places.add_arguments(parser)


def any_given(arguments: Namespace) -> bool:
    """Whether any of the options above is on the command line."""
    parser = ArgumentParser()
    add_arguments(parser)
    return any(getattr(arguments, name) != unset for name, unset in vars(parser.parse_args([])).items())


def load(arguments: Namespace, warnings: Warnings) -> Project:
    """The project with every option applied, for a command that makes no new plan."""
    with measured(read(arguments, warnings), arguments, warnings) as (project, finish):
        return finish(project) if arguments.roads else project


@contextmanager
def measured(
    project: Project, arguments: Namespace, warnings: Warnings
) -> Iterator[tuple[Project, Callable[[Project], Project]]]:
    """The project with its road times, and the function that adds the streets of a plan for it."""
    with places.on_roads(project, arguments) as (project, router):
        for note in places.road_notes(project):
            warnings.add(note)
        yield project, lambda solved: places.along_streets(solved, router, warnings.add)


def read(arguments: Namespace, warnings: Warnings) -> Project:
    """The file's project with all options but --roads applied. Without a file, an empty one."""

    def note(finding: Finding) -> None:
        if finding.kind != "unplaced":  # each command says so itself, once the geocoder has had its turn
            warnings.add(finding.message)

    places.require_consistent(arguments)
    if arguments.matrix_unit and arguments.matrix is None:
        raise InputError("--matrix-unit needs a matrix. Name its file with --matrix.")
    if arguments.file is not None:
        project = rccp.read(
            arguments.file,
            depots=arguments.depot,
            rounding=not arguments.no_rounding,
            matrix=arguments.matrix,
            matrix_unit=arguments.matrix_unit or "minutes",
            on_finding=note,
            skip_bad_rows=arguments.skip_bad_rows,
        )
    elif arguments.depot or arguments.matrix or arguments.roads or arguments.geocoder:
        raise InputError("--depot, --matrix, --roads and --geocoder need sites. Name a file too.")
    else:
        project = Project()
    if arguments.geocoder:
        project = places.looked_up(project, arguments.geocoder, warnings.add)
    instance = project.instance
    for override in OVERRIDES:
        if (value := getattr(arguments, override.flags[-1])) is not None:
            with at(override.flags[-1]):
                instance = override.change(instance, value)
    return project.replace(instance=instance)


def remedies(instance: Instance) -> list[str]:
    """How options can lift what stands in the way of a plan."""
    if instance.sites and not instance.depots:
        return [f"To make a site a depot, add --depot ID. The first site's id is {instance.sites[0].id}."]
    return []
