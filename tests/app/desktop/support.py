"""A stand-in for Python, in a folder whose name is hard to quote."""

import os

import pytest

needs_shell = pytest.mark.skipif(os.name == "nt", reason="the stand-in Python is a shell script")
awkward_folders = pytest.mark.parametrize(
    "name", ["plain", "巡回 計画", 'Tom\'s "own" $HOME `id` a\\b & (c);', "100% %f", "a=b", "two\nlines"]
)


def stand_in(folder):
    """Make a program that prints its path and its arguments, each followed by a bar."""
    folder.mkdir()
    program = folder / "python"
    program.write_text('#!/bin/sh\nprintf "%s|" "$0" "$@"\n', encoding="ascii")
    program.chmod(0o755)
    return str(program)
