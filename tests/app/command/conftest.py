import tempfile
from types import SimpleNamespace

import pytest

import rccp
from rccp_app import cli
from tests.support import tiny


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """`run("solve tiny.rccp")` in a folder that holds tiny.rccp and tiny.csv."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    rccp.write("tiny.rccp", tiny())
    rccp.write("tiny.csv", tiny())

    def command(line):
        status = cli.main(line.split())
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return command
