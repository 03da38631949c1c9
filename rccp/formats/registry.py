"""The formats that exist, and which of them a file is in."""

from collections.abc import Callable
from pathlib import PurePath
from typing import NamedTuple

from ..errors import InputError
from ..model import Project
from . import cordeau, project_file, site_list, tsplib
from .files import FilePath
from .source import Source


class Format(NamedTuple):
    description: str
    patterns: tuple[str, ...]  # of file names; the first is the one to write
    recognises: Callable[[Source], bool]
    read: Callable[[Source], Project]
    write: Callable[[Project], bytes] | None = None


# Contents are tried in this order, so the least particular format comes last.
FORMATS = (
    Format("Planner files", ("*.rccp",), project_file.recognises, project_file.read, project_file.write),
    Format("TSPLIB instances", ("*.tsp", "*.atsp"), tsplib.recognises, tsplib.read),
    Format("Cordeau instances", ("p[0-9][0-9]",), cordeau.recognises, cordeau.read),
    Format("Site lists", ("*.csv", "*.tsv", "*.txt"), site_list.recognises, site_list.read, site_list.write),
)


def format_of(source: Source) -> Format:
    """By the extension where that tells, else by the contents."""
    if not source.text.strip():
        raise InputError(f"{source.name} is empty.")
    pattern = "*" + PurePath(source.name).suffix.lower()
    for format_ in FORMATS:
        if pattern in format_.patterns and pattern != "*.txt":  # any format may be saved as .txt
            return format_
    for format_ in FORMATS:
        if format_.recognises(source):
            return format_
    raise InputError(
        f"{source.name} is in no known format. The planner reads its own .rccp files, site lists as CSV "
        "(with the headers x and y, or lat and lon), and Cordeau and TSPLIB instances."
    )


def writer_for(path: FilePath) -> Callable[[Project], bytes]:
    writers = {format_.patterns[0].lstrip("*"): format_.write for format_ in FORMATS if format_.write}
    if (writer := writers.get(PurePath(path).suffix.lower())) is None:
        raise InputError(f"{path}: the name must end in {' or '.join(writers)}, which tells what to write.")
    return writer
