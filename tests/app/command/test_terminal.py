import io
import sys

import pytest

from rccp_app.command.terminal import prepare_streams, say, warn


class Terminal(io.BytesIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("device", "asked", "written"),
    [
        (io.BytesIO, "", "京都 Süd\n".encode()),
        (io.BytesIO, ":strict", "京都 Süd\n".encode()),
        (io.BytesIO, "cp1252", b"\\u4eac\\u90fd S\xfcd\n"),
        (Terminal, "", b"\\u4eac\\u90fd S\xfcd\n"),
    ],
    ids=["redirected", "no encoding asked for", "an encoding asked for", "terminal"],
)
def test_redirected_output_is_utf8_whatever_the_code_page(monkeypatch, device, asked, written):
    monkeypatch.setenv("PYTHONIOENCODING", asked)
    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, io.TextIOWrapper(device(), "cp1252", newline="\n"))
    prepare_streams()
    say("京都 Süd")
    warn("京都 Süd")
    assert sys.stdout.buffer.getvalue() == sys.stderr.buffer.getvalue() == written
