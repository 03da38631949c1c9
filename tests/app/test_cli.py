import json
import os
import signal
import subprocess
import sys
from types import SimpleNamespace

import pytest

import rccp
from rccp import InputError, Project, Result
from rccp_app import cli
from tests.support import plan_of, scattered, tiny, tiny_plan


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """`run("solve tiny.rccp")` in a folder that holds tiny.rccp and tiny.csv."""
    monkeypatch.chdir(tmp_path)
    rccp.write("tiny.rccp", tiny())
    rccp.write("tiny.csv", tiny())

    def command(line):
        status = cli.main(line.split())
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return command


def test_json_is_one_object_with_the_plan(run):
    done = run("solve tiny.csv -k 2 --iterations 200 --json")
    report = json.loads(done.out)
    assert done.status == 0
    assert list(report) == [
        *("status", "objective", "value", "lower_bound", "gap", "seconds", "iterations"),
        *("problems", "unserved", "routes", "shift_start", "warnings", "unplaced"),
    ]
    assert report["lower_bound"] <= report["value"] == pytest.approx(24)
    assert [route["guard"] for route in report["routes"]] == ["1", "2"]
    west = next(route for route in report["routes"] if route["depot"] == "A")
    assert (west["travel"], west["duration"]) == (12, 12)
    assert west["stops"][0] in (
        {"customer": "1", "job": "", "arrival": 3, "start": 3, "departure": 3},
        {"customer": "2", "job": "", "arrival": 5, "start": 5, "departure": 5},
    )


def test_the_summary_and_every_output(run, qapp, tmp_path):
    done = run("solve tiny.rccp --speed 2 --iterations 200 --save tiny.rccp --csv a.csv --pdf a.pdf")
    assert done.status == 0
    assert "Tiny: 4 customers, 2 depots, 2 guards" in done.out
    assert "Total travel  12.0 min" in done.out
    assert "Museum" in (tmp_path / "a.csv").read_text("utf-8-sig")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    assert rccp.read("tiny.rccp").is_current
    assert "meets every rule" in run("check tiny.rccp").out


def test_solving_a_saved_plan_again_never_worsens_it(run):
    rccp.write("a.rccp", scattered(60, 3, guards=4))
    first = json.loads(run("solve a.rccp --iterations 300 --save a.rccp --json").out)
    again = json.loads(run("solve a.rccp --iterations 1 --json").out)
    assert again["value"] <= first["value"] + 1e-9


def test_no_plan_is_status_1_with_the_reason_and_no_file(run, tmp_path):
    done = run("solve tiny.rccp -k 3 --json --save out.rccp")
    report = json.loads(done.out)
    assert (done.status, report["status"], report["value"], report["routes"]) == (1, "infeasible", None, [])
    assert "at most 2 guards" in report["problems"][0]
    assert not (tmp_path / "out.rccp").exists()


def test_no_depot_points_to_the_option(run, tmp_path):
    (tmp_path / "a.csv").write_text("x,y\n0,0\n3,0\n3,4\n")
    done = run("solve a.csv")
    assert done.status == 1
    assert "--depot" in done.err
    assert json.loads(run("solve a.csv --depot 1 --iterations 5 --json").out)["value"] == 12


def test_a_matrix_in_seconds_needs_no_coordinates(run, tmp_path):
    (tmp_path / "a.csv").write_text("id,type\nd,depot\na\nb\n")
    (tmp_path / "m.csv").write_text(",d,a,b\nd,0,60,120\na,60,0,600\nb,120,600,0\n")
    report = json.loads(run("solve a.csv --matrix m.csv --matrix-unit seconds --iterations 20 --json").out)
    assert report["value"] == 13
    assert "no speed applies" in run("solve a.csv --matrix m.csv --speed 3").err
    assert "would be overwritten" in run("solve a.csv --matrix m.csv --csv m.csv").err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve missing.csv", "no such file"),
        ("solve tiny.csv -k 0", "--guards: The number of guards"),
        ("solve tiny.csv --time-limit nan", "time limit"),
        ("solve tiny.csv --depot Z", 'No site has the id "Z"'),
        ("solve tiny.csv --matrix-unit seconds", "needs a matrix"),
        ("solve tiny.csv --csv ./tiny.csv", "would be overwritten"),
        ("solve tiny.rccp --pdf tiny.rccp", "would be overwritten"),
        ("solve tiny.csv --save a.csv", "must end in .rccp"),
        ("solve tiny.csv --csv a --pdf a", "both name a"),
        ("solve tiny.csv --pdf missing/a.pdf", "there is no folder"),
        ("convert tiny.csv tiny.csv", "would be overwritten"),
        ("convert tiny.csv a.xlsx", "must end in"),
    ],
)
def test_bad_input_is_status_2_before_any_solving(run, monkeypatch, line, message):
    monkeypatch.setattr(rccp, "solve", lambda *_, **__: pytest.fail("solved in spite of bad input"))
    done = run(line)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_an_output_that_fails_late_holds_back_nothing_else(run, monkeypatch, tmp_path):
    def refuse(*_):
        raise InputError("The disk is full.")

    monkeypatch.setattr(rccp, "write", refuse)
    done = run("solve tiny.rccp --iterations 5 --save a.rccp --csv a.csv")
    assert done.status == 2
    assert "disk is full" in done.err
    assert "Total travel" in done.out
    assert (tmp_path / "a.csv").exists()


