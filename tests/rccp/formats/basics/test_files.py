import os
import stat

import pytest

import rccp
from rccp import InputError
from rccp.formats.basics.files import write_atomically
from tests.support import tiny


def test_a_failed_write_leaves_the_old_file_and_no_litter(file, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = file("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="cannot be written: No space left"):
        write_atomically(path, b"new")
    assert path.read_text() == "old"
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX permissions and links")
def test_a_write_keeps_permissions_and_links(file):
    path = file("old")
    path.chmod(0o640)
    link = path.with_name("link.csv")
    link.symlink_to(path)
    write_atomically(link, b"new")
    assert link.is_symlink()
    assert path.read_text() == "new"
    assert stat.S_IMODE(path.stat().st_mode) == 0o640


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
