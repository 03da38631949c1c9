import json
import os
import signal
import socket
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import rccp
from rccp import InputError, roads
from tests.streets import needs_osrm

SITES = (
    "id,name,type,lat,lon,address\n"
    "H,Home,depot,50.0,7.001,\n1,Bank,,50.005,7.01,\n2,Shop,,50.01,7.002,\n3,Mill,,,,Ring Road 5\n"
)
RING = """<?xml version="1.0"?><osm version="0.6">
<node id="1" lat="50" lon="7"/><node id="2" lat="50" lon="7.01"/>
<node id="3" lat="50.01" lon="7.01"/><node id="4" lat="50.01" lon="7"/>
<node id="5" lat="50.004" lon="7"><tag k="addr:street" v="Ring Road"/><tag k="addr:housenumber" v="5"/></node>
<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/>{0}</way>
<way id="2"><nd ref="3"/><nd ref="4"/><nd ref="5"/><nd ref="1"/>{0}</way></osm>
""".format('<tag k="highway" v="residential"/><tag k="name" v="Ring Road"/>')
QUICK = "--iterations 50 --json"


@pytest.fixture(autouse=True)
def _town(tmp_path, monkeypatch):
    """a.csv, with one unplaced site, and ring.osm."""
    for module in ("rccp.roads.storage", "rccp.geocoding.nominatim"):
        monkeypatch.setattr(f"{module}.cache_folder", lambda _: tmp_path / "cache")
    (tmp_path / "cache").mkdir()
    (tmp_path / "a.csv").write_text(SITES)
    (tmp_path / "ring.osm").write_text(RING)


def test_an_unplaced_site_stops_solve_is_listed_by_check_and_kept_by_convert(run):
    refused, checked = run("solve a.csv"), run("check a.csv")
    assert (refused.status, checked.status, run("convert a.csv a.rccp").status) == (2, 1, 0)
    assert all(text in refused.err for text in ("Mill", "--geocoder", "--skip-bad-rows"))
    assert "Ring Road 5" in checked.out
    assert [site.id for site in rccp.read("a.rccp").unplaced] == ["3"]


@needs_osrm
def test_every_night_follows_the_streets(run):
    done = run(f"solve a.csv --geocoder ring.osm --roads ring.osm --variations 3 --within 9 {QUICK}")
    nights = json.loads(done.out)["variations"]
    assert len(nights) > 1
    assert {route["km_by"] for night in nights for route in night["routes"]} == {"road"}


def test_skipped_rows_are_named_on_stderr_and_in_the_json(run):
    Path("a.csv").write_text(SITES + "4,Typo,,north,7.0,\n")
    done = run(f"solve a.csv --skip-bad-rows {QUICK}")
    report = json.loads(done.out)
    assert (done.status, report["unplaced"], report["routes"][0]["km_by"]) == (0, ["3"], "straight")
    assert any("row 6" in line for line in report["warnings"])
    assert all(line in done.err for line in report["warnings"])


@needs_osrm
def test_from_addresses_to_a_plan_along_streets_that_needs_no_source_later(run):
    outputs = "--save a.rccp --gpx a.gpx --geojson a.geojson"
    done = run(f"solve a.csv --geocoder ring.osm --roads ring.osm --profile foot {outputs} {QUICK}")
    (route,) = json.loads(done.out)["routes"]
    assert (len(route["stops"]), route["km_by"]) == (3, "road")
    assert done.err == ""  # not a word of the site that waited for the geocoder
    assert route["km"] == pytest.approx(3.65, abs=0.05)  # once round the ring
    saved = rccp.read("a.rccp")
    assert (saved.instance.travel.profile, len(saved.shapes)) == ("foot", 4)
    assert Path(saved.backdrop.streets).samefile("ring.osm")
    assert Path("a.gpx").read_text("utf-8").count("<trkpt") > 8
    assert len(json.loads(Path("a.geojson").read_text("utf-8"))["features"]) == 5
    Path("ring.osm").unlink()
    assert run("check a.rccp").status == 0


@needs_osrm
def test_a_plan_is_kept_when_its_streets_cannot_be_fetched(run, monkeypatch):
    def fail(*_, **__):
        raise InputError("The router has gone.")

    monkeypatch.setattr(roads, "with_shapes", fail)
    done = run(f"solve a.csv --skip-bad-rows --roads ring.osm --save a.rccp {QUICK}")
    assert (done.status, rccp.read("a.rccp").is_current) == (0, True)
    assert "drawn straight. The router has gone." in done.err


@pytest.mark.skipif(sys.platform == "win32", reason="the signal would end the process")
def test_ctrl_c_while_the_roads_are_opened_writes_nothing(run, monkeypatch):
    def interrupted(*_, should_stop, **__):
        os.kill(os.getpid(), signal.SIGINT)
        assert should_stop()
        raise roads.Stopped

    monkeypatch.setattr(roads, "open_router", interrupted)
    assert run("convert a.csv a.rccp --roads ring.osm").status == 130
    assert not Path("a.rccp").exists()


def test_a_dead_geocoder_is_an_error_even_when_rows_may_be_skipped(run):
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        done = run(f"solve a.csv --skip-bad-rows --geocoder http://127.0.0.1:{unheard.getsockname()[1]}")
    assert (done.status, done.out) == (2, "")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("check a.csv --profile foot", "--profile needs roads"),
        ("check a.csv --roads ring.osm --speed 5", "--roads and --speed"),
        ("solve a.csv --roads ring.osm --csv ring.osm", "would be overwritten"),
        ("solve tiny.rccp --gpx a.gpx", "--gpx needs latitudes"),
        ("check tiny.rccp --geocoder gone.osm", "no such file"),
        ("--roads ring.osm", "Name a file too"),
    ],
)
def test_options_that_cannot_work_are_refused_before_any_work(run, line, message):
    done = run(line)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_the_window_reads_a_site_list_itself_unless_an_option_is_given(run, monkeypatch):
    opened = []
    window = SimpleNamespace(run=lambda project, path, **_: opened.append(project) or 0)
    monkeypatch.setitem(sys.modules, "rccp_app.window.start", window)
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    assert run("a.csv").status == run("a.csv -k 2").status == 0
    assert (opened[0], opened[1].instance.rules.guards) == (None, 2)
