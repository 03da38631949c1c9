"""Chooses the folder for routing graphs, whose path OSRM must be able to spell."""

import contextlib
import os
import sys
import tempfile
from pathlib import Path

from ..errors import InputError
from ..folders import cache_folder

# On Windows OSRM puts its full path into the system's code page, and fails on letters that this lacks.
# Short names are no cure: a drive need not have them, and OSRM resolves the path of its profile.
_NEEDS_ASCII = sys.platform == "win32"
_PREFIX = "rccp-planner-roads-"
_POINTER = "graphs-are-in.txt"


def graphs_folder() -> Path:
    """Gives the cache's folder for graphs or, if OSRM cannot use that, a stand-in that is noted there."""
    own = cache_folder("roads").absolute()
    if not _NEEDS_ASCII or _is_ascii(own):
        return own
    with contextlib.suppress(OSError, ValueError):
        known = Path((own / _POINTER).read_text(encoding="ascii"))
        if known.name.startswith(_PREFIX) and known.is_dir():
            return known
    for place in filter(None, map(os.environ.get, ("PROGRAMDATA", "PUBLIC"))):
        if _is_ascii(Path(place)):
            with contextlib.suppress(OSError):
                # All users share the place, so the folder is private, under a name that nobody can foresee.
                folder = Path(tempfile.mkdtemp(prefix=_PREFIX, dir=Path(place).resolve()))
                (own / _POINTER).write_text(str(folder), encoding="ascii")
                return folder
    raise InputError(
        f"OSRM cannot work in {own}, because of the letters in that path, and no other folder could be made. "
        "Set RCCP_CACHE to a folder with only English letters in its path, such as C:\\rccp-cache."
    )


def _is_ascii(folder: Path) -> bool:
    return f"{folder}{folder.resolve()}".isascii()
