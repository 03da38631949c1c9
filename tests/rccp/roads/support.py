"""Fetches from a road source, and runs OSRM's own server on loopback."""

import os
import socket
import subprocess
import threading
from contextlib import contextmanager

from rccp.roads import open_router, with_road_times, with_shapes
from rccp.roads.graph import GRAPH
from rccp.roads.installation import osrm_folder
from rccp.roads.storage import graphs_folder


def fetched(project, source):
    with open_router(source) as router:
        return with_shapes(with_road_times(project, router), router)


@contextmanager
def real_server(*options):
    """Serves the one graph in the cache, and yields its address."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [osrm_folder() / "bin" / "osrm-routed", GRAPH, "-i", "127.0.0.1", "-p", str(port), *options]
    libraries = osrm_folder().with_name("osrm_bindings.libs")
    env = os.environ | {"PATH": f"{libraries}{os.pathsep}{os.environ['PATH']}"}
    with subprocess.Popen(
        command, env=env, cwd=next(graphs_folder().iterdir()), stdout=subprocess.PIPE
    ) as server:
        try:
            assert any(b"waiting for requests" in line for line in server.stdout)
            threading.Thread(target=server.stdout.read, daemon=True).start()  # a full pipe would block it
            yield f"http://127.0.0.1:{port}/"
        finally:
            server.kill()
