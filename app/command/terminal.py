"""Text and exit statuses for a terminal."""

import re
import sys
from enum import IntEnum

# Control characters, and the marks that turn the direction of the text after them.
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


class Exit(IntEnum):
    SUCCESS = 0
    NO_PLAN = 1
    BAD_INPUT = 2
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def harmless(text: str) -> str:
    """One line that cannot move the cursor or command the terminal, whatever a file put into it."""
    return _CONTROLS.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)


def say(*lines: str) -> None:
    print("".join(f"{harmless(line)}\n" for line in lines), end="", flush=True)


def warn(line: str) -> None:
    print(harmless(line), file=sys.stderr, flush=True)


class Warnings:
    """What does not stop a command. Each line goes to stderr at once, and is kept for the JSON."""

    def __init__(self) -> None:
        self.lines: list[str] = []

    def add(self, line: str) -> None:
        self.lines.append(line)
        warn(line)
