"""Compile the kernels once and load them from the cache afterwards.

Compiling holds the GIL, so the window has it done by a child process.
"""

import contextlib
import importlib
import sys
import threading

from .engine.cache import cache_folder, remove_unused

# The packages with kernels that each method needs. Each has a `warm_up` that calls all of its kernels.
_PACKAGES = {"auto": ("search", "bounds.forest", "bounds.cuts"), "paper": ("lagrange",)}
_DONE = "compiled"

_loaded: set[str] = set()
_loading = threading.Lock()


def is_compiled(method: str | None = None) -> bool:
    """Whether the cache is filled for one method, or for all."""
    return all((cache_folder(package) / _DONE).exists() for package in _packages(method))


def compile_command() -> list[str]:
    """The command line of a process that fills the cache."""
    return [sys.executable, "-P", "-c", f"import {__name__}; {__name__}.fill_cache()"]


def fill_cache() -> None:
    load()
    remove_unused()


def load(method: str | None = None) -> None:
    """Make the kernels of one method, or of all, ready in this process, compiling them if need be."""
    with _loading:
        for package in _packages(method):
            if package not in _loaded:
                importlib.import_module(f"rccp.{package}").warm_up()
                _loaded.add(package)
                with contextlib.suppress(OSError):
                    (cache_folder(package) / _DONE).touch()
                    cache_folder(package).touch()


def _packages(method: str | None) -> list[str]:
    return [package for name, packages in _PACKAGES.items() if method in (None, name) for package in packages]
