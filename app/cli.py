"""The one `rccp` command. Qt is imported only for the window and for PDF."""

import argparse
import atexit
import contextlib
import difflib
import gc
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from rccp import InputError
from rccp.system import planner_version

from .command import check, convert, shortcut, solve, window
from .command.faults import described
from .command.terminal import EXIT_STATUSES, Exit, prepare_streams, warn

COMMANDS = {"solve": solve, "convert": convert, "check": check, "shortcut": shortcut}

_ARGUMENTS = {
    "solve": "FILE [options]",
    "convert": "IN OUT [options]",
    "check": "FILE [options]",
    "shortcut": "[--remove]",
}
_OVERVIEW = """Plan security patrols. Without a command, open the window.

commands:
{commands}

`rccp COMMAND --help` lists a command's options."""


def main(argv: Sequence[str] | None = None) -> int:
    prepare_streams()
    try:
        return _run(list(sys.argv[1:] if argv is None else argv))
    except InputError as error:
        for line in f"rccp: {error}".split("\n"):  # a line for each bad row
            warn(line)
        return Exit.BAD_INPUT
    except KeyboardInterrupt:
        warn("Interrupted.")
        return Exit.INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        with contextlib.suppress(OSError):
            sys.stdout.close()
        return Exit.BROKEN_PIPE
    except Exception as error:
        warn(f"rccp: {described(error)}")
        return Exit.FAULT


def _run(words: list[str]) -> int:
    if words and words[0] in COMMANDS and not _opens_file(words):
        name = words.pop(0)
        command = COMMANDS[name]
        atexit.register(gc.freeze)  # or a quarter of a short run goes to collecting Numba's objects at exit
        parser = _parser(f"rccp {name}", _usage(name), command.__doc__)
    else:
        _refuse_stray_command(words)
        command, parser = window, _main_parser()
    command.add_arguments(parser)
    return int(command.run(parser.parse_args(words)))


def _opens_file(words: list[str]) -> bool:
    """Say whether `shortcut` names a file to open, as it did before there was such a command."""
    return words[0] == "shortcut" and Path(words[0]).is_file() and "--remove" not in words


def _refuse_stray_command(words: list[str]) -> None:
    """A command that is misspelt, or comes after its file, would be taken for a file to open."""
    if not words or words[0].startswith("-"):
        return
    meant = [word for word in words[1:2] if word in COMMANDS]
    if words[0].isalpha() and not os.path.lexists(words[0]):
        meant += difflib.get_close_matches(words[0].lower(), COMMANDS, n=1)
    if meant:
        raise InputError(f"Did you mean the command {meant[0]}? Write it like this: {_usage(meant[0])}")


def _usage(name: str) -> str:
    return f"rccp {name} {_ARGUMENTS[name]}"


def _parser(name: str, usage: str, description: str | None) -> argparse.ArgumentParser:
    return argparse.ArgumentParser(
        name,
        usage=usage,
        description=description,
        epilog=EXIT_STATUSES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,  # or a new option could break a script that shortens an old one
    )


def _main_parser() -> argparse.ArgumentParser:
    commands = "\n".join(f"  {name:<10}{module.__doc__}" for name, module in COMMANDS.items())
    usage = "\n       ".join(["rccp [FILE] [options]", *map(_usage, COMMANDS)])
    parser = _parser("rccp", usage, _OVERVIEW.format(commands=commands))
    parser.add_argument("--version", action=_ShowVersion, nargs=0, help="show the version and exit")
    return parser


class _ShowVersion(argparse.Action):
    """Looks the version up only when it is asked for, which keeps start-up quick."""

    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        print(f"rccp {planner_version()}")
        parser.exit()


if __name__ == "__main__":
    sys.exit(main())
