"""The launcher's decisions. Nothing is really installed here."""

import importlib.util
import os
from pathlib import Path

import pytest


@pytest.fixture
def run(tmp_path, monkeypatch):
    """The launcher in a folder of its own. It records its commands; those with a word in `failing` fail."""
    (tmp_path / "run.py").write_bytes((Path(__file__).parents[1] / "run.py").read_bytes())
    (tmp_path / "pyproject.toml").write_text("first")
    spec = importlib.util.spec_from_file_location("launcher", tmp_path / "run.py")
    launcher = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(launcher)
    launcher.commands, launcher.failing = [], set()

    def succeeds(*command):
        launcher.commands.append([str(word) for word in command])
        launcher.VENV.mkdir(exist_ok=True)
        return not launcher.failing & set(command)

    monkeypatch.setattr(launcher, "succeeds", succeeds)
    return launcher


@pytest.fixture
def two_pythons(run):
    run.pythons = lambda: ["newer", "older"]
    run.output = lambda *command: "Python 3"


@pytest.mark.skipif(os.name == "nt", reason="the stand-in Pythons are shell scripts")
def test_supported_pythons_are_found_newest_first(run, tmp_path, monkeypatch):
    versions = {
        "bin/python3": "3 9 1 final /a",
        "bin/python3.11": "3 11 2 final /b",
        "bin/python3.15": "3 15 0 alpha /c",
        "pyenv/versions/3.13.0/bin/python3": "3 13 0 final /d",
    }
    for name, version in versions.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"#!/bin/sh\necho {version}\n")
        (tmp_path / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv("PYENV_ROOT", str(tmp_path / "pyenv"))
    monkeypatch.setattr(run.sys, "executable", str(tmp_path / "bin/python3"))
    assert [path.name for path in run.pythons()] == ["python3", "python3.11", "python3.15"]


@pytest.mark.usefixtures("two_pythons")
def test_the_next_python_is_tried_when_one_fails(run):
    run.failing = {"newer"}
    run.install(testing=False)
    assert [command[0] for command in run.commands] == ["newer", "older", str(run.PYTHON)]


@pytest.mark.usefixtures("two_pythons")
def test_a_failed_install_is_explained_and_not_remembered(run):
    run.failing = {"pip"}
    with pytest.raises(SystemExit, match=r"3\.11 or newer"):
        run.install(testing=False)
    assert not run.STAMP.exists()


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
