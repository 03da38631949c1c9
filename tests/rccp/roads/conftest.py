import pytest

from tests.streets import write_town


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    folder = tmp_path / "地図 maps.osm.pbf"  # a name that OSRM trips over
    monkeypatch.setenv("RCCP_CACHE", str(folder))
    return folder / "roads"


@pytest.fixture
def streets(tmp_path):
    return write_town(tmp_path / "町 town.osm")
