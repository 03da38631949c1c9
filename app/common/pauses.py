"""How a route's breaks lie among its drives and waits, read from its schedule. No Qt here."""

import math
from typing import NamedTuple

from rccp.model import BreakTimes, RouteTimes
from rccp.model.clock import TIME_SLACK
from rccp.model.job import Period


class Leg(NamedTuple):
    """The time from one stop to the next, without the breaks that fall into it."""

    driving: list[Period]
    waiting: list[Period]


def breaks_on(route: RouteTimes, leg: int) -> list[BreakTimes]:
    """The breaks before the stop at this place. The place after the last stop is the way to the end."""
    return [pause for pause in route.breaks if pause.leg == leg and math.isfinite(pause.start)]


def end_of(pause: BreakTimes) -> float:
    return pause.start + pause.minutes


def is_late(pause: BreakTimes) -> bool:
    return pause.start > pause.closes + TIME_SLACK


def periods_of(route: RouteTimes, leg: int) -> Leg:
    """When the guard drives on a leg, and waits at its end."""
    sets_out = route.stops[leg - 1].departure if leg else route.leaves
    arrives = begins = route.duration
    if leg < len(route.stops):
        arrives, begins = route.stops[leg].arrival, route.stops[leg].start
    pauses = breaks_on(route, leg)
    return Leg(_around(sets_out, arrives, pauses), _around(arrives, begins, pauses))


def _around(start: float, end: float, pauses: list[BreakTimes]) -> list[Period]:
    """What the breaks leave of a period."""
    starts = [start, *(max(end_of(pause), start) for pause in pauses)]
    ends = [*(min(pause.start, end) for pause in pauses), end]
    return [(first, last) for first, last in zip(starts, ends, strict=True) if last > first + TIME_SLACK]


def wait_at(route: RouteTimes, place: int) -> float:
    """The minutes for which the guard waits at a stop, and is not on a break."""
    return sum((last - first for first, last in periods_of(route, place).waiting), 0.0)


def waiting(route: RouteTimes) -> float:
    return sum(wait_at(route, place) for place in range(len(route.stops)))
