"""The one `rccp` command. Qt is imported only for the window and for PDF."""

import argparse
import contextlib
import sys
from collections.abc import Sequence
from typing import Any

from rccp import InputError

from .command import check, convert, solve, window
from .command.terminal import Exit, warn

COMMANDS = {"solve": solve, "convert": convert, "check": check}

_OVERVIEW = """commands:
{commands}

`rccp COMMAND --help` lists a command's options.
Exit status: 0 a plan or success, 1 no plan that meets the rules, 2 bad input."""


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")  # a name that the terminal cannot show is no error
    if words and words[0] in COMMANDS:
        name = words.pop(0)
        command = COMMANDS[name]
        parser = argparse.ArgumentParser(f"rccp {name}", description=command.__doc__, allow_abbrev=False)
    else:
        command, parser = window, _main_parser()
    command.add_arguments(parser)
    try:
        return int(command.run(parser.parse_args(words)))
    except InputError as error:
        warn(f"rccp: {error}")
        return Exit.BAD_INPUT
    except KeyboardInterrupt:
        warn("Interrupted.")
        return Exit.INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        with contextlib.suppress(OSError):
            sys.stdout.close()
        return Exit.BROKEN_PIPE


def _main_parser() -> argparse.ArgumentParser:
    commands = "\n".join(f"  {name:<9}{module.__doc__}" for name, module in COMMANDS.items())
    parser = argparse.ArgumentParser(
        "rccp",
        usage=f"rccp [FILE] [options]\n       rccp {{{','.join(COMMANDS)}}} FILE [options]",
        description="Plan security patrols. Without a command, open the window.",
        epilog=_OVERVIEW.format(commands=commands),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action=_ShowVersion, nargs=0, help="show the version and exit")
    return parser


class _ShowVersion(argparse.Action):
    """Looks the version up only when it is asked for, which keeps start-up quick."""

    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print(f"rccp {version('rccp-planner')}")
        parser.exit()


if __name__ == "__main__":
    sys.exit(main())
