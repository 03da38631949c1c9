import errno
import os
import re
import stat
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest

import rccp
from rccp import InputError
from rccp.formats.basics.files import write_atomically
from tests.support import tiny

posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX permissions, links and limits")


def assert_untouched(path):
    assert path.read_text() == "old"
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize(
    ("owner", "step", "code", "message"),
    [
        (os, "fsync", errno.ENOSPC, "Make room"),
        (os, "fsync", errno.EIO, os.strerror(errno.EIO)),
        (Path, "open", errno.EROFS, os.strerror(errno.EROFS)),
        (
            Path,
            "replace",
            errno.EACCES,
            "If another program has it open, close it",
        ),  # as Excel does on Windows
    ],
    ids=["full disk", "lost drive", "read-only drive", "locked"],
)
def test_a_failed_write_leaves_the_old_file_and_no_litter(file, monkeypatch, owner, step, code, message):
    path = file("old")
    with monkeypatch.context() as patch:
        patch.setattr(owner, step, Mock(side_effect=OSError(code, os.strerror(code))))
        with pytest.raises(InputError, match=f"sites.csv cannot be written: .*{message}"):
            write_atomically(path, b"new")
    assert_untouched(path)


def test_an_interrupted_write_leaves_the_old_file_and_no_litter(file, monkeypatch):
    path = file("old")
    monkeypatch.setattr(os, "fsync", Mock(side_effect=KeyboardInterrupt))
    with pytest.raises(KeyboardInterrupt):
        write_atomically(path, b"new")
    assert_untouched(path)


@posix
def test_a_disk_that_really_fills_halfway_leaves_the_old_file(file):
    path = file("old")
    script = (
        "import resource, sys; from rccp.formats.basics.files import write_atomically;"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000));"
        "write_atomically(sys.argv[1], bytes(100_000))"
    )
    child = subprocess.run([sys.executable, "-c", script, path], capture_output=True, text=True, check=False)
    assert re.search("InputError: .*sites.csv cannot be written: .*Make room", child.stderr)
    assert_untouched(path)


@pytest.mark.parametrize("part", ["sites.csv", "its folder"])
def test_what_is_read_only_is_not_replaced(file, monkeypatch, part):
    """The system's answer is made up, because an administrator may write anywhere."""
    path = file("old").resolve()
    protected = path if part == path.name else path.parent
    monkeypatch.setattr(os, "access", lambda asked, _mode: asked != protected)
    with pytest.raises(InputError, match=f"{part} is read-only"):
        write_atomically(path, b"new")
    assert_untouched(path)


@posix
def test_a_write_keeps_permissions_and_links(file):
    path = file("old")
    path.chmod(0o640)
    link = path.with_name("link.csv")
    link.symlink_to(path)
    write_atomically(link, b"new")
    assert link.is_symlink()
    assert path.read_text() == "new"
    assert stat.S_IMODE(path.stat().st_mode) == 0o640
    assert set(path.parent.iterdir()) == {path, link}


@posix
def test_a_write_keeps_the_group(file):
    path = file("old")
    groups = {4321} if os.geteuid() == 0 else set(os.getgroups()) - {path.stat().st_gid}
    try:
        os.chown(path, -1, group := min(groups))
    except (ValueError, OSError):
        pytest.skip("needs a second group")
    write_atomically(path, b"new")
    assert path.stat().st_gid == group


@pytest.mark.parametrize(
    ("name", "message"), [("missing/a.rccp", "there is no folder"), ("a.doc", r"must end in \.rccp or \.csv")]
)
def test_a_path_that_cannot_be_written_is_explained(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        rccp.write(tmp_path / name, tiny())


def test_a_path_that_cannot_be_read_is_explained(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        rccp.read(tmp_path / "missing.csv")
    with pytest.raises(InputError, match="is a folder"):
        rccp.read(tmp_path)
    with pytest.raises(InputError, match=r"cannot be read|no such file"):
        rccp.read(tmp_path / ("a" * 5000))


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        (" \n", "is empty"),
        ("Dear Sir,\nthank you.", "no known format"),
        (b"PK\x03\x04\x00", "workbook"),
        (bytes(range(256)), "not a text file|not text"),
    ],
)
def test_other_kinds_of_file_are_refused(read, contents, message):
    with pytest.raises(InputError, match=message):
        read(contents, "something")


@pytest.mark.parametrize("suffix", [".rccp", ".csv"])
@pytest.mark.parametrize("name", ["bare", "renamed.txt"])
def test_contents_tell_the_format_where_the_name_does_not(tmp_path, read, suffix, name):
    rccp.write(path := tmp_path / f"a{suffix}", tiny())
    assert read(path.read_bytes(), name).sites == tiny().sites
