import bz2
import gzip

import osmium
import pytest
import shapely

from rccp import InputError
from rccp.osm.streets import Road, load_streets
from rccp.web import Stopped
from tests.support import DATA, needs_data

NODES = "".join(f'<node id="{n}" lon="{7 + n / 1000}" lat="{43 + n % 2 / 1e5}"/>' for n in range(1, 7))


def way(id_, refs, **tags):
    parts = [f'<nd ref="{ref}"/>' for ref in refs] + [f'<tag k="{k}" v="{v}"/>' for k, v in tags.items()]
    return f'<way id="{id_}">{"".join(parts)}</way>'


WAYS = (
    way(1, [1, 2, 3], highway="primary", name="Rue Émile")
    + way(2, [4, 5], highway="footway")
    + way(3, [1, 6], waterway="river")
)


def xml(body=NODES + WAYS):
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">{body}</osm>'.encode()


def saved(folder, content=None, name="town.osm"):
    (folder / name).write_bytes(xml() if content is None else content)
    return folder / name


def as_pbf(folder):
    with osmium.SimpleWriter(str(folder / "made.osm.pbf")) as writer:
        for found in osmium.FileProcessor(str(saved(folder, name="source.osm"))):
            writer.add(found)
    return (folder / "made.osm.pbf").read_bytes()


PACKINGS = {
    "xml": lambda _: xml(),
    "gzip": lambda _: gzip.compress(xml()),
    "bzip2": lambda _: bz2.compress(xml()),
    "pbf": as_pbf,
    "byte-order mark": lambda _: b"\xef\xbb\xbf" + xml(),
    "ways first": lambda _: xml(WAYS + NODES),
    "negative ids": lambda _: xml().replace(b'node id="', b'node id="-').replace(b'ref="', b'ref="-'),
}


@pytest.mark.parametrize("packing", PACKINGS)
def test_every_packing_gives_the_same_streets_whatever_the_name(tmp_path, packing):
    streets = load_streets(saved(tmp_path, PACKINGS[packing](tmp_path), "地図 (1).dat"))
    assert streets.names == ("Rue Émile", "")
    assert streets.classes.tolist() == [Road.MAIN, Road.PATH]
    assert streets.bounds == pytest.approx((7.001, 43, 7.005, 43.00001))


@pytest.mark.parametrize("packing", ["xml", "gzip", "bzip2", "pbf"])
def test_a_cut_off_file_is_refused(tmp_path, packing):
    with pytest.raises(InputError, match=r"town\.osm: the file is cut off"):
        load_streets(saved(tmp_path, PACKINGS[packing](tmp_path)[:-20]))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"id,lat,lon\n", "not an OpenStreetMap file"),
        (gzip.compress(b"hello", mtime=0), "not an OpenStreetMap file"),
        (xml(NODES), "has no streets"),
        (xml(WAYS), "has no streets"),
        (xml().replace(b'lon="7.001"', b'lon="east"'), "damaged"),
    ],
)
def test_other_files_are_refused_with_the_cause(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        load_streets(saved(tmp_path, content))


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"gone\.osm: there is no such file"):
        load_streets(tmp_path / "gone.osm")


def test_a_gap_in_a_way_is_not_bridged(tmp_path):
    streets = load_streets(saved(tmp_path, xml(NODES + way(1, [1, 2, 99, 4, 5, 98, 6], highway="service"))))
    assert shapely.bounds(streets.lines)[:, ::2].tolist() == [[7.001, 7.002], [7.004, 7.005]]


def test_streets_are_kept_until_the_file_changes(tmp_path):
    first = load_streets(saved(tmp_path))
    assert load_streets(tmp_path / "town.osm") is first
    assert len(load_streets(saved(tmp_path, xml(NODES + way(1, [1, 2], highway="road")))).lines) == 1


def test_reading_stops_when_asked(tmp_path):
    with pytest.raises(Stopped):
        load_streets(saved(tmp_path), lambda: True)


def test_lines_are_found_by_place_and_simplified_to_the_scale(tmp_path):
    streets = load_streets(saved(tmp_path))
    assert not len(streets.within((7.0035, 42, 8, 44), Road.MAIN))
    main = streets.within((7, 42, 8, 44), Road.MAIN)
    assert [shapely.get_num_points(streets.simplified(main, off))[0] for off in (2e-6, 1e-4)] == [3, 2]


@needs_data
def test_real_extracts():
    assert "Mannerheimintie" in load_streets(DATA / "osm/helsinki.osm.pbf").names
    with pytest.raises(InputError, match="has no streets"):
        load_streets(DATA / "osm/no_streets.osm.pbf")
