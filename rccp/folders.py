"""Where things are kept that can be made again: compiled kernels, road graphs, looked-up addresses."""

import atexit
import contextlib
import os
import shutil
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import platformdirs


def cache_folder(kind: str) -> Path:
    """A folder that exists and can be written to, even in a read-only home."""
    for place in _places():
        with contextlib.suppress(OSError):
            folder = place / kind
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    return _last_resort(kind)


@cache
def _last_resort(kind: str) -> Path:
    folder = tempfile.mkdtemp(prefix=f"rccp-{kind}-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


def _places() -> Iterator[Path]:
    if chosen := os.environ.get("RCCP_CACHE"):
        yield Path(chosen)
    yield platformdirs.user_cache_path("rccp-planner", appauthor=False)
    # The cache holds code that we run, so a folder in the shared temporary space must be ours alone.
    user = os.getuid() if hasattr(os, "getuid") else None
    spare = Path(tempfile.gettempdir()) / f"rccp-planner-{user}"
    try:
        spare.mkdir(mode=0o700, exist_ok=True)
        found = spare.lstat()
    except OSError:
        return
    if user is None or (found.st_uid == user and not found.st_mode & 0o077):
        yield spare
