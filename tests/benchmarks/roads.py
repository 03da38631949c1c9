"""Road times from a street file: right for Monaco's points, and quick for a thousand sites."""

import csv
import time

import numpy as np

from rccp import Instance, Project, Site
from rccp.roads import open_router, with_road_times
from rccp.travel import GreatCircle
from tests.support import DATA

from .cases import heading, line, target


def _project(points):
    sites = tuple(Site(str(number), x, y) for number, (x, y) in enumerate(points))
    return Project(Instance(sites, travel=GreatCircle(), coordinates="geographic"))


def monaco():
    with (DATA / "monaco" / "points.csv").open() as file:
        return _project((float(row["lon"]), float(row["lat"])) for row in csv.DictReader(file))


def monaco_error(project):
    """The largest difference from the reference, in seconds."""
    reference = np.genfromtxt(DATA / "monaco" / "osrm_duration_s.csv", delimiter=",")[1:, 1:]
    return np.abs(project.instance.travel.table.values * 60 - reference).max()


def _fetch(title, project, source):
    began = time.perf_counter()
    with open_router(source) as router:
        project = with_road_times(project, router)
    seconds = time.perf_counter() - began
    line(title, f"{seconds:.2f}")
    return project, seconds


def main(settings):
    source = str(DATA / "osm" / "monaco.osm.pbf")
    heading("Road times in Monaco", "case", "s")
    small, _ = _fetch("40 points, building the graph unless it is cached", monaco(), source)
    xy = small.instance.places.xy
    points = np.random.default_rng(0).uniform(xy.min(axis=0), xy.max(axis=0), (1001, 2)).tolist()
    large, seconds = _fetch("1,000 sites", _project(points[:1000]), source)
    _fetch("one site more", Project(large.instance.replace(sites=_project(points).instance.sites)), source)
    error = monaco_error(small)
    target(f"the times differ from OSRM's by at most {error:.3f} s (under 0.05 s)", error < 0.05)
    target(f"1,000 sites have road times in {seconds:.1f} s (at most 10 s)", seconds <= 10)
