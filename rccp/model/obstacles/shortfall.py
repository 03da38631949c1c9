"""What a partial plan lacks, in words that name the sites and the remedy."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..checker import violations
from ..clock import TIME_SLACK
from ..deadlines import deadlines
from ..instance import Instance
from ..plan import Plan
from ..schedule import RouteTimes, schedule
from ..site import Duty, Visit
from ..violation import counted, listed
from .leeway import Leeway
from .phrases import named

_EXPLAINED = 200  # so many unserved visits are tried on every leg, the highest priorities first
_MOST_TRIALS = 2_000_000  # or fewer, if that makes more trials than this
_CAUSES = {
    "alone": "No guard could visit {}, even with nothing else to do. Change the window, shift or keys.",
    "fits": "There is still room for {}. Allow the search more time.",
    "held": "Only a pin or a locked route keeps out {}. Release it, or add a guard.",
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
    unserved = [visit for visit in plan.unserved if visit in instance.duties]
    if not unserved:
        return tuple(missed)
    unserved.sort(key=lambda visit: -instance.duties[visit].job.priority)
    duties = [instance.duties[visit] for visit in unserved]
    sites = list({duty.site.id: duty.site for duty in duties}.values())
    summary = f"The partial plan leaves out {counted(len(duties), 'visit')}, at {listed(sites)}."
    explained = unserved[: min(_EXPLAINED, _MOST_TRIALS // len(instance.visits))]
    return (summary + _priorities(duties, times), *_causes(instance, times, explained), *missed[:5])


def _priorities(duties: list[Duty], times: tuple[RouteTimes, ...]) -> str:
    served = {stop.duty.job.priority for route in times for stop in route.stops}
    highest = duties[0].job.priority
    if max(served, default=highest) <= highest:
        return ""
    return f" Every visit with a priority above {highest} is made. To keep another, raise its priority."


def _causes(instance: Instance, times: tuple[RouteTimes, ...], visits: list[Visit]) -> Iterator[str]:
    possible = dict(zip(instance.visits, Leeway(instance).possible.any(axis=0).tolist(), strict=True))
    legs = _Legs(instance, times)
    causes = [legs.why_not(visit) if possible[visit] else "alone" for visit in visits]
    for cause, sentence in _CAUSES.items():
        if found := [visit for visit, own in zip(visits, causes, strict=True) if own == cause]:
            yield sentence.format(named([instance.duties[visit] for visit in found]))


class _Legs:
    """The legs of a plan, as places where one more stop might go."""

    def __init__(self, instance: Instance, times: tuple[RouteTimes, ...]) -> None:
        self._instance, rules = instance, instance.rules
        ends = [end for route in times for end in pairwise(instance.index_of[site.id] for site in route.path)]
        self._origins, self._destinations = np.array(ends, dtype=np.intp).reshape(-1, 2).T
        self._departures = np.array(
            [time for route in times for time in (0.0, *(stop.departure for stop in route.stops))]
        )
        self._due = np.array([time for route in times for time in deadlines(route, rules.shift)])
        routes = [(route.guard, instance.index_of[route.depot.id], len(route.stops)) for route in times]
        table = np.array(routes, dtype=np.intp).reshape(-1, 3)
        self._guards, self._depots, sizes = np.repeat(table, table[:, 2] + 1, axis=0).T
        self._roomy = sizes < (rules.max_stops or np.inf)
        self._unlocked = ~np.isin(self._guards, list(instance.locked_routes))

    def why_not(self, visit: Visit) -> str:
        """The one rule that keeps the visit off these legs, as a key of `_CAUSES`."""
        instance, duty = self._instance, self._instance.duties[visit]
        site = np.array([instance.index_of[visit.customer]])
        arrivals = self._departures + instance.minutes(self._origins, site)
        onward = duty.job.service + instance.minutes(site, self._destinations)
        has_time = np.isfinite(arrivals + onward) & (arrivals + onward <= self._due + TIME_SLACK)
        starts = np.maximum(arrivals, duty.opens)
        in_window = (
            has_time & (starts <= duty.closes + TIME_SLACK) & (starts + onward <= self._due + TIME_SLACK)
        )
        has_keys = (self._depots == instance.index_of.get(duty.site.depot, -1)) | (not duty.site.depot)
        free = self._unlocked & (self._guards == instance.guard_of.get(visit, self._guards))
        causes = {
            "fits": (in_window & has_keys & self._roomy & free).any(),
            "held": (in_window & has_keys & self._roomy).any(),
            "no guard": duty.site.depot and not has_keys.any(),
            "stops": (in_window & has_keys & free).any(),
            "keys": (in_window & self._roomy & free).any(),
            "window": (has_time & has_keys & self._roomy & free).any(),
        }
        return next(filter(causes.get, causes), "time")
