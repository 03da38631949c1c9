import contextlib
import gzip
import os
import sys

import osmium
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rccp import InputError, Site, limits
from rccp.geocoding import open_geocoder
from rccp.osm import file
from rccp.osm.streets import load_streets
from rccp.roads import open_router
from rccp.web import Stopped
from tests.streets import needs_osrm

from .test_streets import PACKINGS, saved, xml

READERS = [
    load_streets,
    lambda path: open_geocoder(str(path)),
    pytest.param(lambda path: open_router(str(path)), marks=needs_osrm),
]


@pytest.fixture(autouse=True)
def _own_cache(tmp_path, monkeypatch):
    monkeypatch.setattr("rccp.roads.storage.cache_folder", lambda _: tmp_path)


def bare_pbf(folder):
    """Not compressed, so that damage reaches the parser."""
    with osmium.SimpleWriter(osmium.io.File(str(folder / "bare"), "pbf,pbf_compression=none")) as writer:
        for found in osmium.FileProcessor(str(saved(folder, name="source.osm"))):
            writer.add(found)
    return (folder / "bare").read_bytes()


@pytest.mark.parametrize("read", READERS)
def test_a_file_past_the_limit_is_refused_unread(tmp_path, read):
    os.truncate(path := saved(tmp_path), limits.STREET_FILE.most + 1)
    with pytest.raises(InputError, match=r"town\.osm: 1,001 MB are more than the limit"):
        read(path)


@pytest.mark.parametrize("read", READERS)
@pytest.mark.parametrize("packing", ["gzip", "bzip2"])
def test_the_unpacked_size_counts_over_all_parts(tmp_path, monkeypatch, read, packing):
    monkeypatch.setattr(file, "_UNPACKED", file._UNPACKED._replace(most=2 * len(xml())))
    with pytest.raises(InputError, match="unpacked contents are more than the limit"):
        read(saved(tmp_path, 3 * PACKINGS[packing](tmp_path)))


def test_unpacking_stops_when_asked(tmp_path):
    with pytest.raises(Stopped):
        file.checked_format(saved(tmp_path, gzip.compress(xml())), lambda: True)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such name")
@pytest.mark.parametrize("packing", ["xml", "gzip", "bzip2", "pbf"])
def test_a_name_that_osmium_cannot_spell_is_read_too(tmp_path, packing):
    name = os.fsdecode("地図.osm".encode("shift_jis"))
    assert load_streets(saved(tmp_path, PACKINGS[packing](tmp_path), name)).names == ("Rue Émile", "")


@pytest.mark.parametrize("read", READERS[:2])
def test_text_that_is_not_utf_8_is_damage(tmp_path, read):
    with pytest.raises(InputError, match="damaged"):
        read(saved(tmp_path, bare_pbf(tmp_path).replace("É".encode(), b"\xff\xff")))


@pytest.mark.parametrize("packing", [bare_pbf, *(PACKINGS[name] for name in ("xml", "gzip", "bzip2", "pbf"))])
def test_any_damage_gives_a_result_or_our_own_error(tmp_path, packing):
    whole, paths = packing(tmp_path), []
    patches = st.binary(max_size=3) | st.sampled_from([b"-", b"9" * 12, b"9" * 30, b"1e400", b"nan", b"&#0;"])

    @settings(max_examples=60)
    @given(
        st.lists(st.tuples(st.integers(0, len(whole)), st.integers(0, 3), patches), min_size=1, max_size=3)
    )
    def survives(edits):
        content = whole
        for at, length, patch in edits:
            content = content[:at] + patch + content[at + length :]
        paths.append(saved(tmp_path, content, f"{len(paths)}.osm"))
        with contextlib.suppress(InputError):
            west, south, east, north = load_streets(paths[-1]).bounds
            assert -180 <= west <= east <= 180
            assert -90 <= south <= north <= 90
        with contextlib.suppress(InputError):
            match = open_geocoder(str(paths[-1])).find(Site("1", 0, 0, address="Rue Émile 3"))
            assert match is None or (abs(match.x) <= 180 and abs(match.y) <= 90)

    survives()
