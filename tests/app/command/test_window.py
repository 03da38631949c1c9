import sys
from types import SimpleNamespace

import pytest

from rccp import Project
from tests.support import tiny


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
