"""A small town as an OSM file, and OSRM servers on loopback."""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs

import pytest

from rccp import Instance, Project, Site
from rccp.roads import why_no_street_files
from rccp.travel import GreatCircle

needs_osrm = pytest.mark.skipif(bool(why_no_street_files()), reason="osrm-bindings is not installed")


def write_town(path, highway="residential", corner=(10, 50)):
    """A square block, driven anticlockwise only, with sides of 0.01°; and a street that joins nothing."""
    steps = [(0, 0), (1, 0), (1, 1), (0, 1), (5, 0), (6, 0)]
    nodes = [(round(corner[0] + east / 100, 6), round(corner[1] + north / 100, 6)) for east, north in steps]
    lines = [f'<node id="{n}" version="1" lon="{x}" lat="{y}"/>' for n, (x, y) in enumerate(nodes, 1)]
    for number, ends in enumerate([(1, 2), (2, 3), (3, 4), (4, 1), (5, 6)], 1):
        parts = "".join(f'<nd ref="{end}"/>' for end in ends) + f'<tag k="highway" v="{highway}"/>'
        lines.append(f'<way id="{number}" version="1">{parts}<tag k="oneway" v="yes"/></way>')
    path.write_text('<?xml version="1.0"?>\n<osm version="0.6">\n' + "\n".join(lines) + "\n</osm>\n")
    return str(path)


def write_coast(path):
    """Writes a town that OSRM takes for a main network, and two networks that do not join it.

    The town's south shore is at latitude 50. A car park's aisle lies 33 m south of it, and an island's street
    556 m.
    """
    side, step = 17, 0.0015  # a main network needs 1,000 stretches of street, and more are slow to prepare
    nodes = [(10 + east * step, 50 + north * step) for north in range(side) for east in range(side)]
    ways = [range(first, first + side) for first in range(1, side**2, side)]
    ways += [range(first, side**2 + 1, side) for first in range(1, side + 1)]
    for ends in [(10.015, 49.9997), (10.016, 49.9997)], [(10.002, 49.995), (10.012, 49.995)]:
        nodes += ends
        ways.append([len(nodes) - 1, len(nodes)])
    lines = [f'<node id="{n}" version="1" lon="{x:.6f}" lat="{y:.6f}"/>' for n, (x, y) in enumerate(nodes, 1)]
    for number, way in enumerate(ways, 1):
        parts = "".join(f'<nd ref="{node}"/>' for node in way)
        lines.append(f'<way id="{number}" version="1">{parts}<tag k="highway" v="residential"/></way>')
    path.write_text('<?xml version="1.0"?>\n<osm version="0.6">\n' + "\n".join(lines) + "\n</osm>\n")
    return str(path)


def town(*more):
    sites = (Site("D", 10.002, 50, "depot"), Site("1", 10.01, 50.005), Site("2", 10.005, 50.01), *more)
    return Project(Instance(sites, travel=GreatCircle(), coordinates="geographic"))


def moved(project, id_, x, y):
    sites = tuple(site.replace(x=x, y=y) if site.id == id_ else site for site in project.instance.sites)
    return project.replace(instance=project.instance.replace(sites=sites))


@contextmanager
def mock_server(tls=None):
    """Every way takes a minute, unless `reply` is set to a function that gives a status and a body.

    With an SSL context as `tls`, it speaks HTTPS.
    """

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append(self.path)
            path, _, query = self.path.partition("?")
            status, body = server.reply() if server.reply else (200, self.answer(path, parse_qs(query)))
            try:
                self.send_response_only(status)
                for name, value in server.headers.items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(json.dumps(body).encode())
            except OSError:  # the client has given up
                pass

        def answer(self, path, query):
            near = {"distance": 0}
            if path.startswith("/route"):
                legs = [{"steps": [], "distance": 500, "duration": 60}] * path.count(";")
                return {"code": "Ok", "routes": [{"legs": legs}], "waypoints": [near] * (len(legs) + 1)}
            rows, columns = (len(query[side][0].split(";")) for side in ("sources", "destinations"))
            server.pairs += rows * columns
            ends = {"sources": [near] * rows, "destinations": [near] * columns}
            return {"code": "Ok", "durations": [[60] * columns] * rows, **ends}

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.pairs, server.reply, server.headers = [], 0, None, {}
        server.url = f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        thread = threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True)
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
