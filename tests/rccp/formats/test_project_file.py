import json
import math

import numpy as np
import pytest

import rccp
from rccp import InputError, Instance, Project, Result, Site, Visit
from rccp.model import evaluate
from rccp.travel import GreatCircle, Matrix, Table
from tests.support import scattered, tiny, tiny_plan

ONE_WAY = Instance(
    (Site("a", 0, 0), Site("b", 1, 0)), travel=Matrix(("a", "b"), Table([[0, 1 / 3], [math.inf, 0]]))
)
TOKYO = Instance(
    (Site("本部", np.float64(139.7), 35.6, "depot", notes='say "hi"\nthen go'),),
    travel=GreatCircle(12.5),
    coordinates="geographic",
)


@pytest.mark.parametrize("instance", [Instance(), tiny(), scattered(20), ONE_WAY, TOKYO])
def test_an_instance_comes_back_exactly(tmp_path, instance):
    rccp.write(path := tmp_path / "a.rccp", instance)
    assert rccp.read(path) == Project(instance)
    assert rccp.read(path).instance.fingerprint == instance.fingerprint


def test_plan_and_bound_stay_current_until_the_instance_changes(tmp_path):
    project = Project(tiny()).solved(Result(plan=tiny_plan(), lower_bound=24.0))
    rccp.write(path := tmp_path / "a.rccp", project)
    assert rccp.read(path) == project
    assert rccp.read(path).is_current
    assert not rccp.read(path, depots=["1"]).is_current


@pytest.mark.parametrize("edit", ["bound", "instance"])
def test_an_edit_by_hand_cannot_make_a_plan_optimal(tmp_path, edit):
    """Either the bound is raised to the plan's value, or a true one is carried over to an easier instance."""
    project = Project(tiny()).solved(Result(plan=tiny_plan(), lower_bound=20.0 if edit == "bound" else 24.0))
    rccp.write(path := tmp_path / "a.rccp", project)
    fields = json.loads(path.read_text()) | {"lower_bound": 24.0}
    if edit == "instance":
        fields["instance"]["rules"]["min_stops"] = 1
        fields["solved_for"] = tiny(min_stops=1).fingerprint
    path.write_text(json.dumps(fields))
    with pytest.warns(UserWarning, match="lower bound was changed by hand"):
        evaluation = evaluate(rccp.read(path))
    assert (evaluation.valid, evaluation.lower_bound, evaluation.optimal) == (True, None, False)


def test_a_plan_that_serves_all_is_not_partial_whatever_it_says():
    plan = tiny_plan().replace(unserved=(Visit("deleted"),))
    assert not evaluate(Project(tiny(), plan)).partial


def test_half_a_character_does_not_stop_a_save(tmp_path):
    rccp.write(path := tmp_path / "a.rccp", Instance(name="S\udcfcd"))
    assert rccp.read(path).instance.name == "S?d"


def test_the_file_is_json_with_a_line_for_each_site_and_matrix_row(tmp_path):
    rccp.write(path := tmp_path / "a.rccp", ONE_WAY)
    lines = [line.strip().rstrip(",") for line in path.read_text().splitlines()]
    assert json.loads(path.read_text())["version"] == 1
    assert '{"id": "b", "x": 1, "y": 0}' in lines
    assert "[null, 0.0]" in lines


def with_instance(**fields):
    return json.dumps({"version": 1, "instance": fields})


def with_table(table):
    return with_instance(travel={"type": "matrix", "ids": ["a", "b"], "table": table})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"version": 3, "anything": 1}', "newer planner"),
        ('{"instance": {"sites": 5, "travel": {"table": "packed"}}, "version": 3}', "newer planner"),
        ('{"version": 1, "shapes": [{"ends": [0, 0, 1, 1], "line": "_", "metres": 1}]}', "no polyline"),
        ('{"version": 1, "backdrop": {"picture": {"image": "", "bounds": [0, 0, 0, 1]}}}', "cannot lie at"),
        (with_table([[0, 1e308], [1e308, 0]]), "at most 1e"),
        ("[1]", "not a planner file"),
        ('{"version": 1,\n"instance": {', "line 2: .*ends too early"),
        ('{"version": 1,\n\n oops}', "line 3: the file is damaged"),
        (with_instance(sites=[{"id": "a", "x": "far", "y": 0}]), r"at instance\.sites\[0\]\.x"),
        (with_instance(rules={"guards": 0}), r"at instance\.rules: .*at least 1"),
        (with_instance(rules={"gaurds": 2}), "unknown field `gaurds`"),
        (with_table([[0, 1], [1]]), "Row 2 of the matrix has 1 cells"),
        (with_table([[0, -1], [1, 0]]), "Row 1, column 2"),
        (with_table([[0, "x"], [1, 0]]), r"\[0\]\[1\]"),
    ],
)
def test_a_damaged_file_is_refused_with_the_place(read, text, message):
    with pytest.raises(InputError, match=rf"^a\.rccp.*{message}"):
        read(text, "a.rccp")
