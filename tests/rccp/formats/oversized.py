"""Files past each limit, with the words that their refusal must hold."""

import io
import json
import struct
import zipfile
import zlib

from .support import XLS, ods_members, ods_row, xlsx_members, xlsx_row, zipped


def planner(**fields):
    return json.dumps({"version": 1} | fields)


def numbered(line, count):
    return "".join(line.format(n) for n in range(count))


def spaces(name, *, lying):
    """An archive whose one member is 201 MB. A lying one states the size and checksum of its first bytes."""
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        with archive.open(name, "w") as member:
            for _ in range(201):
                member.write(b" " * 1_000_000)
        if lying:
            archive.getinfo(name).file_size, archive.getinfo(name).CRC = 100, zlib.crc32(b" " * 100)
    return data.getvalue()


def xlsx(rows):
    return zipped(xlsx_members(rows))


def xls_with_a_cell_at(row, column):
    """The sample's latitude in cell D2, moved."""
    cell = struct.pack("<4H", 0x203, 14, 1, 3)
    assert XLS.count(cell) == 1
    return XLS.replace(cell, struct.pack("<4H", 0x203, 14, row, column))


def with_site(**fields):
    return planner(instance={"sites": [{"id": "a", "x": 0, "y": 0} | fields]})


def point(properties):
    return {"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 2]}, "properties": properties}


_CORNER = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
_TSP = "DIMENSION: {}\nEDGE_WEIGHT_TYPE: {}\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n{}_SECTION\n1 0 0\n"
_BILLION = "1,000,000,000"

# By file name: what makes the contents, the figure, and the limit. A number stands for so many zero bytes.
OVERSIZED = {
    "size.rccp": (lambda: 501_000_000, "501 MB", "500"),
    "size.csv": (lambda: 101_000_000, "101 MB", "100"),
    "size.matrix": (lambda: 501_000_000, "501 MB", "500"),
    "sites.rccp": (lambda: planner(instance={"sites": [{}] * 1_000_000}), "1,000,000 sites", "100,000"),
    "sites.tsp": (lambda: _TSP.format(10**9, "EUC_2D", "NODE_COORD"), f"{_BILLION} sites", "100,000"),
    "sites.cordeau": (lambda: "2 1 9999999999 1\n", "10,000,000,000 sites", "100,000"),
    "guards.cordeau": (lambda: "2 1000000000 1 1\n", f"{_BILLION} guards", "10,000"),
    "guards.rccp": (lambda: planner(instance={"rules": {"guards": 10**9}}), f"{_BILLION} guards", "10,000"),
    "visits.rccp": (lambda: with_site(jobs=[{"visits": 10**9}]), f"{_BILLION} visits", "1,000"),
    "visits.csv": (lambda: "x,y,visits\n1,2,1000000000\n", f"{_BILLION} visits", "1,000"),
    "all-visits.csv": (lambda: "x,y,visits\n" + "1,2,1000\n" * 301, "301,000 visits", "300,000"),
    "table.tsp": (lambda: _TSP.format(4001, "EXPLICIT", "EDGE_WEIGHT"), "4,001 sites", "4,000"),
    "table.rccp": (lambda: planner(instance={"travel": {"table": [[]] * 90_000}}), "90,000 sites", "4,000"),
    "wide.matrix": (lambda: "id" + numbered(",{}", 4001), "4,001 sites", "4,000"),
    "long.matrix": (lambda: "id,a\n" + numbered("{},1\n", 100_000), "4,030 or more sites", "4,000"),
    "values.rccp": (
        lambda: '{"version": 1, "nights": [' + "0," * 10**7 + "0]}",
        "10,000,003 values",
        "10,000,000",
    ),
    "values.geojson": (lambda: "[" + "0," * 10**7 + "0]", "10,000,001 values", "10,000,000"),
    "picture.rccp": (
        lambda: planner(backdrop={"picture": {"image": "AAAA" * 17_000_000, "bounds": [0, 0, 1, 1]}}),
        "51 MB of picture",
        "50",
    ),
    "nesting.rccp": (lambda: '{"version": 1, "plan": ' + "[" * 999_999, "1,000,000 levels", "100"),
    "nesting.geojson": (lambda: "[" * 10**6, "1,000,000 levels", "100"),
    "nesting.kml": (lambda: "<kml>" + "<Folder>" * 10**6, "101 or more levels", "100"),
    "elements.gpx": (lambda: "<gpx>" + "<a/>" * 3_000_000, "3,000,001 XML elements", "3,000,000"),
    "rows.csv": (lambda: "x,y\n" + "1,2\n" * 3_000_000, "3,000,001 rows", "400,000"),
    "columns.csv": (lambda: "x,y" + ",1" * 999_998, "1,000,000 columns", "1,000"),
    "columns.geojson": (lambda: json.dumps([point({n: 1}) for n in range(5000)]), "5,002 columns", "1,000"),
    "cells.csv": (lambda: "x,y" + ",a" * 998 + "\n1,2" * 20_000, "10,001,000 or more cells", "10,000,000"),
    "line.csv": (lambda: "x" * 10_000_000, "131,072 or more characters", "100,000"),
    "cell.csv": (lambda: "x,y,notes\n1,2," + "a" * 100_001, "100,001 characters", "100,000"),
    "cell.xlsx": (lambda: xlsx(xlsx_row(1, "a" * 10**6)), "1,000,000 characters", "100,000"),
    "corner.xlsx": (lambda: xlsx(_CORNER), "XFD and row 1048576: 17,179,869,184 cells", "10,000,000"),
    "corner.xls": (
        lambda: xls_with_a_cell_at(65535, 152),
        "EW and row 65536: 10,027,008 cells",
        "10,000,000",
    ),
    "repeats.ods": (
        lambda: zipped(ods_members(ods_row("1", rows=10**6, columns=1000))),
        f"{_BILLION} cells",
        "10,000,000",
    ),
    "rows.ods": (lambda: zipped(ods_members(ods_row("1", rows=400_001))), "400,001 rows", "400,000"),
    "unpacked.xlsx": (lambda: spaces("xl/workbook.xml", lying=False), "201 MB of unpacked", "200"),
    "lying.ods": (lambda: spaces("content.xml", lying=True), "201 or more MB of unpacked", "200"),
    "lying.kmz": (lambda: spaces("doc.kml", lying=True), "201 or more MB of unpacked", "200"),
}


def write(folder, name):
    contents = OVERSIZED[name][0]()
    with (path := folder / name).open("wb") as file:
        if isinstance(contents, int):
            file.truncate(contents)
        else:
            file.write(contents.encode() if isinstance(contents, str) else contents)
    return path
