"""Where compiled kernels are kept. Imports no Numba, so the window can ask cheaply."""

import contextlib
import hashlib
import importlib.metadata
import os
import shutil
import sys
import time
from functools import cache
from pathlib import Path

from .. import folders

_LIBRARY = Path(__file__).parents[1]
_COMPILER = ("jit.py", "linking.py")
_UNUSED_SECONDS = 30 * 24 * 3600
_PROCESSOR_SETTINGS = ("NUMBA_CPU_NAME", "NUMBA_CPU_FEATURES", "NUMBA_ENABLE_AVX")


@cache
def cache_folder(package: str) -> Path:
    """The folder for the kernels of `rccp.<package>`.

    Numba does not notice a change to a callee in another file, so the folder's name is a digest of every
    file of the package and the engine that imports `jit`. Constants that kernels use belong in such files,
    and a kernel calls only kernels of its own folder and of the engine.
    """
    digest = hashlib.sha256(
        f"{sys.version} {_processor()} {importlib.metadata.version('numba')} {_LIBRARY}".encode()
    )
    for path in sorted(
        {*_LIBRARY.joinpath(*package.split(".")).glob("*.py"), *(_LIBRARY / "engine").glob("*.py")}
    ):
        source = path.read_bytes()
        if path.name in _COMPILER or (b"jit import" in source and path.name != "cache.py"):
            digest.update(source + str(path.stat().st_mtime).encode())  # Numba goes by the time too
    return _root() / f"{package}-{digest.hexdigest()[:16]}"


def remove_unused() -> None:
    """Delete the folders that no solve has used for a month."""
    with contextlib.suppress(OSError):
        for folder in _root().iterdir():
            if time.time() - folder.stat().st_mtime > _UNUSED_SECONDS:
                shutil.rmtree(folder, ignore_errors=True)


def _processor() -> str:
    """Describe the processor as Numba's compiler sees it.

    Numba compiles anew for any other. So computers that share a home may share a folder only if they agree
    in this, or one would take the folder for filled, and then compile in the middle of a solve.
    """
    from llvmlite import binding  # slow to import, and only a solve needs it

    try:
        features = binding.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot tell on every system
        features = ""
    settings = [os.environ.get(name) for name in _PROCESSOR_SETTINGS]
    return f"{binding.get_process_triple()} {binding.get_host_cpu_name()} {features} {settings}"


@cache
def _root() -> Path:
    return folders.cache_folder("kernels")
