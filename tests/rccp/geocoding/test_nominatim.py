import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

import pytest

from rccp import Project, Site, web
from rccp.geocoding import nominatim, open_geocoder, place

ANSWERS = {
    "house & garden": (200, [{"lon": "7.5", "lat": "50.5", "place_rank": 30, "display_name": "The house"}]),
    "street": (200, [{"lon": "7.6", "lat": "50.6", "place_rank": 26}]),
    "nowhere": (200, []),
    "unknown": (404, {"error": "Unable to geocode"}),
    "broken": (503, {}),
    "odd": (200, {"hello": 1}),
}


@pytest.fixture
def server(monkeypatch, tmp_path):
    """Answers from `ANSWERS`, and with a bare 404 to anything else. Pauses are not waited for."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            served.requests.append(self.path)
            status, answer = ANSWERS.get(parse_qs(urlsplit(self.path).query)["q"][0], (404, {}))
            self.send_response(status)
            self.end_headers()
            self.wfile.write(json.dumps(answer).encode())

        def log_message(self, *_):
            pass

    served = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    served.requests, served.url = [], f"http://127.0.0.1:{served.server_port}"
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(nominatim, "cache_folder", lambda _: tmp_path)
    monkeypatch.setattr(web, "sleep", lambda *_: None)
    thread = threading.Thread(target=served.serve_forever, args=(0.01,))
    thread.start()
    yield served
    served.shutdown()
    served.server_close()
    thread.join()


def look_up(url, *addresses):
    sites = tuple(Site(address, 0, 0, name="Secret bank", address=address) for address in addresses)
    return place(Project(unplaced=sites), open_geocoder(url))


def test_only_addresses_are_sent_and_each_once(server):
    for _ in range(2):
        placing = look_up(server.url, "house & garden", "street", "nowhere")
        assert placing.matches["house & garden"] == (7.5, 50.5, "The house", "")
        assert (placing.project.doubtful, placing.missing) == (("street",), ("nowhere",))
    assert len(server.requests) == 3
    assert all(request.startswith("/search?") and "Secret" not in request for request in server.requests)


def test_an_erring_server_is_retried_twice_and_what_was_found_is_kept(server):
    placing = look_up(f"{server.url}/search?key=k", "street", "broken", "house & garden")
    assert "error 503" in placing.error
    assert list(placing.matches) == ["street"]
    assert len(server.requests) == 4
    assert all(request.startswith("/search?key=k&") for request in server.requests)


def test_another_kind_of_server_is_named_as_such(server):
    assert "not that of Nominatim" in look_up(server.url, "odd").error


def test_a_dead_server_is_named(server):
    server.shutdown()
    server.server_close()
    assert f"127.0.0.1:{server.server_port} cannot be reached" in look_up(server.url, "street").error


def test_a_404_for_some_addresses_ends_no_lookup(server):
    lost = [f"lost {number}" for number in range(15)]
    placing = look_up(server.url, lost[0], "street", *lost[1:], "house & garden")
    assert (placing.error, placing.missing) == ("", tuple(lost))
    assert list(placing.matches) == ["street", "house & garden"]


def test_a_404_that_says_not_found_needs_no_other_proof(server):
    placing = look_up(server.url, "unknown")
    assert (placing.error, placing.missing) == ("", ("unknown",))


@pytest.mark.parametrize(("addresses", "requests"), [(1, 1), (30, 10)])
def test_a_wrong_url_is_told_early_and_no_address_is_blamed(server, tmp_path, addresses, requests):
    placing = look_up(server.url, *(f"lost {number}" for number in range(addresses)))
    assert "error 404" in placing.error
    assert "Check the server's address" in placing.error
    assert (placing.missing, len(server.requests)) == ((), requests)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("address", "kind", "name", "number", "doubt"),
    [
        ("Mill Road 12, Linden", "building=yes", "", "12", ""),
        ("Mill Road 12, Linden", "amenity=bank", "Savings Bank", "10-12", ""),
        ("Mill Road 12, Linden", "railway=station", "Linden", "12", ""),
        ("Savings Bank, Linden", "amenity=bank", "Savings Bank", "", ""),
        ("Mill Road 12, Linden", "highway=bus_stop", "Mill Road", "", "stop or station"),
        ("School, Linden", "highway=bus_stop", "School", "", "stop or station"),
        ("Linden", "railway=station", "Linden", "", "stop or station"),
        ("Linden", "tourism=information", "Linden", "", "landmark"),
        ("10115 Linden", "tourism=hotel", "Hotel Linden", "3", "only a street or a town"),
        ("Mill Road 12, Linden", "amenity=parking", "Mill Road", "", "Neither"),
        ("Mill Road 12, Linden", "building=yes", "", "120", "Neither"),
    ],
)
def test_rank_30_is_trusted_only_for_the_premises_that_were_asked_for(
    server, monkeypatch, address, kind, name, number, doubt
):
    category, type_ = kind.split("=")
    found = {"lon": "7", "lat": "50", "place_rank": 30, "category": category, "type": type_, "name": name}
    found["address"] = {"house_number": number, "road": "Mill Road", "town": "Linden", "postcode": "10115"}
    monkeypatch.setitem(ANSWERS, address, (200, [found]))
    match = look_up(server.url, address).matches[address]
    assert doubt in match.doubt
    assert bool(match.doubt) == bool(doubt)
    assert "addressdetails=1" in server.requests[0]
