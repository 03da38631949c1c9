"""What every reader is handed."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from ...errors import InputError
from ...travel import Matrix
from .findings import Finding
from .text import WORKBOOK_MARKS, decode


class Line(NamedTuple):
    place: str  # `p01, line 7`
    words: list[str]


@dataclass(frozen=True)
class Source:
    """A file's contents, and the user's choices for reading it."""

    name: str  # the file's name, for messages
    data: bytes
    depots: Sequence[str] = ()  # ids of sites to make depots
    rounding: bool = True  # keep the format's own rounding of distances
    matrix: Matrix | None = None  # travel times from another file
    findings: list[Finding] = field(default_factory=list)  # the reader adds what it has to tell

    @property
    def title(self) -> str:
        """A name for an instance whose file gives none."""
        return PurePath(self.name).stem.encode(errors="replace").decode()

    @property
    def is_text(self) -> bool:
        return not self.data.startswith(WORKBOOK_MARKS)

    @cached_property
    def text(self) -> str:
        return decode(self.data, self.name)

    def lines(self) -> Iterator[Line]:
        """The lines that are not blank, split at white space."""
        for number, line in enumerate(self.text.split("\n"), 1):
            if words := line.split():
                yield Line(f"{self.name}, line {number}", words)


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put the place in front of the message of any `InputError`."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
