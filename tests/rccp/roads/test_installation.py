"""Where OSRM is missing, does not start or cannot spell the cache's path, the true reason is given."""

import os
import platform
import shutil
import sys
from types import SimpleNamespace

import pytest

from rccp import InputError
from rccp.roads import graph, installation, open_router, storage
from tests.rccp.roads.support import fetched
from tests.streets import needs_osrm, town


@pytest.mark.parametrize(
    ("python", "macos", "reason"),
    [
        ((3, 11), "", r"need Python 3\.12"),
        ((3, 11), "14.7", r"need macOS 15 or later, and this is macOS 14\.7"),
        ((3, 13), "13.6.1", "need macOS 15"),
        ((3, 13), "15.1", "osrm-bindings, which is not installed"),
    ],
)
def test_a_missing_osrm_is_explained(streets, monkeypatch, python, macos, reason):
    monkeypatch.setitem(sys.modules, "osrm", None)
    monkeypatch.setattr(installation, "sys", SimpleNamespace(version_info=python))
    monkeypatch.setattr(platform, "mac_ver", lambda: (macos, (), ""))
    with pytest.raises(InputError, match=f"{reason}.* routing server instead"):
        open_router(streets)


@needs_osrm
def test_a_library_that_cannot_be_loaded_is_named_and_costs_no_graph(streets, cache, tmp_path, monkeypatch):
    open_router(streets).close()
    (mark := next(cache.iterdir()) / "mark").touch()
    (tmp_path / "osrm.py").write_text("raise ImportError('DLL load failed')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    with pytest.raises(InputError, match=r"cannot be started .*DLL load failed.* routing server instead"):
        open_router(streets)
    assert mark.exists()


@needs_osrm
@pytest.mark.parametrize(
    "tool", [None, "#!/bin/sh\necho libtbb.so is missing; exit 127\n"], ids=["gone", "broken"]
)
def test_a_tool_that_does_not_start_is_not_blamed_on_the_file(streets, tmp_path, monkeypatch, tool):
    package = tmp_path / "osrm"
    shutil.copytree(installation.osrm_folder() / "share", package / "share")
    if tool:
        (package / "bin").mkdir()
        (package / "bin" / "osrm-extract").write_text(tool)
        (package / "bin" / "osrm-extract").chmod(0o700)
    monkeypatch.setattr(graph, "osrm_folder", lambda: package)
    cause = "libtbb.so is missing" if tool and os.name == "posix" else "osrm-extract"
    with pytest.raises(InputError, match=f"cannot be started .*{cause}.* routing server instead"):
        open_router(streets)


@needs_osrm
def test_on_windows_graphs_leave_a_cache_that_osrm_cannot_spell(streets, monkeypatch):
    if not os.path.realpath(os.environ["PROGRAMDATA"]).isascii():
        pytest.skip("needs a temporary folder with an ASCII path")
    monkeypatch.setattr(storage, "_NEEDS_ASCII", True)
    before = fetched(town(), streets)
    folder = storage.graphs_folder()
    assert str(folder).isascii()
    assert len(list(folder.glob("*/*.hsgr"))) == 1
    shutil.rmtree(folder)
    assert fetched(town(), streets) == before


def test_without_any_folder_for_graphs_the_remedy_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(storage, "_NEEDS_ASCII", True)
    monkeypatch.setenv("RCCP_CACHE", str(tmp_path / "山田"))
    monkeypatch.setenv("PROGRAMDATA", str(tmp_path / "absent"))
    monkeypatch.delenv("PUBLIC", raising=False)
    with pytest.raises(InputError, match=r"letters in that path.* RCCP_CACHE"):
        storage.graphs_folder()
