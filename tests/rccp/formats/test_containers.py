"""Workbooks and map files."""

import datetime
import io
import json
import zipfile

import openpyxl
import pytest

from rccp import InputError, Site
from rccp.formats.basics import archives
from rccp.model import Job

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


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return data.getvalue()


def saved(book):
    book.save(data := io.BytesIO())
    return data.getvalue()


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


def test_an_open_document_spreadsheet(read):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = "".join(f"<table:table-row>{''.join(map(cell.format, r))}</table:table-row>" for r in ("xy", "12"))
    members = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f'<table:table table:name="A">{rows}</table:table>',
    }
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
        ("a.xlsx", saved(openpyxl.Workbook()), "is empty"),
        ("a.xls", b"\xd0\xcf\x11\xe0" + bytes(600), "cannot be read as a workbook"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_a_bad_file_is_explained(read, name, contents, message):
    with pytest.raises(InputError, match=f"^{name}.*{message}"):
        read(contents, name)


@pytest.mark.parametrize("name", ["a.kmz", "a.xlsx"])
def test_unpacking_is_bounded(read, monkeypatch, name):
    monkeypatch.setattr(archives, "MOST_UNPACKED", 1000)
    with pytest.raises(InputError, match="unpacks to more than"):
        read(zipped({"doc.kml": " " * 1001}), name)


def test_a_stray_cell_in_the_far_corner_does_not_fill_the_memory(read):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["ZZ50000"] = "x"
    with pytest.raises(InputError, match="column ZZ and row 50000"):
        read(saved(book), "a.xlsx")
