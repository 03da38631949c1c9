"""What the planner needs to know of its installation and of the system that it runs on."""

import subprocess

NO_CONSOLE = getattr(subprocess, "CREATE_NO_WINDOW", 0)  # or Windows would open one for each child process


def planner_version() -> str:
    from importlib.metadata import version  # slow to import, and most runs never ask

    return version("rccp-planner")