def test_ctrl_c_prints_and_saves_the_best_plan_so_far(run, monkeypatch):
    solve, pressed, handler = rccp.solve, [], signal.getsignal(signal.SIGINT)

    def press_once(progress):
        if progress.plan and not pressed:
            pressed.append(True)
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(rccp, "solve", lambda *a, **k: solve(*a, **(k | {"on_progress": press_once})))
    rccp.write("a.rccp", scattered(120, 3, guards=4))
    done = run("solve a.rccp --time-limit 600 --save out.rccp")
    assert done.status == 0
    assert "best plan so far" in done.err
    assert "Guard 4" in done.out
    assert run("check out.rccp").status == 0
    assert signal.getsignal(signal.SIGINT) is handler


def test_names_cannot_command_the_terminal(run):
    depot, *others = tiny().sites
    rccp.write("a.rccp", tiny().replace(sites=(depot.replace(name="\x1b[2J[red]A\nB"), *others)))
    out = run("solve a.rccp --iterations 5").out
    assert "\x1b" not in out
    assert "[red]A B" in out


def test_convert_applies_options_and_says_what_a_list_cannot_hold(run):
    assert run("convert tiny.csv a.rccp -k 2").status == 0
    assert rccp.read("a.rccp").instance == tiny().replace(name="tiny")
    assert "the guards and rules" in run("convert a.rccp a.csv").err
    assert rccp.read("a.csv").instance.sites == tiny().sites


def test_check_names_problems_and_broken_rules(run):
    assert run("check tiny.rccp").status == 0
    assert run("check tiny.rccp -k 3").status == 1
    rccp.write("a.rccp", Project(tiny(), plan_of("A 1 2", "B 3")))
    done = run("check a.rccp")
    assert done.status == 1
    assert "Customer 4 (Mill) is not visited" in done.out


def test_check_drops_a_bound_that_an_option_outdates(run):
    rccp.write("a.rccp", Project(tiny()).solved(Result(plan=tiny_plan(), lower_bound=24.0)))
    assert "Optimal" in run("check a.rccp").out
    assert "no longer holds" in run("check a.rccp --speed 0.5").out


