"""The cases, public and seeded, and a way to print a table of measurements."""

import csv
import sys
from typing import NamedTuple

import numpy as np

import rccp
from rccp.roads import open_router, with_road_times
from tests.support import DATA, scattered

verdicts = []  # whether each target so far was met


class Settings(NamedTuple):
    quick: bool = False
    peers: bool = True
    time_scale: float = 1.0
    vroom_levels: tuple[int, ...] = (1, 3, 5)

    def some(self, cases, count=2):
        """All cases or, for a quick run, a few that are evenly spread among them."""
        cases = list(cases)
        if not self.quick or len(cases) <= count:
            return cases
        return [cases[index] for index in np.linspace(0, len(cases) - 1, count).round().astype(int)]

    def seconds(self, limit):
        return limit * self.time_scale


def data(folder):
    if not DATA.is_dir():
        sys.exit("This benchmark needs the public test data. Set RCCP_DATA to its folder.")
    return DATA / folder


def expected(name):
    with (data("expected") / f"{name}.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def with_rules(instance, **rules):
    return instance.replace(rules=instance.rules.replace(**rules))


def cordeau(row):
    return with_rules(rccp.read(DATA / "cordeau" / row["instance"]).instance, guards=int(row["guards"]))


def tsplib(row):
    return rccp.read(DATA / "tsplib" / f"{row['instance']}.tsp").instance


def firm(kind, customers, crew=False, **rules):
    """One of the firm's nights, `slots` or `gaps`, with Andorra's road times."""
    folder, name = data("firm"), f"{kind}_{customers}"
    project = rccp.read(folder / f"{name}.csv", crew=folder / f"crew_{customers}.csv" if crew else None)
    with open_router(str(data("osm") / "andorra.osm.pbf")) as router:
        instance = with_road_times(project, router).instance
    return with_rules(instance.replace(name=name), start="21:00", at_most=True, min_stops=1, **rules)


def random_depots():
    """Uniform customers and depots, with few and with many guards."""
    shapes = [(100, 4, 5), (100, 8, 15), (150, 3, 10), (200, 5, 4), (200, 10, 20), (250, 6, 12)]
    shapes += [(300, 4, 8), (300, 10, 25)]
    return [
        scattered(customers, depots, seed, guards=guards).replace(name=f"random {seed}")
        for seed, (customers, depots, guards) in enumerate(shapes, 1)
    ]


def clustered(customers, depots, seed=0, **rules):
    """Towns of 200 customers on average, each with a spread of its own. The depots lie anywhere."""
    random = np.random.default_rng(seed)
    towns = max(customers // 200, 2)
    centres, spreads = random.uniform(0, 100, (towns, 2)), random.uniform(0.5, 3, (towns, 1))
    town = random.integers(towns, size=customers)
    xy = (centres[town] + spreads[town] * random.normal(size=(customers, 2))).tolist()
    instance = scattered(customers, depots, seed + 1, **rules)
    moved = (site.replace(x=x, y=y) for site, (x, y) in zip(instance.customers, xy, strict=True))
    return instance.replace(sites=(*moved, *instance.depots))


def figure(value, form=".2f"):
    """A dash for what has no value."""
    return "–" if value is None or not np.isfinite(value) else format(value, f"z{form}")


def heading(title, *columns):
    print(f"\n## {title}\n")
    line(*columns)
    line(*["---"] * len(columns))


def line(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def note(text):
    print(f"\n{text}", flush=True)


def target(claim, met):
    verdicts.append(bool(met))
    print(f"\n{'met' if met else 'MISSED'}: {claim}", flush=True)
