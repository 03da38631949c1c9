"""The launcher's decisions. Nothing is really installed here."""

import importlib.util
import json
import re
import sys
from pathlib import Path

import pytest

NO_VENV = "The virtual environment was not created successfully because ensurepip is not\navailable."
NO_WHEEL = "ERROR: No matching distribution found for numba<=0.62.1"
NO_SERVER = "ERROR: No matching distribution found for setuptools>=77"
RETRY = "WARNING: Retrying (Retry(total=4)) after connection broken by 'NewConnectionError(...)'\n"


@pytest.fixture
def run(tmp_path, monkeypatch):
    """The launcher in a folder of its own. It records its commands; `failing` maps a word to an error."""
    (tmp_path / "run.py").write_bytes((Path(__file__).parents[1] / "run.py").read_bytes())
    (tmp_path / "pyproject.toml").write_text("first")
    spec = importlib.util.spec_from_file_location("launcher", tmp_path / "run.py")
    launcher = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(launcher)
    launcher.commands, launcher.failing = [], {}

    def complaint(*command):
        launcher.commands.append([str(word) for word in command])
        launcher.VENV.mkdir(exist_ok=True)
        return "".join(launcher.failing.get(word, "") for word in command)

    monkeypatch.setattr(launcher, "complaint", complaint)
    monkeypatch.setattr(launcher, "succeeds", lambda *command: not complaint(*command))
    monkeypatch.setattr(launcher, "LEAST_ROOM", 0)
    return launcher


def answer(minor, **changes):
    """What a Python says of itself."""
    usual = {"final": True, "home": "/", "system": "linux", "machine": "x86_64", "kind": "CPython"}
    return usual | {"version": [3, minor, 0], "glibc": [2, 36]} | changes


@pytest.fixture
def two_pythons(run):
    run.all_pythons = lambda: [run.Python("newer", **answer(13)), run.Python("older", **answer(12))]
    run.output = lambda *command: "Python 3"


def test_a_real_python_describes_itself(run):
    (python,) = run.probe(sys.executable)
    assert (python.version, python.system) == (list(sys.version_info[:3]), sys.platform)
    assert run.objection(python) == ""
    assert run.probe(run.ROOT / "absent") == []


def test_supported_pythons_are_found_newest_first(run, tmp_path, monkeypatch):
    answers = {
        tmp_path / "bin/python3": answer(9),
        tmp_path / "bin/python3.11": answer(11),
        tmp_path / "bin/python3.15": answer(15, final=False),
        tmp_path / "bin/python3.99": answer(99),
        tmp_path / "pyenv/versions/3.11.0/bin/python3": answer(11),
        tmp_path / "pyenv/versions/3.13.0/bin/python3": answer(13),
        tmp_path / "pyenv/versions/3.14.0t/bin/python3": answer(14, kind="free-threaded"),
    }
    for path in answers:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
    run.output = lambda path, *_: json.dumps(answers[path]) if path in answers else ""
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv("PYENV_ROOT", str(tmp_path / "pyenv"))
    monkeypatch.setattr(run.sys, "executable", str(tmp_path / "bin/python3"))
    assert [path.name for path in run.pythons()] == ["python3", "python3.11", "python3.15"]


@pytest.mark.parametrize(
    ("python", "reason"),
    [
        (answer(10), "too old; on this computer, install Python 3.11 to"),
        (answer(99), "too new"),
        (answer(14, system="darwin"), "too new; on this computer, install Python 3.11 to 3.13"),
        (answer(14, glibc=[2, 31]), "too new; on this computer, install Python 3.11 to 3.13"),
        (answer(13, kind="free-threaded"), "it is free-threaded"),
        (answer(13, kind="32-bit", system="win32", machine="2"), "it is 32-bit"),
        (answer(11, kind="PyPy"), "it is PyPy"),
        (answer(13, system="win32", machine="ARM64"), "the Python for x64 is needed"),
        (answer(13, glibc=[]), "no wheels for linux on x86_64 without glibc"),
        (answer(13, machine="riscv64"), "no wheels for linux on riscv64."),
    ],
)
def test_a_python_without_wheels_is_not_tried_and_the_reason_is_given(run, python, reason):
    run.all_pythons = lambda: [run.Python("the path", **python)]
    with pytest.raises(SystemExit, match=rf"\(the path\) was not tried: .*{re.escape(reason)}"):
        run.install(testing=False)
    assert run.commands == []


