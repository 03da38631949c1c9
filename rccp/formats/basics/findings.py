"""What an import has to tell: nothing is dropped or guessed without one of these."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ...errors import InputError
from ...model import Project

Kind = Literal["unreadable", "swapped", "outlier", "repeated_id", "unplaced", "ignored", "guessed", "travel"]
_MOST_LISTED = 10


class Finding(NamedTuple):
    row: int | None  # None if it concerns no single row
    kind: Kind
    message: str  # complete with file and row
    skipped: bool = False  # the row is in no site

    def __str__(self) -> str:
        return self.message


class Imported(NamedTuple):
    project: Project
    findings: tuple[Finding, ...]
    site_of_row: dict[int, str]  # the id of the site, placed or not, that each row went into
    numbered: bool = False  # the list has no ids, so its sites got 1, 2, ...


def refusal(skipped: Sequence[Finding], ending: str = "") -> InputError:
    lines = [finding.message for finding in skipped[:_MOST_LISTED]]
    if rest := skipped[_MOST_LISTED:]:
        rows = ", ".join(str(finding.row) for finding in rest[:30]) + (", …" if len(rest) > 30 else "")
        lines.append(f"And {len(rest):,} more: {'rows' if len(rest) > 1 else 'row'} {rows}.")
    return InputError("\n".join(filter(None, [*lines, ending])))
