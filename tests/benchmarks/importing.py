"""How long a list of 10,000 sites takes from the file to a project."""

import tempfile
import time
from pathlib import Path

import numpy as np
import openpyxl

from rccp.formats.basics.spreadsheet import csv_bytes
from rccp.formats.lists.importing import open_listing

from . import cases

SITES, SECONDS = 10_000, 2.0


def _rows():
    yield [
        "Kundennr.",
        "Name",
        "Straße",
        "Nr.",
        "PLZ",
        "Ort",
        "Breitengrad",
        "Längengrad",
        "Dauer",
        "von",
        "bis",
    ]
    points = np.random.default_rng(0).normal((50.94, 6.96), 0.05, (SITES, 2)).round(6).tolist()
    for n, (lat, lon) in enumerate(points):
        yield [f"K{n}", f"Büro {n}", "Ringstraße", n % 200, 50667, "Köln", lat, lon, n % 15, "22:00", "05:30"]


def main(settings):
    cases.heading(f"Importing {SITES:,} rows", "format", "sites", "seconds")
    met = True
    with tempfile.TemporaryDirectory() as folder:
        paths = Path(folder, "sites.csv"), Path(folder, "sites.xlsx")
        paths[0].write_bytes(csv_bytes(_rows()))
        book = openpyxl.Workbook()
        for row in _rows():
            book.active.append(row)
        book.save(paths[1])
        for path in paths:
            start = time.perf_counter()
            listing = open_listing(path)
            sites = listing.interpret(listing.guess()).project.instance.sites
            seconds = time.perf_counter() - start
            cases.line(path.suffix[1:].upper(), f"{len(sites):,}", f"{seconds:.2f}")
            met &= len(sites) == SITES and seconds <= SECONDS * settings.time_scale
    cases.target(f"{SITES:,} rows import within {SECONDS:g} s", met)
