"""Adding the planner to the Start menu, the Applications folder or the desktop's menu, and removing it."""

import os
import sys
from importlib import resources
from pathlib import Path

from rccp import InputError

if sys.platform == "win32":
    from . import windows as SYSTEM
elif sys.platform == "darwin":
    from . import macos as SYSTEM
else:
    from . import linux as SYSTEM


def location() -> Path:
    """Return the entry's path, which belongs to this user alone."""
    return SYSTEM.folder() / SYSTEM.NAME


def add() -> str:
    """Make an entry that starts this installation, in place of any earlier one, and say what was done."""
    icon = Path(str(resources.files("rccp_resources") / "icons" / SYSTEM.ICON))
    try:
        path = location()
        path.parent.mkdir(parents=True, exist_ok=True)
        SYSTEM.write(path, command(), icon)
    except OSError as error:
        raise InputError(f"The planner cannot be added to the {SYSTEM.PLACE}: {_cause(error)}") from error
    return f"The planner is now in the {SYSTEM.PLACE}: {path}"


def remove() -> str:
    """Delete the entry if there is one, and say what was done."""
    try:
        path = location()
        if not os.path.lexists(path):
            return f"The planner is not in the {SYSTEM.PLACE}."
        SYSTEM.delete(path)
    except OSError as error:
        raise InputError(f"The planner cannot be removed from the {SYSTEM.PLACE}: {_cause(error)}") from error
    return f"The planner is no longer in the {SYSTEM.PLACE}. It is still installed."


def command() -> list[str]:
    """Return the command line that opens the window, without a console on Windows.

    It names Python itself, since the place of the script `rccp-planner` depends on how pip was called.
    """
    python = Path(sys.executable)  # not resolved: a link in a virtual environment leads out of it
    if sys.platform == "win32":
        python = python.with_name("pythonw.exe")
    return [str(python), "-P", "-m", "rccp_app.launcher"]


def _cause(error: OSError) -> str:
    cause = (error.strerror or str(error)).rstrip(".")
    return f"{cause} ({error.filename})." if error.filename else f"{cause}."
