import pytest

from rccp.roads.storage import graphs_folder
from tests.streets import write_town


@pytest.fixture(autouse=True)
def cache(tmp_path, tmp_path_factory, monkeypatch):
    folder = tmp_path / "地図 maps.osm.pbf"  # a name that OSRM trips over
    monkeypatch.setenv("RCCP_CACHE", str(folder))
    monkeypatch.setenv("PROGRAMDATA", str(tmp_path_factory.mktemp("shared")))  # its stand-in on Windows
    return graphs_folder()


@pytest.fixture
def streets(tmp_path):
    return write_town(tmp_path / "町 town.osm")
