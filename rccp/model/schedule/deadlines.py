"""How late a guard can be at each point of a route, and still keep the rest of it."""

from .drive import Drive
from .times import RouteTimes


def deadlines(route: RouteTimes) -> list[float]:
    """The latest arrival at each stop, and then at the end. Breaks and gaps may make it earlier."""
    duties, legs = [stop.duty for stop in route.stops], [*(stop.leg for stop in route.stops), route.last_leg]
    drive, latest = Drive(route.shift, duties, legs), [route.shift.due]
    for stop, duty in reversed(list(enumerate(duties))):
        latest.append(duty.last_start(drive.last_departure(latest[-1], stop + 1, 0, 0) - duty.job.service))
    return latest[::-1]
