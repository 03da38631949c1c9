"""Seven nights for 100 random customers, through the command."""

import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import rccp
from tests.enumeration import replay
from tests.support import scattered

from .cases import figure, heading, line, target

NIGHTS, WITHIN, SECONDS = 7, 0.05, 30
START_UP = 2  # seconds of the target that the time limit leaves unused


def main(settings):
    limit = settings.seconds(SECONDS - START_UP)
    columns = "seed", "nights", "best", "worst above it", "customers spread", "s"
    heading(f"Variations: 100 customers, 3 depots, 5 guards, {limit:g} s", *columns)
    complete, counts = [], []
    for seed in settings.some((1, 2, 3), 1):
        report, project = solved(scattered(100, 3, seed, guards=5, objective="longest"), limit)
        replays = [replay(project.instance, night) for night in set(project.nights)]
        values = [night.value for night in replays if not night.broken]
        above = max(values) / min(values) - 1
        counts.append(well_spread(report["variations"]))
        complete.append(len(values) == NIGHTS and above <= WITHIN + 1e-9 and report["seconds"] <= SECONDS)
        line(seed, len(values), figure(min(values)), f"{above:.2%}", counts[-1], figure(report["seconds"]))
    target(f"{NIGHTS} distinct valid nights within {WITHIN:.0%} come within {SECONDS} s", all(complete))
    claim = f"the visits of {min(counts)} or more customers differ by a quarter of the longest route"
    target(f"{claim} (at least 90)", min(counts) >= 90)


def solved(instance, limit):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "random.rccp"
        rccp.write(path, instance)
        options = f"--service 10 --variations {NIGHTS} --within {WITHIN} --time-limit {limit} --json".split()
        program = "import sys; from rccp_app.cli import main; sys.exit(main())"
        out = subprocess.check_output(
            [sys.executable, "-c", program, "solve", path, *options, "--save", path]
        )
        return json.loads(out), rccp.read(path)


def well_spread(nights):
    """Measured against the longest route of any night, which is the strictest reading."""
    routes = [route for night in nights for route in night["routes"]]
    starts = defaultdict(list)
    for stop in (stop for route in routes for stop in route["stops"]):
        starts[stop["customer"]].append(stop["start"])
    quarter = max(route["duration"] for route in routes) / 4
    return sum(max(times) - min(times) >= quarter for times in starts.values())
