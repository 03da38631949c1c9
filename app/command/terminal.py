"""Text and exit statuses for a terminal."""

import contextlib
import os
import re
import sys
from enum import IntEnum
from pathlib import Path

from rccp import InputError

# Control characters, and the marks that turn the direction of the text after them.
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


class Exit(IntEnum):
    SUCCESS = 0
    NO_PLAN = 1
    BAD_INPUT = 2
    FAULT = 3  # an error in the planner
    INTERRUPTED = 130
    BROKEN_PIPE = 141


EXIT_STATUSES = """exit status:
  0  a plan, or success
  1  no plan that meets the rules
  2  bad input, or a file that could not be written
  3  an error in the planner"""


def prepare_streams() -> None:
    """Make printing safe: a name that the terminal cannot show is no error, and nor is having no terminal.

    Files and pipes get UTF-8, unless PYTHONIOENCODING names another encoding. Windows would give them its
    code page, which lacks most of the world's letters.
    """
    chosen = os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w"))  # noqa: SIM115
        if hasattr(stream := getattr(sys, name), "reconfigure"):
            encoding = stream.encoding if chosen or stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def harmless(text: str) -> str:
    """One line that cannot move the cursor or command the terminal, whatever a file put into it."""
    return _CONTROLS.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)


def say(*lines: str) -> None:
    try:
        print("".join(f"{harmless(line)}\n" for line in lines), end="", flush=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        with contextlib.suppress(OSError):  # or Python would try again at the end, and fail with a traceback
            sys.stdout.close()
        raise InputError(f"The output cannot be written: {error.strerror}. Send it elsewhere.") from None


def warn(line: str) -> None:
    print(harmless(line), file=sys.stderr, flush=True)


class Warnings:
    """What does not stop a command. Each line goes to stderr at once, and is kept for the JSON."""

    def __init__(self) -> None:
        self.lines: list[str] = []

    def add(self, line: str) -> None:
        self.lines.append(line)
        warn(line)
