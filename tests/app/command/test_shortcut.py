import subprocess
from importlib.metadata import version
from pathlib import Path

import pytest

from rccp_app.command import window
from rccp_app.desktop import entry


@pytest.fixture
def place(tmp_path, monkeypatch):
    place = tmp_path / "利用者 の家" / "menu" / entry.SYSTEM.NAME
    monkeypatch.setattr(entry, "location", lambda: place)
    return place


def test_the_entry_is_added_and_removed_any_number_of_times(run, place):
    for _ in range(2):
        added = run("shortcut")
        assert (added.status, place.exists(), str(place) in added.out) == (0, True, True)
    for words in ("is no longer in", "is not in"):
        removed = run("shortcut --remove")
        assert (removed.status, place.exists(), words in removed.out) == (0, False, True)


def test_a_menu_that_cannot_be_written_is_explained(run, place):
    place.parent.parent.mkdir()
    place.parent.touch()
    refused = run("shortcut")
    assert refused.status == 2
    assert f"cannot be added to the {entry.SYSTEM.PLACE}" in refused.err
    assert str(place.parent) in refused.err


def test_the_entry_starts_the_planner_from_any_folder(tmp_path):
    (tmp_path / "rccp_app.py").write_text("raise SystemExit(1)")
    said = subprocess.check_output([*entry.command(), "--version"], cwd=tmp_path, text=True)
    assert said == f"rccp {version('rccp-planner')}\n"


def test_a_file_named_like_the_command_still_opens(run, place, monkeypatch):
    opened = []
    monkeypatch.setattr(window, "run", lambda arguments: opened.append(arguments.file) or 0)
    Path("shortcut").touch()
    assert [run(line).status for line in ("shortcut", "shortcut -k 2", "shortcut --remove")] == [0, 0, 0]
    assert opened == ["shortcut", "shortcut"]
    assert not place.exists()
