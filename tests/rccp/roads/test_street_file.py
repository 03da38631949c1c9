import shutil
from pathlib import Path

import numpy as np
import pytest

import rccp
from rccp import InputError, Project, Site
from rccp.model.project import KeptPlan
from rccp.roads import Stopped, graph, lacks_shapes, open_router, road_notes, with_road_times, with_shapes
from tests.streets import moved, needs_osrm, town, write_town
from tests.support import DATA, needs_data, plan_of, tiny

pytestmark = needs_osrm


def timed(project, source, profile="car", **watch):
    with open_router(str(source), profile, **watch) as router:
        return with_road_times(project, router)


def table(project):
    return project.instance.travel.table.values


def test_cars_keep_to_one_way_streets_and_walkers_do_not(streets):
    car, foot = table(timed(town(), streets)), table(timed(town(), streets, "foot"))
    assert car[1, 0] > 2 * car[0, 1] > 0
    assert foot[1, 0] == pytest.approx(foot[0, 1], rel=0.01)
    assert foot[0, 1] > table(timed(town(), streets, "bicycle"))[0, 1] > car[0, 1]


def test_a_moved_site_has_no_times_until_they_are_fetched(streets):
    edited = moved(timed(town(), streets), "1", 10.01, 50.002)
    assert edited.instance.minutes(np.array(0), np.array(1)) == np.inf
    assert [found.rule for found in rccp.check(edited.instance)] == ["no_travel_times"]
    assert timed(edited, streets) == timed(moved(town(), "1", 10.01, 50.002), streets)


def test_a_copy_of_the_file_has_the_same_graph_and_fingerprint(streets, tmp_path):
    first, told = timed(town(), streets), []
    second = timed(
        town(), shutil.copy(streets, tmp_path / "download"), on_progress=lambda t, _: told.append(t)
    )
    assert first.instance.fingerprint == second.instance.fingerprint
    assert told == ["Reading download"]


def test_sites_with_poor_access_are_named_and_never_free(streets):
    huts = Site("3", 10.005, 49.99, name="Hut"), Site("4", 10.005, 49.98, name="Barn")
    project = timed(
        town(*huts, Site("5", 10.055, 50, name="Island"), Site("6", 12, 50, name="Astray")), streets
    )
    minutes = table(project)
    assert minutes[3, 4] == pytest.approx(1.112 / 5 * 60, rel=0.01)
    assert minutes[0, 3] > 12
    assert np.isinf(minutes[[0, 5, 0, 6], [5, 0, 6, 0]]).all()
    far, outside, unreachable = road_notes(project.instance)
    assert "Barn" in far
    assert "Hut" in far
    assert "Astray" in outside
    assert "Island" in unreachable


def test_shapes_follow_the_streets_and_are_saved(streets, tmp_path):
    with open_router(streets) as router:
        project = with_shapes(with_road_times(town(), router).replace(plan=plan_of("D 2 1")), router)
        project = with_shapes(project.replace(plan=plan_of("D 1 2")), router)
    assert len(project.shapes) == 3
    assert not lacks_shapes(project)
    assert lacks_shapes(project.replace(nights=(plan_of("D 2 1"),)))
    assert lacks_shapes(project.replace(kept=(KeptPlan("Old", plan_of("D 2 1")),)))
    assert [10.01, 50] in project.shapes[0].points.tolist()
    assert sum(shape.metres for shape in project.shapes) == pytest.approx(2 * (1112 + 716), rel=0.01)
    rccp.write(tmp_path / "town.rccp", project)
    assert rccp.read(tmp_path / "town.rccp") == project


def test_the_installation_may_have_spaces_in_its_path(streets, tmp_path, monkeypatch):
    for folder in graph.osrm_folder().parent.glob("osrm*"):  # copied, as Windows refuses links
        shutil.copytree(folder, tmp_path / "導入 先" / folder.name)
    monkeypatch.setattr(graph, "osrm_folder", lambda: tmp_path / "導入 先" / "osrm")
    assert np.isfinite(table(timed(town(), streets))).all()


def test_a_cancelled_build_leaves_nothing(streets, cache):
    told = []
    with pytest.raises(Stopped):
        open_router(
            streets, on_progress=lambda t, _: told.append(t), should_stop=lambda: "step 2" in "".join(told)
        )
    assert not list(cache.iterdir())


def test_a_damaged_graph_is_built_again(streets, cache):
    before = timed(town(), streets)
    next(cache.glob("*/*.hsgr")).write_bytes(b"")
    assert timed(town(), streets) == before


def test_bad_sources_are_explained(streets, tmp_path):
    (tmp_path / "cut.osm").write_bytes(Path(streets).read_bytes()[:500])
    (tmp_path / "empty.osm").touch()
    write_town(tmp_path / "paths.osm", "footway")
    causes = {
        "cut": "cut off",
        "empty": "is empty",
        "paths": "no streets for cars",
        "gone": "no such file",
    }
    for name, cause in causes.items():
        with pytest.raises(InputError, match=f"{name}.osm.* {cause}"):
            timed(town(), tmp_path / f"{name}.osm")


def test_sites_that_the_roads_cannot_serve_are_refused(streets):
    with pytest.raises(InputError, match="latitude and longitude"):
        timed(Project(tiny()), streets)
    swapped = tuple(site.replace(x=site.y, y=site.x) for site in town().instance.sites)
    with pytest.raises(InputError, match="outside the area"):
        timed(Project(town().instance.replace(sites=swapped)), streets)


@pytest.mark.parametrize("count", [0, 1])
def test_roads_may_be_chosen_before_there_is_a_pair_of_sites(streets, count):
    few = timed(Project(town().instance.replace(sites=town().instance.sites[:count])), streets)
    assert road_notes(few.instance) == []
    grown = few.replace(instance=few.instance.replace(sites=town().instance.sites))
    assert timed(grown, streets) == timed(town(), streets)


@needs_data
def test_monaco_has_the_published_times():
    from tests.benchmarks.roads import monaco, monaco_error

    assert monaco_error(timed(monaco(), DATA / "osm" / "monaco.osm.pbf")) < 0.05
