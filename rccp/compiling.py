"""Compile the kernels once and load them from the cache afterwards.

Compiling holds the GIL, so the window has it done by a child process.
"""

import contextlib
import importlib
import os
import subprocess
import sys
import threading
from collections.abc import Iterator

from .engine.cache import cache_folder, remove_unused
from .system import NO_CONSOLE

# The packages with kernels that each method needs. Each has a `warm_up` that calls all of its kernels.
# The first takes about as long to compile as the others together.
_PACKAGES = {
    "auto": ("search", "bounds.forest", "bounds.cuts", "bounds.routes", "bounds.soft"),
    "paper": ("lagrange",),
}
_DONE = "compiled"

_loaded: set[str] = set()
_loading = threading.Lock()


def is_compiled(method: str | None = None) -> bool:
    """Whether the cache is filled for one method, or for all."""
    return all(map(_is_cached, _packages(method)))


def compile_command() -> list[str]:
    """The command line of a process that fills the cache."""
    return _command("fill_cache()")


def fill_cache() -> None:
    load()
    remove_unused()


def load(method: str | None = None) -> None:
    """Make the kernels of one method, or of all, ready in this process, compiling them if need be."""
    with _loading:
        packages = [package for package in _packages(method) if package not in _loaded]
        missing = [package for package in packages if not _is_cached(package)]
        if len(missing) > 1 and (os.cpu_count() or 1) > 1:
            with _compiled_beside(missing[1:]):
                _load(missing[0])
        for package in packages:
            _load(package)


def _load(package: str) -> None:
    if package not in _loaded:
        importlib.import_module(f"rccp.{package}").warm_up()
        _loaded.add(package)
        with contextlib.suppress(OSError):
            (cache_folder(package) / _DONE).touch()
            cache_folder(package).touch()


@contextlib.contextmanager
def _compiled_beside(packages: list[str]) -> Iterator[None]:
    """Use a second core. Whatever this child fails to do, the caller does afterwards."""
    try:
        child = subprocess.Popen(
            _command(f"_serve_parent({packages})"),
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            creationflags=NO_CONSOLE,
        )
    except OSError:
        yield
        return
    with child:
        yield
        child.wait()


def _serve_parent(packages: list[str]) -> None:
    """Compile, but end at once when the parent does, which closes our input."""

    def watch() -> None:
        os.read(0, 1)
        os._exit(1)

    if os.name == "posix":  # on Windows a blocked read can hold up the loading of libraries
        threading.Thread(target=watch, daemon=True).start()
    for package in packages:
        _load(package)


def _command(call: str) -> list[str]:
    return [sys.executable, "-P", "-c", f"import {__name__}; {__name__}.{call}"]


def _is_cached(package: str) -> bool:
    return (cache_folder(package) / _DONE).exists()


def _packages(method: str | None) -> list[str]:
    return [package for name, packages in _PACKAGES.items() if method in (None, name) for package in packages]
