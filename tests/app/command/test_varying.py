import json
import os
import signal
from pathlib import Path

import pytest

import rccp
from rccp import Project, Visit
from rccp.model import Pin
from rccp.model.project import KeptPlan
from rccp_app.command import varying
from tests.support import plan_of, scattered, tiny, tiny_plan


def test_the_nights_are_in_the_json_the_csv_and_the_saved_file(run):
    rccp.write("a.rccp", scattered(20, 2, guards=2))
    done = run("solve a.rccp --variations 3 --within 0.1 --iterations 60 --json --csv a.csv --save a.rccp")
    report, saved = json.loads(done.out), rccp.read("a.rccp")
    assert (done.status, report["problems"], len(set(saved.nights))) == (0, [], 3)
    assert report["variations"][0] == {"value": pytest.approx(report["value"]), "routes": report["routes"]}
    assert all(night["value"] <= 1.1 * report["value"] + 1e-9 for night in report["variations"])
    assert saved.nights[0] == saved.plan
    assert len(Path("a.csv").read_text("utf-8-sig").splitlines()) == 1 + 3 * 20
    assert "Night 3 meets every rule" in run("check a.rccp").out


def test_fewer_nights_than_were_asked_for_is_said(run):
    line = "solve tiny.rccp --variations 9 --iterations 200"
    report = json.loads(run(f"{line} --json").out)
    assert 1 <= len(report["variations"]) <= 4
    assert f"Only {len(report['variations'])} of the 9" in report["problems"][0]
    assert report["problems"][0] in run(line).out


def test_a_partial_plan_has_no_variations(run):
    done = run("solve tiny.rccp --variations 3 --max-duration 8 --min-stops 1 --iterations 50 --json")
    report = json.loads(done.out)
    assert (done.status, report["variations"]) == (1, [])
    assert "no variations" in report["problems"][-1]


@pytest.mark.skipif(os.name == "nt", reason="signals")
def test_varying_gets_the_time_that_is_left_and_ctrl_c_keeps_the_plan(run, monkeypatch):
    vary, limits = varying.vary, []

    def interrupted(*arguments, **named):
        limits.append(arguments[-1].time_limit)
        signal.raise_signal(signal.SIGINT)
        return vary(*arguments, **named)

    monkeypatch.setattr(varying, "vary", interrupted)
    done = run("solve tiny.rccp --variations 300 --time-limit 600 --json")
    assert 300 < limits[0] < 600
    assert (done.status, "stopped" in json.loads(done.out)["problems"][0]) == (0, True)


@pytest.mark.parametrize("options", ["--within 0.1", "--variations 0", "--variations 2 --within nan"])
def test_bad_options_are_named(run, options):
    done = run(f"solve tiny.rccp {options}")
    assert (done.status, options.split()[-2] in done.err) == (2, True)


def test_pins_locks_and_other_plans_are_saved_and_checked(run):
    instance = tiny().replace(pins=(Pin(Visit("1"), 1),), locked=tiny_plan().routes[1:])
    kept = (KeptPlan("Monday", plan_of("B 3 4", "A 1 2")),)
    project = Project(instance, tiny_plan(), kept=kept, nights=(tiny_plan(), plan_of("A 2 1", "B 3 4")))
    rccp.write("a.rccp", project)
    assert rccp.read("a.rccp") == project
    done = run("check a.rccp")
    assert done.status == 1
    for text in ("1 pinned stop, 1 locked route", "Night 2 meets", "“Monday” breaks", "is pinned to Guard 1"):
        assert text in done.out
