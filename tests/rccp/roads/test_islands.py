"""A site on a network that does not join the main one stays there, unless a main street is close by."""

import numpy as np
import pytest

from rccp import Instance, Project, Site
from rccp.roads import open_router, road_notes, router, with_road_times
from rccp.travel import GreatCircle
from tests.rccp.roads.support import fetched, real_server
from tests.streets import needs_osrm, write_coast
from tests.support import plan_of

pytestmark = needs_osrm

MAINLAND = (
    Site("D", 10.0105, 50.01, "depot"),
    Site("shop", 10.0155, 49.9997, name="Car park"),
    Site("hut", 10.0105, 50.028, name="Hut"),
)
ISLAND = (Site("west", 10.003, 49.995, name="Lighthouse"), Site("east", 10.011, 49.995, name="Pier"))


def project_of(*sites):
    return Project(Instance(sites, travel=GreatCircle(), coordinates="geographic"))


def minutes(project):
    return project.instance.travel.table.values


@pytest.fixture(autouse=True, scope="module")
def cache(tmp_path_factory):
    """One cache serves all these tests, so that the coast's graph is built once."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RCCP_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("PROGRAMDATA", str(tmp_path_factory.mktemp("shared")))  # its stand-in on Windows
        yield


@pytest.fixture(scope="module")
def coast(tmp_path_factory):
    return write_coast(tmp_path_factory.mktemp("streets") / "coast.osm")


@pytest.fixture(params=["file", "server"])
def source(request, coast):
    if request.param == "file":
        yield coast
        return
    open_router(coast).close()
    with real_server() as url:
        yield url


def test_no_way_leads_across_water_but_one_leads_across_a_car_park(source):
    project = fetched(project_of(*MAINLAND, *ISLAND), source)
    table = minutes(project)
    assert np.isinf(table[:3, 3:]).all()
    assert np.isinf(table[3:, :3]).all()
    assert np.isfinite(table[:3, :3]).all()
    np.testing.assert_allclose(table[3:, 3:], minutes(fetched(project_of(*ISLAND), source)))
    far, unreachable = road_notes(project.instance)
    assert ("Hut" in far, "Pier" in far) == (True, False)
    assert [name in unreachable for name in ("Lighthouse", "Pier", "Car park")] == [True, True, False]


def test_an_island_with_a_depot_is_patrolled_along_its_own_street(source):
    base = Site("I", 10.007, 49.995, "depot")
    plan = plan_of("D shop hut", "I west east")
    project = fetched(project_of(*MAINLAND, *ISLAND, base).replace(plan=plan), source)
    assert not any("Unreachable" in note for note in road_notes(project.instance))
    assert minutes(project)[5, 3] < 1  # 286 m by car
    assert {latitude for shape in project.shapes[3:] for _, latitude in shape.points.tolist()} == {49.995}


def test_the_times_do_not_depend_on_which_sites_are_asked_for_together(coast):
    whole = project_of(*ISLAND, *MAINLAND)
    expected = minutes(fetched(whole, coast))
    first = fetched(project_of(*ISLAND), coast).instance
    grown = whole.replace(instance=whole.instance.replace(travel=first.travel))
    np.testing.assert_array_equal(minutes(fetched(grown, coast)), expected)
    with open_router(coast) as roads:
        roads.block = 2
        np.testing.assert_array_equal(minutes(with_road_times(whole, roads)), expected)


def test_saved_times_that_cross_the_water_are_renewed(coast, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(router, "SLACK_METRES", np.inf)
        saved = fetched(project_of(*MAINLAND, *ISLAND), coast)
    assert np.isfinite(minutes(saved)).all()
    renewed = fetched(saved, coast)
    assert np.isinf(minutes(renewed)[0, 3])
    assert fetched(renewed, coast) is renewed