@pytest.mark.usefixtures("two_pythons")
def test_the_next_python_is_tried_when_one_fails(run):
    run.failing = {"newer": NO_VENV}
    run.install(testing=False)
    assert [command[0] for command in run.commands] == ["newer", "older", str(run.PYTHON)]


@pytest.mark.usefixtures("two_pythons")
@pytest.mark.parametrize(
    ("said", "cause", "tries"),
    [
        (NO_WHEEL, "The package numba has no wheel", 2),
        (RETRY + NO_WHEEL, "The package numba has no wheel", 2),
        (RETRY + NO_SERVER, "server cannot be reached", 1),
        (NO_SERVER, "server cannot be reached", 1),
        (
            "SSLError(SSLCertVerificationError(1, '[SSL: CERTIFICATE_VERIFY_FAILED]\n" + NO_SERVER,
            "PIP_CERT",
            1,
        ),
        ("the ssl module in Python is not available.\n" + NO_SERVER, "without the ssl module", 2),
        (NO_VENV, "python3-venv", 2),
        ("due to an OSError: [Errno 28] No space left on device", "disk is full", 1),
        ("due to an OSError: [WinError 5] アクセスが拒否されました。", "Close the planner", 1),
        ("this system does not have Windows Long Path support enabled", "path is too long", 1),
        ("ERROR: ResolutionImpossible: for help visit", "fit together", 2),
        ("Something else", "see the messages above", 2),
    ],
)
def test_a_failed_install_names_its_cause_and_is_not_remembered(run, said, cause, tries):
    run.failing = {"pip": said}
    with pytest.raises(SystemExit, match=cause) as failure:
        run.install(testing=False)
    assert ("network" in str(failure.value)) == (cause == "server cannot be reached")
    assert len(run.commands) == 2 * tries
    assert not run.STAMP.exists()


def test_a_full_disk_is_noticed_when_the_error_does_not_name_it(run):
    run.LEAST_ROOM = float("inf")
    assert "disk is full" in run.diagnose("Command 'ensurepip' returned non-zero exit status 1.").cause


@pytest.mark.usefixtures("two_pythons")
def test_a_failed_update_names_its_cause_and_keeps_the_environment(run):
    run.install(testing=False)
    run.failing, run.commands = {"pip": NO_WHEEL}, []
    with pytest.raises(SystemExit, match=r"The update failed\. The package numba has no wheel"):
        run.install(testing=True)
    assert [command[2] for command in run.commands] == ["pip"]
    assert run.STAMP.exists()


@pytest.mark.usefixtures("two_pythons")
def test_it_installs_again_only_for_the_tests_or_a_changed_project(run):
    def installs(testing):
        run.commands.clear()
        run.install(testing)
        return len(run.commands)

    assert [installs(testing) for testing in (False, False, True, True, False)] == [2, 0, 1, 0, 0]
    (run.ROOT / "pyproject.toml").write_text("second")
    assert installs(False) == 1


def test_without_the_right_to_install_it_prints_the_line(run, monkeypatch, capsys):
    installed = [name + "t64" for name in run.QT_PACKAGES.split() if name != "libegl1"]
    answers = {"dpkg-query": "\n".join(f"installed {name}" for name in installed), "fc-list": "a font"}
    run.output = lambda program, *arguments: answers.get(program, "")
    monkeypatch.setattr(run.shutil, "which", lambda name: name)
    monkeypatch.setattr(run.os, "geteuid", lambda: 1000, raising=False)
    run.install_qt_libraries()
    assert run.commands == []
    assert capsys.readouterr().err.endswith("sudo apt-get install -y libegl1\n")
