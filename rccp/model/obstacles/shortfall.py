"""What a partial plan lacks, in words that name the sites and the remedy."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..checker import violations
from ..clock import TIME_SLACK
from ..instance import Instance
from ..plan import Plan
from ..schedule import RouteTimes, schedule
from ..site import Duty
from ..violation import counted, listed
from .leeway import Leeway
from .phrases import named

_EXPLAINED = 200  # so many unserved visits are tried on every leg, the highest priorities first
_CAUSES = {
    "alone": "No guard could visit {}, even with nothing else to do. Change the window, shift or keys.",
    "fits": "There is still room for {}. Allow the search more time.",
    "keys": "Only guards without the keys have room for {}. Move the keys, or add a guard where they are.",
    "no guard": "No guard starts where the keys of {} are. Add a guard there, or move the keys.",
    "stops": "The guards who have time for {} already have the most stops. Allow more stops, or add a guard.",
    "window": "No guard is free for {} within the window, but one is at another time. Widen the window, or "
    "add a guard.",
    "time": "No guard has time left for {}. Add a guard, lengthen the shift, or shorten other visits.",
}


def shortfall(instance: Instance, plan: Plan) -> tuple[str, ...]:
    """What is left out, why, and which other rules the routes miss."""
    times = schedule(instance, plan)
    missed = [found.message for found in violations(instance, plan, times) if found.rule != "unserved"]
    duties = [instance.duties[visit] for visit in plan.unserved if visit in instance.duties]
    if not duties:
        return tuple(missed)
    duties.sort(key=lambda duty: -duty.job.priority)
    sites = list({duty.site.id: duty.site for duty in duties}.values())
    summary = f"The partial plan leaves out {counted(len(duties), 'visit')}, at {listed(sites)}."
    return (summary + _priorities(duties, times), *_causes(instance, times, duties[:_EXPLAINED]), *missed[:5])


def _priorities(duties: list[Duty], times: tuple[RouteTimes, ...]) -> str:
    served = {stop.duty.job.priority for route in times for stop in route.stops}
    highest = duties[0].job.priority
    if max(served, default=highest) <= highest:
        return ""
    return f" Every visit with a priority above {highest} is made. To keep another, raise its priority."


def _causes(instance: Instance, times: tuple[RouteTimes, ...], duties: list[Duty]) -> Iterator[str]:
    possible = Leeway(instance).possible.any(axis=0)
    hopeless = {duty for duty, able in zip(instance.duties.values(), possible, strict=True) if not able}
    legs = _Legs(instance, times)
    causes = ["alone" if duty in hopeless else legs.why_not(duty) for duty in duties]
    for cause, sentence in _CAUSES.items():
        if found := [duty for duty, own in zip(duties, causes, strict=True) if own == cause]:
            yield sentence.format(named(found))


class _Legs:
    """The legs of a plan, as places where one more stop might go."""

    def __init__(self, instance: Instance, times: tuple[RouteTimes, ...]) -> None:
        self._instance, rules = instance, instance.rules
        ends: list[tuple[int, int]] = []
        clocks: list[tuple[float, float]] = []
        depots, full = [], []
        for route in times:
            path = [instance.index_of[site.id] for site in route.path]
            departures = [0.0, *(stop.departure for stop in route.stops)]
            due, leg = [rules.shift], route.last_leg  # the latest arrivals that keep the rest on time
            for stop in reversed(route.stops):
                due.append(min(stop.duty.closes, due[-1] - leg - stop.duty.job.service))
                leg = stop.leg
            ends += pairwise(path)
            clocks += zip(departures, reversed(due), strict=True)
            depots += [route.depot.id] * len(due)
            full += [len(route.stops) == rules.max_stops] * len(due)
        self._origins, self._destinations = np.array(ends, dtype=np.intp).reshape(-1, 2).T
        self._departures, self._due = np.array(clocks).reshape(-1, 2).T
        self._depots, self._full = np.array(depots, dtype=np.str_), np.array(full, dtype=np.bool_)

    def why_not(self, duty: Duty) -> str:
        """The one rule that keeps the visit off these legs, as a key of `_CAUSES`."""
        site = np.array([self._instance.index_of[duty.site.id]])
        arrivals = self._departures + self._instance.minutes(self._origins, site)
        onward = duty.job.service + self._instance.minutes(site, self._destinations)
        has_time = np.isfinite(arrivals + onward) & (arrivals + onward <= self._due + TIME_SLACK)
        starts = np.maximum(arrivals, duty.opens)
        in_window = (
            has_time & (starts <= duty.closes + TIME_SLACK) & (starts + onward <= self._due + TIME_SLACK)
        )
        has_keys = (self._depots == duty.site.depot) | (not duty.site.depot)
        causes = {
            "fits": (in_window & has_keys & ~self._full).any(),
            "no guard": duty.site.depot and not has_keys.any(),
            "stops": (in_window & has_keys).any(),
            "keys": (in_window & ~self._full).any(),
            "window": (has_time & has_keys & ~self._full).any(),
        }
        return next(filter(causes.get, causes), "time")
