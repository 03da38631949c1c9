"""Files of format version 1 must open for good. Never change a sample: for a new field, add another."""

import json
import math

import pytest

import rccp
from rccp.model import Instance, Job, Pin, Plan, Project, Route, Rules, Site, Visit, evaluate
from rccp.model.backdrop import Backdrop, Picture
from rccp.model.project import Doubt, KeptPlan
from rccp.model.shapes import Shape
from rccp.travel import GreatCircle, Matrix, Plane, Roads, Table

from .support import SAMPLES

LOCK_UP, CHECK, CHECK_AGAIN = Visit("17", 0, 0), Visit("17", 1, 0), Visit("17", 1, 1)
SCHOOL, MILL = Visit("学校", 0, 0), Visit("19", 0, 0)
FIRST = Route(guard=1, depot="HQ", stops=(LOCK_UP, CHECK, CHECK_AGAIN))
THIRD = Route(guard=3, depot="HQ", stops=(SCHOOL, MILL))
PIXEL = bytes.fromhex(
    "89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b55"
    "0000000a49444154789c636000000002000148afa4710000000049454e44ae426082"
)

EVERYTHING = Project(
    instance=Instance(
        sites=(
            Site("HQ", 6.97, 50.93, type="depot", name="Wache Süd", min_guards=1, max_guards=2),
            Site(
                id="17",
                x=6.95,
                y=50.94,
                name="Bank",
                address="Markt 3, rear door",
                notes='Key 12\nSay "night patrol"',
                jobs=(
                    Job(name="lock up", service=7.5, opens="22:00", closes="23:00:30", priority=3),
                    Job(name="check", service=5, opens="23:30", closes="04:30", visits=2, spacing=60),
                ),
                depot="HQ",
            ),
            Site("学校", 6.96, 50.95),
            Site("19", 6.98, 50.96),
        ),
        rules=Rules(
            guards=3,
            at_most=True,
            min_stops=1,
            max_stops=3,
            objective="longest",
            start="22:00",
            max_duration=480,
            guard_names=("North", "", "South"),
            away=(2,),
        ),
        travel=Roads(
            ids=("HQ", "17", "学校", "19"),
            table=Table([[0, 4.5, 7, 9], [5.25, 0, 3, math.inf], [7, 3, 0, 2], [8.5, 1 / 3, 2, 0]]),
            positions=((6.97, 50.93), (6.95, 50.94), (6.96, 50.95), (6.98, 50.96)),
            offsets=(0, 12.5, 3, 40),
            profile="bicycle",
            source="maps/town.osm.pbf",
            network="5f0c2a",
        ),
        coordinates="geographic",
        name="Night shift",
        pins=(Pin(visit=SCHOOL, guard=3),),
        locked=(FIRST,),
    ),
    plan=Plan(routes=(FIRST, THIRD)),
    lower_bound=25.0,
    solved_for="c87e1f0d2876a776e06b1ad1237165b8",
    shapes=(Shape(ends=(6.97, 50.93, 6.95, 50.94), line="olyc`B_wxgL", metres=1840.5),),
    unplaced=(Site("20", 0, 0, name="Depot shop", address="Am Hof 1"),),
    doubts=(Doubt(site="19", reason="The street has no such number.", found="Mühlenweg"),),
    backdrop=Backdrop(streets="maps/town.osm.pbf", picture=Picture(PIXEL, bounds=(6.9, 50.9, 7.0, 51.0))),
    kept=(KeptPlan(name="One guard", plan=Plan(routes=(FIRST,), unserved=(SCHOOL, MILL))),),
    nights=(Plan((FIRST, THIRD)), Plan((FIRST, Route(3, "HQ", (MILL, SCHOOL))))),
)


def small(travel, coordinates, lower_bound, solved_for):
    sites = (Site("A", 0, 0, "depot"), Site("1", 3, 0), Site("2", 3, 4.25))
    plan = Plan((Route(1, "A", (Visit("1"), Visit("2"))),))
    return Project(Instance(sites, Rules(), travel, coordinates), plan, lower_bound, solved_for)


MATRIX = Matrix(ids=("2", "1", "A"), table=Table([[0, 1, 2], [3, 0, math.inf], [5, 6, 0]]))

# Each sample's contents, and the value of its plan.
EXPECTED = {
    "everything": (EVERYTHING, 27.25),
    "plane": (small(Plane(speed=0.5, rounding="up"), "plane", 25.0, "bea21b7435d17e34565814f75a3f8098"), 26),
    "great-circle": (
        small(
            GreatCircle(speed=60, rounding="tsplib"), "geographic", 1000.0, "50c01b9ba8748108acf0f58ceabdd05e"
        ),
        1387,
    ),
    "matrix": (small(MATRIX, "layout", 10.5, "9e9e8e5fd9a2652c5057f8dd3d90b1e6"), 11),
}


@pytest.mark.parametrize("name", EXPECTED)
def test_a_sample_opens_whole_and_its_bound_is_still_current(name):
    findings = []
    project = rccp.read(SAMPLES / f"{name}.rccp", on_finding=findings.append)
    expected, value = EXPECTED[name]
    assert (project, findings) == (expected, [])
    assert project.is_current
    evaluation = evaluate(project)
    assert (evaluation.valid, evaluation.value, evaluation.lower_bound) == (True, value, expected.lower_bound)


@pytest.mark.parametrize("name", EXPECTED)
def test_what_is_saved_today_is_version_1(tmp_path, name):
    rccp.write(path := tmp_path / "a.rccp", EXPECTED[name][0])
    assert json.loads(path.read_bytes()) == json.loads((SAMPLES / f"{name}.rccp").read_bytes())


def test_a_bound_that_counted_a_window_only_once_is_dropped_and_the_plan_stays():
    """The sample was saved by release 1.0. Its window is open as the shift begins and as it ends."""
    findings = []
    project = rccp.read(SAMPLES / "window-twice.rccp", on_finding=findings.append)
    assert ["bound is dropped" in finding.message for finding in findings] == [True]
    assert (project.lower_bound, project.is_current, evaluate(project).valid) == (None, True, True)


def test_a_bound_that_counts_such_a_window_twice_is_kept(tmp_path):
    project = rccp.read(SAMPLES / "window-twice.rccp", on_finding=lambda _: None).replace(lower_bound=12.0)
    rccp.write(path := tmp_path / "a.rccp", project)
    findings = []
    assert (rccp.read(path, on_finding=findings.append), findings) == (project, [])


def test_an_old_bound_of_another_instance_does_not_become_current(tmp_path):
    text = (SAMPLES / "window-twice.rccp").read_text(encoding="utf-8")
    (path := tmp_path / "a.rccp").write_text(text.replace('"x": 10.0', '"x": 9.0'), encoding="utf-8")
    assert not rccp.read(path).is_current
