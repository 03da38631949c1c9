"""Workbooks and map files."""

import datetime
import json

import openpyxl
import pytest

from rccp import InputError, Site
from rccp.model import Job

from .support import XLS, needs_parser, ods_members, ods_row, saved, zipped

KML = """<?xml version="1.0" encoding="UTF-8"?><kml xmlns="http://www.opengis.net/kml/2.2"><Folder>
<Placemark><name>Süd</name><Point><coordinates> 6.9, 50.9,0 </coordinates></Point></Placemark>
<Placemark><LineString><coordinates>1,2 3,4</coordinates></LineString></Placemark></Folder></kml>"""
GPX = '<gpx><wpt lat="50.9" lon="6.9"><name>Süd</name></wpt><trk/></gpx>'
GEOJSON = json.dumps(
    {
        "type": "FeatureCollection",
        "features": [
            {"type": "Feature", "geometry": {"type": kind, "coordinates": at}, "properties": {"name": "Süd"}}
            for kind, at in (("Point", [6.9, 50.9, 3]), ("LineString", [[1, 2], [3, 4]]))
        ],
    }
)


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize(
    ("suffix", "contents"),
    [
        ("kml", KML),
        ("kml", KML.encode("utf-16")),
        ("kmz", zipped({"doc.kml": KML})),
        ("gpx", "\n" + GPX),
        ("geojson", GEOJSON),
    ],
    ids=["kml", "misdeclared", "kmz", "gpx", "geojson"],
)
def test_points_become_sites_and_lines_are_reported(imported, suffix, contents, named):
    result = imported(contents, f"a.{suffix}" if named else "a")
    assert result.project.instance.sites == (Site("1", 6.9, 50.9, name="Süd"),)
    assert [finding.message[-12:] for finding in result.findings] == ["left out: 1."]


def test_a_feature_without_a_position_is_not_lost(imported):
    features = [
        {"type": "Feature", "geometry": None, "properties": p} for p in ({"address": "Markt 3"}, None)
    ]
    result = imported(json.dumps({"features": features}), "a.geojson")
    assert [(finding.row, finding.kind) for finding in result.findings] == [
        (2, "unplaced"),
        (3, "unreadable"),
    ]


@needs_parser
def test_the_sheet_is_found_and_typed_cells_are_read(imported):
    book = openpyxl.Workbook()
    book.active.append(["Name", "Notes"])
    book.active.append(["Read me", "first"])
    sheet = book.create_sheet("Sites")
    sheet["B2"] = "Night patrol"
    sheet.append([None, "id", "x", "y", "service", "opens", "closes"])
    sheet.append([None, 7, 1.234, "2,5", datetime.timedelta(minutes=90), datetime.time(22), 0.9375])
    result = imported(saved(book), "a.xlsx")
    assert result.project.instance.sites == (Site("7", 1.234, 2.5, jobs=(Job("", 90, "22:00", "22:30"),)),)
    assert result.site_of_row == {4: "7"}
    assert 'not "Sheet"' in result.findings[0].message


@needs_parser
def test_an_open_document_spreadsheet(read):
    assert read(zipped(ods_members(ods_row("x", "y") + ods_row("1", "2"))), "a.ods").sites == (
        Site("1", 1, 2),
    )


@needs_parser
def test_the_empty_rows_that_fill_an_open_document_sheet_do_not_count(read):
    rest = (
        '<table:table-row table:number-rows-repeated="1048574">'
        '<table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
    )
    members = ods_members(ods_row("x", "y") + ods_row("1", "2") + rest)
    assert read(zipped(members), "a.ods").sites == (Site("1", 1, 2),)


@pytest.mark.parametrize(
    ("name", "contents", "message"),
    [
        ("a.kml", KML[:150], "line 2: the file is damaged"),
        ("a.gpx", '<!DOCTYPE gpx [<!ENTITY a "b">]><gpx>&a;</gpx>', "entities"),
        ("a.gpx", "<gpx><trk/></gpx>", "no points; tracks left out"),
        ("a.geojson", GEOJSON[:90], "damaged"),
        ("a.geojson", "[1]", "not GeoJSON"),
        ("a.kmz", zipped({"a.png": ""}), "no KML"),
        ("a.xlsx", saved(openpyxl.Workbook())[:900], "cut-off"),
        pytest.param("a.xlsx", saved(openpyxl.Workbook()), "is empty", marks=needs_parser),
        pytest.param("a.xls", XLS[:4] + bytes(600), "cannot be read as a workbook", marks=needs_parser),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_a_bad_file_is_explained(read, name, contents, message):
    with pytest.raises(InputError, match=f"^{name}.*{message}"):
        read(contents, name)


def test_a_parser_that_cannot_be_loaded_is_blamed_and_not_the_workbook(read, tmp_path, monkeypatch):
    (tmp_path / "python_calamine.py").write_text('raise ImportError("DLL load failed")')
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with pytest.raises(InputError, match=r"^a\.xls: .*cannot be loaded .*\(DLL load failed\).*CSV") as raised:
        read(XLS, "a.xls")
    assert "damaged" not in str(raised.value)


def test_the_depot_of_an_exported_plan_stays_a_depot(read):
    points = "".join(
        f'<wpt lat="50.{n}" lon="6.9"><type>{kind}</type></wpt>'
        for n, kind in enumerate(["depot", "stop", "stop", "unserved"])
    )
    assert [site.is_depot for site in read(f"<gpx>{points}</gpx>", "a.gpx").sites] == [
        True,
        False,
        False,
        False,
    ]


@needs_parser
def test_an_old_excel_workbook(read):
    assert read(XLS, "a.xls").sites == (
        Site("HQ", 6.9707, 50.9374, "depot", "Wache Süd"),
        Site("17", 6.9583, 50.9413, name="銀行", jobs=(Job(service=10, opens="22:00"),)),
    )


@needs_parser
def test_a_date_at_the_end_of_time_is_read(read):
    book = openpyxl.Workbook()
    book.active.append(["x", "y", "notes"])
    book.active.append([1, 2, datetime.datetime(9999, 12, 31, 23, 59, 59, 900_000)])
    assert read(saved(book), "a.xlsx").sites[0].notes == "9999-12-31 23:59:59"
