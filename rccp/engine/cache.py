"""Where compiled kernels are kept. Imports no Numba, so the window can ask cheaply."""

import atexit
import contextlib
import hashlib
import importlib.metadata
import os
import platform
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import platformdirs

_LIBRARY = Path(__file__).parents[1]
_UNUSED_SECONDS = 30 * 24 * 3600


@cache
def cache_folder(package: str) -> Path:
    """The folder for the kernels of `rccp.<package>`.

    Numba does not notice a change to a callee in another file, so the folder's name is a digest of every
    file of the package and the engine that imports `jit`. Constants that kernels use belong in such files,
    and a kernel calls only kernels of its own folder and of the engine.
    """
    digest = hashlib.sha256(
        f"{sys.version} {platform.node()} {importlib.metadata.version('numba')} {_LIBRARY}".encode()
    )
    for path in sorted(
        {*_LIBRARY.joinpath(*package.split(".")).glob("*.py"), *(_LIBRARY / "engine").glob("*.py")}
    ):
        source = path.read_bytes()
        if path.name == "jit.py" or (b"jit import" in source and path.name != "cache.py"):
            digest.update(source + str(path.stat().st_mtime).encode())  # Numba goes by the time too
    return _root() / f"{package}-{digest.hexdigest()[:16]}"


def remove_unused() -> None:
    """Delete the folders that no solve has used for a month."""
    with contextlib.suppress(OSError):
        for folder in _root().iterdir():
            if time.time() - folder.stat().st_mtime > _UNUSED_SECONDS:
                shutil.rmtree(folder, ignore_errors=True)


@cache
def _root() -> Path:
    for folder in _places():
        with contextlib.suppress(OSError):
            kernels = folder / "kernels"
            kernels.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=kernels).close()
            return kernels
    last_resort = tempfile.mkdtemp(prefix="rccp-")
    atexit.register(shutil.rmtree, last_resort, ignore_errors=True)
    return Path(last_resort)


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