def test_a_file_opens_in_the_window(run, monkeypatch):
    opened = []
    window = SimpleNamespace(run=lambda *given, **_: opened.append(given) or 0)
    monkeypatch.setitem(sys.modules, "rccp_app.window.start", window)
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    assert run("tiny.rccp").status == 0
    assert [(project, path.name) for project, path in opened] == [(Project(tiny()), "tiny.rccp")]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_without_a_display_the_command_points_to_solve(run, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    done = run("tiny.rccp")
    assert done.status == 2
    assert "rccp solve tiny.rccp" in done.err


def test_check_loads_nothing_heavy_and_survives_an_ascii_terminal(tmp_path):
    rccp.write(path := tmp_path / "a.rccp", tiny().replace(name="東京"))
    script = (
        "import sys; from rccp_app.cli import main; main(sys.argv[1:]); "
        "print({'PySide6', 'numba', 'scipy', 'rich'} & set(sys.modules))"
    )
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    out = subprocess.check_output([sys.executable, "-c", script, "check", path], env=environment, text=True)
    assert "4 customers" in out
    assert out.splitlines()[-1] == "set()"


def test_the_rules_flags_override_the_file_and_only_when_given(run):
    assert run("convert tiny.rccp a.rccp --at-most --min-stops 1 --max-stops 3").status == 0
    run("convert a.rccp b.rccp -k 3")
    run("convert a.rccp c.rccp --no-at-most")
    rules = rccp.Rules(guards=3, at_most=True, min_stops=1, max_stops=3)
    assert rccp.read("b.rccp").instance.rules == rules
    assert rccp.read("c.rccp").instance.rules == rules.replace(guards=2, at_most=False)
    assert (
        "--max-stops: The largest number of stops must be at least 1" in run("check a.rccp --max-stops 0").err
    )


def test_contradictory_flags_are_infeasible_with_the_reason(run):
    done = run("solve tiny.rccp --min-stops 2 --max-stops 1 --json")
    report = json.loads(done.out)
    assert (done.status, report["status"]) == (1, "infeasible")
    assert "at least 2 stops but at most 1" in report["problems"][0]


def test_idle_guards_are_listed_and_the_paper_refuses_them(run):
    assert "stay idle" in run("solve tiny.rccp -k 5 --at-most --iterations 50").out
    done = run("solve tiny.rccp --at-most --method paper")
    assert (done.status, "idle guards" in done.err) == (2, True)


def test_a_saved_proof_survives_a_shorter_solve(run, monkeypatch):
    rccp.write("a.rccp", Project(tiny(), tiny_plan(), 24.0, tiny().fingerprint))
    weaker = Result(status="feasible", plan=tiny_plan(), value=24.0, lower_bound=20.0)
    monkeypatch.setattr(rccp, "solve", lambda *_, **__: weaker)
    report = json.loads(run("solve a.rccp --json --save a.rccp").out)
    assert (report["status"], report["lower_bound"], rccp.read("a.rccp").lower_bound) == ("optimal", 24, 24)
    assert json.loads(run("solve a.rccp --json --max-stops 3").out)["lower_bound"] == 20


NIGHT = """id,name,type,x,y,job,opens,closes,priority
D,Base,depot,0,0
1,Bank,,10,0,lock up,22:30,22:40,2
2,Mill,,-10,0,lock up,22:30,22:40,1
"""
AT_NIGHT = "solve night.csv --start 10pm --service 5 --min-stops 1 --iterations 100"


def test_shift_options_reach_the_json_and_the_summary(run, tmp_path):
    (tmp_path / "night.csv").write_text(NIGHT)
    report = json.loads(run(f"{AT_NIGHT} -k 2 --objective longest --max-duration 60 --json").out)
    assert (report["objective"], report["value"], report["shift_start"]) == ("longest", 25, "22:00")
    route = next(route for route in report["routes"] if route["stops"][0]["customer"] == "1")
    assert (route["workload"], route["duration"]) == (25, 45)
    assert route["stops"] == [
        {"customer": "1", "job": "lock up", "arrival": 10, "start": 30, "departure": 35}
    ]
    summary = run(f"{AT_NIGHT} -k 2").out
    assert "22:30  Bank: lock up (22:30–22:40), after waiting 20 min" in summary
    assert "back at 22:45" in summary


def test_a_partial_plan_has_no_value_but_is_written_and_marked(run, tmp_path):
    (tmp_path / "night.csv").write_text(NIGHT)
    done = run(f"{AT_NIGHT} --json --csv out.csv --save out.rccp")
    report = json.loads(done.out)
    assert (done.status, report["value"], report["gap"]) == (1, None, None)
    assert report["unserved"] == [{"customer": "2", "job": "lock up"}]
    assert "PARTIAL PLAN" in (tmp_path / "out.csv").read_text(encoding="utf-8-sig")
    assert "The saved plan is partial" in run("check out.rccp").out
    assert "Unserved: 1 visit\n  Mill: lock up (22:30–22:40), priority 1" in run(AT_NIGHT).out


def test_fewest_guards_plans_for_the_number_that_it_finds(run, tmp_path):
    (tmp_path / "night.csv").write_text(NIGHT)
    done = run(f"{AT_NIGHT} --fewest-guards --time-limit 3 --json --save out.rccp")
    report = json.loads(done.out)
    assert (done.status, report["fewest_guards"]["found"], len(report["routes"])) == (0, 2, 2)
    assert report["fewest_guards"]["least"] <= 2
    assert rccp.read("out.rccp").instance.rules.guards == 2


@pytest.mark.parametrize("option", ["--start late", "--max-duration 0", "--service -1", "--service nan"])
def test_a_bad_shift_option_is_named(run, option):
    done = run(f"solve tiny.rccp {option}")
    assert done.status == 2
    assert option.split()[0] in done.err
