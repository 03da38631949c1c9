"""A job's windows as one cell: `22:00-23:00 or 04:00-05:00`. The errors name no place; the caller adds it."""

import re
from collections.abc import Sequence

from ... import limits
from ...errors import InputError
from ...model import Job
from ..basics.text import shown
from .times import read_cell_clock

Window = tuple[str, str]  # the clock times between which a visit begins; either may be empty

_UNTIL = re.compile(r"[-–—−－~〜～]|\s(?:to|bis|à|a)\s")
_OR = re.compile(r"\s(?:or|oder|ou|o)\s|または|又は", re.IGNORECASE)
# These may also be meant as a visit in each window. A comma between digits belongs to a time, as in 22,30.
_AND = re.compile(r"[;；/&+、\n]|,(?![0-9]{2}(?![0-9:.h]))|\s(?:and|und|et|y)\s", re.IGNORECASE)


def is_span(text: str) -> bool:
    """Whether a text has two ends, whatever they are."""
    return len(_UNTIL.findall(text)) == 1


def read_window(text: str) -> Window:
    """`22:00-23:30`, `10 pm to 11 pm` or `-23:30` as its two ends."""
    if not is_span(text):
        raise InputError(f"{shown(text)} is not a window. Write it like 22:00-23:30.")
    opens, closes = (read_cell_clock(end.strip()) if end.strip() else "" for end in _UNTIL.split(text))
    return opens, closes


def read_windows(text: str) -> tuple[Window, ...]:
    """The windows that `or` or `;` separate. An empty text has none."""
    if is_span(text) and not _OR.search(text):
        parts = [text.strip("; ")]
    else:
        parts = [part for either in _OR.split(text) for part in _AND.split(either) if part.strip()]
    limits.WINDOWS.require(len(parts))
    return tuple(window for window in dict.fromkeys(map(read_window, parts)) if any(window))


def says_either(text: str) -> bool:
    """Whether a cell with several windows says that any one of them will do."""
    return bool(_OR.search(text))


def write_windows(windows: Sequence[Window]) -> str:
    """The cell that `read_windows` reads as these windows."""
    return " or ".join(f"{opens}-{closes}" for opens, closes in windows if opens or closes)


def with_windows(job: Job, windows: Sequence[Window]) -> Job:
    """The job with these windows in place of its own."""
    opens, closes = windows[0] if windows else ("", "")
    return job.replace(opens=opens, closes=closes, other_windows=tuple(windows[1:]))
