"""Compiling on the first run, and how soon `rccp solve` gets to work on later ones."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import rccp
from rccp import compiling
from tests.support import scattered

from .cases import figure, heading, line, note, target


def main(settings):
    heading("Start-up", "step", "median s", "slowest s")
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"RCCP_CACHE": folder}
        compiled, _ = _timed(compiling.compile_command(), environment)
        line("compiling into an empty cache, once", figure(compiled), figure(compiled))
        slowest = 0.0
        for customers in settings.some((100, 10_000), 1):
            path = Path(folder) / "sites.csv"
            rccp.write(path, scattered(customers, 4))
            command = [sys.executable, "-m", "rccp_app.cli", "solve", path, "--time-limit", "0.5", "--json"]
            runs = [_timed(command, environment) for _ in settings.some(range(5))]
            waits = [seconds - json.loads(output)["seconds"] for seconds, output in runs]
            line(f"`rccp solve`, {customers:,} customers", figure(median(waits)), figure(max(waits)))
            slowest = max(slowest, median(waits))
    note("The command's figure is its whole run less the solve, so it includes printing and exiting.")
    target(f"compiling takes {compiled:.1f} s (at most 60)", compiled <= 60)
    target(f"`rccp solve` starts solving within {slowest:.2f} s (at most 2)", slowest <= 2)


def _timed(command, environment):
    began = time.perf_counter()
    done = subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=False)
    if done.returncode and not done.stdout:  # a solve that is too short for a plan still reports its time
        done.check_returncode()
    return time.perf_counter() - began, done.stdout
