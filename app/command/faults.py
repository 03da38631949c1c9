"""Errors that nobody expected, and errors that come when there is a plan to lose."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rccp import InputError

from .terminal import Exit


def described(error: Exception) -> str:
    """A sentence for the user, with enough of the place for a bug report."""
    if isinstance(error, MemoryError):
        return "There is not enough memory. Close other programs, or split the area."
    place = traceback.extract_tb(error.__traceback__)[-1]
    cause = f"{type(error).__name__}: {str(error)[:200]}"
    return f"This is an error in the planner ({cause}; {Path(place.filename).name}, line {place.lineno})."


class Faults:
    """Collects errors for the end of the command, so that it goes on with what it has."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.status: Exit | None = None  # that of the gravest error

    @contextmanager
    def noted(self, consequence: str) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            self.note(error, consequence)

    def note(self, error: Exception, consequence: str) -> None:
        """An `InputError` speaks for itself. Any other follows the sentence that gives its `consequence`."""
        if isinstance(error, InputError):
            line, status = str(error), Exit.BAD_INPUT
        else:
            line, status = f"{consequence} {described(error)}", Exit.FAULT
        self.lines.append(line)
        self.status = max(status, self.status or status)
