"""A program that answers questions on the graph that is its argument, a line of JSON for each line.

OSRM holds the GIL and cannot be interrupted, so it gets a process of its own. This imports nothing of ours.
"""

import re
import sys
from typing import Any

import msgspec


def say(answer: Any) -> None:
    sys.stdout.buffer.write(msgspec.json.encode(answer) + b"\n")
    sys.stdout.buffer.flush()


def main() -> None:
    try:
        import osrm
    except (ImportError, OSError) as error:
        say({"code": "NotLoaded", "message": str(error)})
        return

    def plain(value: Any) -> Any:
        if isinstance(value, osrm.Object):
            return {key: plain(value[key]) for key in value if key not in ("intersections", "maneuver")}
        if isinstance(value, osrm.Array):
            return [item if type(item) is float else plain(item) for item in value]
        return value

    engine = osrm.OSRM(sys.argv[1])
    services = {"table": (engine.Table, osrm.TableParameters), "route": (engine.Route, osrm.RouteParameters)}
    say({"code": "Ok"})
    for line in sys.stdin.buffer:
        service, points, options = msgspec.json.decode(line)
        call, parameters = services[service]
        try:
            say(plain(call(parameters(coordinates=[tuple(point) for point in points], **options))))
        except RuntimeError as error:
            say({"code": re.split(r"\W", str(error))[0], "message": str(error)})


if __name__ == "__main__":
    main()
