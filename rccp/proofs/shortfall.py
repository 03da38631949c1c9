"""What a partial plan lacks, in words that name the sites and the remedy."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..model.checker import violations
from ..model.clock import TIME_SLACK
from ..model.instance import Instance
from ..model.night import Night
from ..model.plan import Plan, Route
from ..model.schedule import RouteTimes, deadlines, schedule
from ..model.site import Duty, Visit
from ..model.violation import counted, listed
from .phrases import named
from .relaxed import Relaxed
from .tightening import TightWindows

_EXPLAINED = 200  # so many unserved visits are tried on every leg, the highest priorities first
_MOST_TRIALS = 2_000_000  # or fewer, if that makes more trials than this
# For each cause, a sentence and its remedies. "Add a guard" is left out while one is idle.
_MORE = "add a guard"
_CAUSES = {
    "cut off": ("No way leads from a depot to {} and back", "fill in the missing travel times"),
    "alone": ("No guard could visit {}, even with nothing else to do", "change the window, shift or keys"),
    "fits": ("There is still room for {}", "allow the search more time"),
    "few": ("An idle guard could visit {}, but would have too few stops", "allow fewer stops"),
    "held": ("Only a pin or a locked route keeps out {}", "release it", _MORE),
    "no guard": ("No guard starts where the keys of {} are", "send a guard from there", "move the keys"),
    "stops": ("The guards who have time for {} already have the most stops", "allow more stops", _MORE),
    "keys": ("Only guards without the keys have room for {}", "move the keys", "add a guard where they are"),
    "window": (
        "No guard is free for {} within the window, but one is at another time",
        "widen the window",
        _MORE,
    ),
    "barred": ("Keys, pins or the most stops bar every route from {}", "loosen one of them", _MORE),
    "no way": (
        "No route that may take {} has a way there and onward",
        "fill in the missing travel times",
        _MORE,
    ),
    "windows": ("Wherever {} went, another visit would miss its window", _MORE, "widen some windows"),
    "time": ("No guard has time left for {}", _MORE, "lengthen the shift", "shorten other visits"),
}


def shortfall(instance: Instance, plan: Plan) -> tuple[str, ...]:
    """What is left out, why, and which other rules the routes miss."""
    night = instance.night
    times = schedule(night, plan.routes, "early")
    missed = [found.message for found in violations(night, plan, times) if found.rule != "unserved"]
    unserved = [visit for visit in plan.unserved if visit in night.duties]
    if not unserved:
        return tuple(missed)
    unserved.sort(key=lambda visit: -night.duties[visit].job.priority)
    duties = [night.duties[visit] for visit in unserved]
    sites = list({duty.site.id: duty.site for duty in duties}.values())
    summary = f"The partial plan leaves out {counted(len(duties), 'visit')}, at {listed(sites)}."
    explained = unserved[: min(_EXPLAINED, _MOST_TRIALS // (len(night.visits) + len(night.depots)))]
    return (summary + _priorities(duties, times), *_causes(night, times, explained), *missed[:5])


def _priorities(duties: list[Duty], times: tuple[RouteTimes, ...]) -> str:
    served = {stop.duty.job.priority for route in times for stop in route.stops}
    highest = duties[0].job.priority
    if max(served, default=highest) <= highest:
        return ""
    return f" Every visit with a priority above {highest} is made. To keep another, raise its priority."


def _causes(night: Night, times: tuple[RouteTimes, ...], visits: list[Visit]) -> Iterator[str]:
    windows, legs = TightWindows(Relaxed(night), gaps=False), _Legs(night, times)
    possible, linked = windows.possible.any(axis=0), np.isfinite(windows.out + windows.back).any(axis=0)
    number = {visit: place for place, visit in enumerate(night.visits)}
    causes = [
        legs.why_not(visit) if possible[number[visit]] else "alone" if linked[number[visit]] else "cut off"
        for visit in visits
    ]
    for cause, (sentence, *remedies) in _CAUSES.items():
        if found := [night.duties[visit] for visit, own in zip(visits, causes, strict=True) if own == cause]:
            *others, last = [remedy for remedy in remedies if remedy != _MORE or not legs.idle]
            remedy = ", ".join([*others, f"or {last}" if others else last])
            yield f"{sentence.format(named(found))}. {remedy[0].upper()}{remedy[1:]}."


class _Legs:
    """The legs of a plan, as places where one more stop might go. An idle guard has one at each depot."""

    def __init__(self, night: Night, times: tuple[RouteTimes, ...]) -> None:
        self._night, rules = night, night.rules
        self.idle = sorted(set(rules.present).difference(route.guard for route in times))
        times += schedule(night, _empty_routes(night, times, self.idle), "early")
        ends = [end for route in times for end in pairwise(night.index_of[site.id] for site in route.path)]
        self._origins, self._destinations = np.array(ends, dtype=np.intp).reshape(-1, 2).T
        self._departures = np.array(
            [time for route in times for time in (route.leaves, *(stop.departure for stop in route.stops))]
        )
        self._due = np.array([time for route in times for time in deadlines(route)])
        routes = [(route.guard, night.index_of[route.depot.id], len(route.stops)) for route in times]
        table = np.array(routes, dtype=np.intp).reshape(-1, 3)
        self._guards, self._depots, sizes = np.repeat(table, table[:, 2] + 1, axis=0).T
        self._roomy, self._empty = sizes < (rules.max_stops or np.inf), sizes == 0
        self._unlocked = ~np.isin(self._guards, list(night.locked))

    def why_not(self, visit: Visit) -> str:
        """The rule that keeps the visit off these legs, as a key of `_CAUSES`."""
        night, duty = self._night, self._night.duties[visit]
        site = np.array([night.index_of[visit.customer]])
        arrivals = self._departures + night.minutes(self._origins, site)
        onward = duty.job.service + night.minutes(site, self._destinations)
        has_way = np.isfinite(arrivals + onward)
        has_time = has_way & (arrivals + onward <= self._due + TIME_SLACK)
        starts = np.maximum(arrivals, duty.opens)
        in_window = (
            has_time & (starts <= duty.closes + TIME_SLACK) & (starts + onward <= self._due + TIME_SLACK)
        )
        has_keys = (self._depots == night.index_of.get(duty.site.depot, -1)) | (not duty.site.depot)
        pinned = night.guard_of.get(visit)
        free = self._unlocked & (
            pinned is None or (self._guards == pinned) | (self._empty & (pinned in self.idle))
        )
        may_take = has_keys & self._roomy & free
        causes = {
            "fits": (in_window & may_take & ~(self._empty & (night.rules.min_stops > 1))).any(),
            "few": (in_window & may_take).any(),
            "held": (in_window & has_keys & self._roomy).any(),
            "no guard": duty.site.depot and not has_keys.any(),
            "stops": (in_window & has_keys & free).any(),
            "keys": (in_window & self._roomy & free).any(),
            "window": (has_time & may_take).any(),
            "barred": not may_take.any(),
            "no way": not (has_way & may_take).any(),
            "windows": night.rules.max_duration is None,
        }
        return next(filter(causes.get, causes), "time")


def _empty_routes(night: Night, times: tuple[RouteTimes, ...], idle: list[int]) -> tuple[Route, ...]:
    """An idle guard at each depot that may send one more, without leaving another short of its least."""
    sent = Counter(route.depot.id for route in times)
    vacancies = sum(max(depot.min_guards - sent[depot.id], 0) for depot in night.depots)
    return tuple(
        Route(idle[0], depot.id, ())
        for depot in (night.depots if idle else ())
        if sent[depot.id] < depot.min_guards
        or (len(idle) > vacancies and (depot.max_guards is None or sent[depot.id] < depot.max_guards))
    )
