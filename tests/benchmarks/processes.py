"""Measuring in a process that has done nothing else."""

import multiprocessing
import os
import re
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from pathlib import Path


def in_fresh_process(function, *arguments):
    """The function's result, once its process has ended."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def side_by_side(function, arguments):
    """The function's result for each argument, all at once and each in a fresh process."""
    with ThreadPoolExecutor(len(arguments)) as pool:
        return list(pool.map(partial(in_fresh_process, function), arguments))


def peak_memory():
    """Of this process, in bytes; None on Windows."""
    if sys.platform == "linux":  # where `getrusage` would count the parent's peak too
        return 1024 * int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1])
    if sys.platform == "win32":
        return None
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def allow_no_display():
    """Child processes draw on the display if there is one, and else in memory."""
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
