"""Past a limit comes a refusal in little memory, and up to it a file opens."""

import os
import re
import subprocess
import sys
import tracemalloc

import numpy as np
import pytest

import rccp
from rccp import InputError, Instance, Project, Rules, Site, limits
from rccp.formats import read_matrix
from rccp.formats.lists.importing import paste_listing
from tests.support import scattered, tiny, tiny_plan

from . import oversized
from .support import cases_of

posix = pytest.mark.skipif(os.name == "nt", reason="needs POSIX devices and pipes")


@pytest.fixture
def peak():
    """`peak()` gives the most bytes held since it was last called. NumPy's arrays count."""

    def measure():
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        tracemalloc.start()
        return most

    yield measure
    tracemalloc.stop()


@pytest.mark.parametrize(
    "name", cases_of(oversized.OVERSIZED, parsed={"cell.xlsx", "corner.xls", "rows.ods"})
)
def test_a_file_past_a_limit_is_refused_with_the_figure_and_the_limit(tmp_path, peak, name):
    _, figure, limit = oversized.OVERSIZED[name]
    path = oversized.write(tmp_path, name)
    allowed = 0 if name.startswith("size") else 4 * path.stat().st_size
    peak()
    with pytest.raises(InputError, match=rf"^{re.escape(name)}.*{figure}.* the limit of {limit}\. [A-Z]"):
        (read_matrix if name.endswith(".matrix") else rccp.read)(path)
    assert peak() < allowed + 50_000_000
    path.unlink()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux is sure to deny the memory")
def test_a_workbook_that_ends_its_parser_does_not_end_the_planner(read):
    with pytest.raises(InputError, match=r"^a\.xls cannot be read as a workbook .*far too large"):
        read(oversized.xls_with_a_cell_at(65535, 1300), "a.xls")


def test_a_parser_that_hangs_is_given_up(read, monkeypatch):
    def hang(command, **options):
        raise subprocess.TimeoutExpired(command, options["timeout"])

    monkeypatch.setattr(subprocess, "run", hang)
    with pytest.raises(InputError, match="cannot be read as a workbook"):
        read(oversized.XLS, "a.xls")


def test_a_list_of_too_many_sites_is_refused_before_its_rows_are_interpreted(read):
    with pytest.raises(InputError, match=r"^sites\.csv: 100,001 sites are more than the limit of 100,000"):
        read("x,y\n" + "no,number\n" * 100_001)


def test_pasted_rows_have_the_limits_of_a_file():
    with pytest.raises(InputError, match=r"^Pasted rows, row 1: 2,000 columns"):
        paste_listing("1\t" * 2000).guess()


@posix
def test_a_device_is_refused_unread():
    with pytest.raises(InputError, match="/dev/zero is a device"):
        rccp.read("/dev/zero")


@posix
def test_a_pipe_without_a_writer_is_empty(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(InputError, match="pipe is empty"):
        rccp.read(tmp_path / "pipe")


@posix
def test_a_pipe_is_read_but_not_for_ever():
    with subprocess.Popen(["printf", r"x,y\n1,2\n"], stdout=subprocess.PIPE) as short:
        assert rccp.read(f"/dev/fd/{short.stdout.fileno()}").instance.sites == (Site("1", 1, 2),)
    with (
        subprocess.Popen(["yes"], stdout=subprocess.PIPE) as endless,
        pytest.raises(InputError, match="101 or more MB are more than the limit of 100"),
    ):
        rccp.read(f"/dev/fd/{endless.stdout.fileno()}")


def test_the_model_takes_the_limits_and_no_more():
    sites = tuple(Site(str(n), 0, 0) for n in range(limits.SITES.most))
    full = Instance(sites, Rules(guards=limits.GUARDS.most))
    for past in (
        lambda: full.replace(sites=(*sites, Site("more", 0, 0))),
        lambda: Project(full, unplaced=(Site("more", 0, 0),)),
        lambda: Rules(guards=limits.GUARDS.most + 1),
        lambda: tiny().with_times(np.broadcast_to(1.0, (limits.MATRIX_SITES.most + 1,) * 2)),
    ):
        with pytest.raises(InputError, match=r"001 .* more than the limit"):
            past()


def test_the_file_limit_holds_the_largest_matrix_with_the_largest_picture(tmp_path):
    longest = 1.2345678901234567e-300
    rccp.write(path := tmp_path / "a.rccp", scattered(99).with_times(np.full((100, 100), longest)))
    per_time = max(map(len, path.read_bytes().splitlines())) / 100
    assert per_time * limits.MATRIX_SITES.most**2 + limits.PICTURE.most * 4 / 3 < 0.98 * limits.FILE.most


@pytest.mark.parametrize("suffix", [".rccp", ".matrix", ".tsp"])
def test_a_matrix_is_read_without_an_object_for_each_time(tmp_path, peak, suffix):
    """Those alone would take 32 bytes each."""
    times, path = np.random.default_rng(0).random((300, 300)), tmp_path / f"a{suffix}"
    np.fill_diagonal(times, 0)
    rows = [",".join(map("{:.17f}".format, row)) for row in times.tolist()]
    if suffix == ".rccp":
        rccp.write(path, scattered(299).with_times(times))
    elif suffix == ".matrix":
        path.write_text(
            oversized.numbered(",{}", 300) + "".join(f"\n{n},{row}" for n, row in enumerate(rows))
        )
    else:
        head = (
            "DIMENSION:300\nEDGE_WEIGHT_TYPE:EXPLICIT\nEDGE_WEIGHT_FORMAT:FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
        )
        nodes = "".join(f"{n + 1} 0 0\n" for n in range(300))
        path.write_text(head + "\n".join(rows).replace(",", " ") + f"\nDISPLAY_DATA_SECTION\n{nodes}")
    peak()
    matrix = read_matrix(path) if suffix == ".matrix" else rccp.read(path).instance.travel
    assert peak() < 2 * path.stat().st_size + 24 * times.size
    assert np.allclose(matrix.table.values, times, rtol=0, atol=1e-16)


@pytest.mark.parametrize(
    ("limit", "most", "name"),
    [
        ("FILE", 500, "a.rccp"),
        ("VALUES", 60, "a.rccp"),
        ("SITE_LIST", 50, "a.csv"),
        ("CELL_LENGTH", 9, "a.csv"),
    ],
)
def test_what_could_not_be_opened_is_not_saved(file, monkeypatch, limit, most, name):
    monkeypatch.setattr(limits, limit, getattr(limits, limit)._replace(most=most))
    path = file("old", name)
    with pytest.raises(InputError, match=r"cannot be saved: .* more than the limit"):
        rccp.write(path, Project(tiny(), nights=(tiny_plan(),) * 3))
    assert path.read_text() == "old"


def test_a_value_of_the_wrong_type_is_not_saved(tmp_path):
    with pytest.raises(InputError, match=r"cannot be saved, at instance\.sites\[0\]\.id"):
        rccp.write(tmp_path / "a.rccp", Instance((Site(7, 0, 0),)))
