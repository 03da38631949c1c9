"""Whatever a server answers, its client gives a result or our own error."""

import copy
import json

import polyline
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rccp
from rccp import InputError, Project, Site, web
from rccp.geocoding import nominatim, open_geocoder, place
from rccp.roads import open_router, road_notes, server, with_road_times, with_shapes
from tests.streets import mock_server, town
from tests.support import plan_of

URL = "http://127.0.0.1"  # never contacted
NEAR = {"distance": 3.0}
LEG = {"steps": [{"geometry": polyline.encode([(50, 10), (50.1, 10)], 6)}], "distance": 9, "duration": 5}
DETAILS = {"category": "shop", "type": "bakery", "address": {"house_number": "1", "road": "Main Street"}}
ANSWERS = {
    "table": {"code": "Ok", "durations": [[60] * 3] * 3, "sources": [NEAR] * 3, "destinations": [NEAR] * 3},
    "route": {"code": "Ok", "routes": [{"legs": [LEG] * 3}], "waypoints": [NEAR] * 4},
    "search": [{"lon": "7.5", "lat": "50.5", "place_rank": 30, "display_name": "The house", **DETAILS}] * 2,
}
ODD = [None, True, -1, -4, 0, 1e12, 1e308, 10**400, "", "nan", "inf", "TooBig", "NoRoute", [], {}, [[]]]
VALUES = st.sampled_from([*ODD, "~" * 300 + "??", "~" * 9 + "??", "~"]) | st.text(max_size=8)


def places_in(value):
    """Every (container, key) below a JSON value."""
    keys = value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    return [found for key in keys for found in [(value, key), *places_in(value[key])]]


@st.composite
def spoilt(draw, service):
    holder = json.loads(json.dumps([ANSWERS[service]]))
    for _ in range(draw(st.integers(1, 2))):
        places = places_in(holder)
        container, key = places[-1 - draw(st.integers(0, len(places) - 1))]
        if container is not holder and draw(st.integers(0, 4)) == 4:
            del container[key]
        else:
            container[key] = copy.deepcopy(draw(VALUES))
    return holder[0]


def fetched(monkeypatch, **answers):
    monkeypatch.setattr("rccp.roads.router._reaches", {})
    monkeypatch.setattr(server, "get_json", lambda url, **_: (ANSWERS | answers)[url.split("/")[3]])
    with open_router(URL) as router:
        return with_shapes(with_road_times(town().replace(plan=plan_of("D 1 2")), router), router)


@pytest.mark.parametrize("service", ["table", "route"])
@settings(max_examples=200)
@given(data=st.data())
def test_osrm(monkeypatch, tmp_path, service, data):
    try:
        project = fetched(monkeypatch, **{service: data.draw(spoilt(service))})
    except InputError:
        return
    road_notes(project.instance)
    assert (project.instance.travel.table.values >= 0).all()
    assert all((abs(shape.points) <= (180, 90)).all() for shape in project.shapes)
    rccp.write(tmp_path / "a.rccp", project)
    assert rccp.read(tmp_path / "a.rccp") == project


def test_the_unspoilt_answers_are_accepted(monkeypatch):
    assert len(fetched(monkeypatch).shapes) == 3
    assert len(nominatim._best(ANSWERS["search"], "Main Street 1")) == 2


@settings(max_examples=200)
@given(answer=spoilt("search"))
def test_nominatim(monkeypatch, tmp_path, answer):
    monkeypatch.setattr(nominatim, "get_json", lambda *_, **__: answer)
    monkeypatch.setattr(nominatim, "cache_folder", lambda _: tmp_path / "absent")
    placing = place(Project(unplaced=(Site("1", 0, 0, address="Main Street 1"),)), open_geocoder(URL))
    assert len(placing.project.instance.sites) + len(placing.missing) + bool(placing.error) == 1


@pytest.mark.parametrize("body", [float("nan"), [float("inf")], "\ud800", None])
def test_what_is_no_strict_json_is_refused(body):
    with mock_server() as mock:
        mock.reply = lambda: (200, body)
        with pytest.raises(InputError, match="did not answer in JSON"):
            web.get_json(mock.url)


def test_an_answer_past_the_limit_is_refused_and_not_asked_for_again(monkeypatch):
    monkeypatch.setattr(web, "ANSWER", web.ANSWER._replace(most=100))
    with mock_server() as mock:
        mock.reply = lambda: (200, [0] * 100)
        with pytest.raises(InputError, match="more than the limit"):
            web.get_json(mock.url)
    assert len(mock.asked) == 1
