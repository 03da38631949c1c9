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
    "broken": (503, {}),
    "odd": (200, {"hello": 1}),
}


@pytest.fixture
def server(monkeypatch, tmp_path):
    """Pauses are recorded instead of waited for."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            served.requests.append(self.path)
            status, answer = ANSWERS[parse_qs(urlsplit(self.path).query)["q"][0]]
            self.send_response(status)
            self.end_headers()
            self.wfile.write(json.dumps(answer).encode())

        def log_message(self, *_):
            pass

    served = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    served.requests, served.pauses, served.url = [], [], f"http://127.0.0.1:{served.server_port}"
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(nominatim, "cache_folder", lambda _: tmp_path)
    monkeypatch.setattr(nominatim, "INTERVAL", 1000.0)
    for module in (nominatim, web):
        monkeypatch.setattr(module, "sleep", lambda seconds, _: served.pauses.append(seconds))
    thread = threading.Thread(target=served.serve_forever, args=(0.01,))
    thread.start()
    yield served
    served.shutdown()
    served.server_close()
    thread.join()


def look_up(url, *addresses):
    sites = tuple(Site(address, 0, 0, name="Secret bank", address=address) for address in addresses)
    return place(Project(unplaced=sites), open_geocoder(url))


def test_only_addresses_are_sent_each_once_and_with_a_pause(server):
    for _ in range(2):
        placing = look_up(server.url, "house & garden", "street", "nowhere")
        assert placing.matches["house & garden"] == (7.5, 50.5, "The house", "")
        assert (placing.project.doubtful, placing.missing) == (("street",), ("nowhere",))
    assert len(server.requests) == 3
    assert all(request.startswith("/search?") and "Secret" not in request for request in server.requests)
    assert server.pauses[1:] == pytest.approx([nominatim.INTERVAL] * 2, rel=0.1)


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
