"""How late a guard can be at each point of a route, and still keep the rest of it."""

import math

from .schedule import RouteTimes


def deadlines(route: RouteTimes, shift: float) -> list[float]:
    """The latest arrival at each stop, and then at the depot."""
    latest, leg = [shift], route.last_leg
    for stop in reversed(route.stops):
        onward = latest[-1] - leg - stop.duty.job.service if leg < math.inf else -math.inf
        latest.append(min(stop.duty.closes, onward))
        leg = stop.leg
    return latest[::-1]
