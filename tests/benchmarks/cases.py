"""The public cases with known values, and a way to print a table of measurements."""

import csv
import sys

import rccp
from tests.support import DATA


def expected(name):
    if not DATA.is_dir():
        sys.exit("This benchmark needs the public test data. Set RCCP_DATA to its folder.")
    with (DATA / "expected" / f"{name}.csv").open(newline="") as file:
        return list(csv.DictReader(file))


def with_rules(instance, **rules):
    return instance.replace(rules=instance.rules.replace(**rules))


def cordeau(row):
    return with_rules(rccp.read(DATA / "cordeau" / row["instance"]).instance, guards=int(row["guards"]))


def heading(title, *columns):
    print(f"\n## {title}\n")
    line(*columns)
    line(*["---"] * len(columns))


def line(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def target(claim, met):
    print(f"\n{'met' if met else 'MISSED'}: {claim}", flush=True)
