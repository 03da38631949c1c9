"""Where a visit fits into a route, and what it would cost there."""

import numpy as np

from ..model import Instance, Plan, Route, Visit, schedule
from ..model.clock import TIME_SLACK


class Openings:
    """The places of one route. Place p is in front of stop p, or at the end."""

    def __init__(self, instance: Instance, route: Route) -> None:
        (times,) = schedule(instance, Plan((route,)))
        self.workload = times.workload
        self._instance, self._route = instance, route
        self._path = np.array([instance.index_of[site.id] for site in times.path])
        self._legs = np.array([*(stop.leg for stop in times.stops), times.last_leg])
        self._ready = np.array([0.0, *(stop.departure for stop in times.stops)])
        latest = [instance.rules.shift]
        for stop, leg in zip(times.stops[::-1], self._legs[::-1].tolist(), strict=False):
            onward = latest[-1] - leg - stop.duty.job.service if leg < np.inf else -np.inf
            latest.append(min(stop.duty.closes, onward))
        self._latest = np.array(latest[::-1])

    def best(self, visit: Visit) -> tuple[bool, float, int]:
        """Whether even the best place breaks a rule, the travel that it adds, and that place."""
        instance, duty = self._instance, self._instance.duties[visit]
        here = np.array([instance.index_of[visit.customer]])
        out, back = instance.minutes(self._path[:-1], here), instance.minutes(here, self._path[1:])
        extra = out + back - np.where(np.isfinite(self._legs), self._legs, 0.0)
        start = np.maximum(self._ready + out, duty.opens)
        late = np.maximum(start + duty.job.service + back, 0) > self._latest + TIME_SLACK / 2
        breaks = late | (start > duty.closes + TIME_SLACK / 2) | np.isinf(extra)
        place = int(np.lexsort((extra, breaks))[0])
        full = len(self._route.stops) >= (instance.rules.max_stops or np.inf)
        barred = full or duty.site.depot not in ("", self._route.depot)
        return barred or bool(breaks[place]), float(extra[place]), place
