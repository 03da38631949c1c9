"""Where a visit fits into a route, and what it would cost there."""

import math

import numpy as np

from ..errors import InputError
from ..model import Instance, Route, Visit, schedule
from ..model.clock import TIME_SLACK
from ..model.schedule import deadlines

_MOST_WORK = 4_000_000  # in stops scheduled; some seconds
_WORK_OF_A_ROUTE = 10  # looking at its places


def most_to_place(longest: int, routes: int) -> int:
    """How many visits can be placed one by one without a long wait, given the stops of the longest route."""
    each = longest + _WORK_OF_A_ROUTE * routes
    return int(math.sqrt(each**2 + 2 * _MOST_WORK) - each)  # that route may grow with every one


def require_placeable(visits: int, longest: int, routes: int) -> None:
    if visits > (most := most_to_place(longest, routes)):
        raise InputError(
            f"In a plan of this size at most {most:,} visits can be placed at once, not {visits:,}. "
            "Solve instead: that goes on from this plan."
        )


class Openings:
    """The places of one route. Place p is in front of stop p, or at the end."""

    def __init__(self, instance: Instance, route: Route) -> None:
        (times,) = schedule(instance.night, (route,), "early")
        self.workload = times.workload
        self._instance, self._route = instance, route
        self._path = np.array([instance.index_of[site.id] for site in times.path])
        self._legs = np.array([*(stop.leg for stop in times.stops), times.last_leg])
        self._ready = np.array([times.leaves, *(stop.departure for stop in times.stops)])
        self._latest = np.array(deadlines(times))

    def best(self, visit: Visit) -> tuple[bool, float, int]:
        """Whether even the best place breaks a rule, the travel that it adds, and that place."""
        instance, duty = self._instance, self._instance.duties[visit]
        here = np.array([instance.index_of[visit.customer]])
        out, back = instance.minutes(self._path[:-1], here), instance.minutes(here, self._path[1:])
        extra = out + back - np.where(np.isfinite(self._legs), self._legs, 0.0)
        start = np.maximum(self._ready + out, duty.opens)
        late = start + duty.job.service + back > self._latest + TIME_SLACK / 2
        breaks = late | (start > duty.closes + TIME_SLACK / 2) | np.isinf(extra)
        place = int(np.lexsort((extra, breaks))[0])
        full = len(self._route.stops) >= (instance.rules.max_stops or np.inf)
        barred = full or duty.site.depot not in ("", self._route.depot)
        return barred or bool(breaks[place]), float(extra[place]), place
