import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from rccp_app import launcher

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the system's own box would wait for a click")


@pytest.fixture
def launch(qapp, monkeypatch):
    """Starts it without a console. `window` stands in for the window."""
    boxes = []

    def read(box):
        assert box.textFormat() == Qt.TextFormat.PlainText
        boxes.append(box.text())

    def start(*words, window=None):
        with monkeypatch.context() as patch:
            patch.setattr(QMessageBox, "exec", read)
            patch.setitem(sys.modules, "rccp_app.window.start", SimpleNamespace(run=window))
            patch.setattr(sys, "stdout", None)
            patch.setattr(sys, "stderr", None)
            status = launcher.main(words)
            sys.stdout.close()
            sys.stderr.close()
        return status, boxes

    return start


def test_the_window_gets_the_file(launch):
    opened = []
    assert launch("夜 1.rccp", window=lambda *given: opened.append(given) or 0) == (0, [])
    assert opened == [(None, Path("夜 1.rccp"))]


@pytest.mark.parametrize(
    ("words", "status", "text"),
    [(["--version"], 0, "rccp 1."), (["-k"], 2, "For options, use"), (["a", "b"], 2, "one file")],
)
def test_what_would_go_to_the_console_goes_into_a_box(launch, words, status, text):
    ended, (box,) = launch(*words)
    assert ended == status
    assert text in box


def test_a_failed_start_is_shown(launch):
    status, (box,) = launch(window=lambda *_: 1 / 0)
    assert status == 3
    assert "ZeroDivisionError" in box
