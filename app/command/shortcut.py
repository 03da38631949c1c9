"""Put the planner in the Start menu, the Applications folder or the desktop's menu."""

from argparse import ArgumentParser, Namespace

from .terminal import Exit, say


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--remove", action="store_true", help="take it out again; it stays installed")


def run(arguments: Namespace) -> int:
    from ..desktop import entry  # here, to keep the other commands' start quick

    say(entry.remove() if arguments.remove else entry.add())
    return Exit.SUCCESS
