"""What a document asks for, in minutes from the night's start."""

import math
from functools import cache
from itertools import combinations, pairwise, product
from typing import NamedTuple

import numpy as np

from rccp import Guard, Visit

DAY = 1440
SLACK = 1e-6


class Call(NamedTuple):
    windows: list[tuple[float, float]]  # it begins in any one
    service: float
    needs: set[str]
    keys: str  # the tied depot, if any


class Pause(NamedTuple):
    closes: float  # breaks are taken in the order in which their periods end
    opens: float
    minutes: float


class Worker(NamedTuple):
    leaves: float
    due: float
    origins: list[str]
    destination: str | None
    skills: set[str]
    pauses: list[Pause]


class Reading:
    def __init__(self, instance):
        self.instance, self.rules = instance, instance.rules
        rules = self.rules
        crew = rules.crew or (Guard(),) * rules.guards
        self._zero = _night_start(rules)
        everyone = {number: self._worker(guard) for number, guard in enumerate(crew, 1)}
        self.end = max(worker.due for worker in everyone.values())
        self.workers = {number: worker for number, worker in everyone.items() if number not in rules.away}
        self.calls = {}
        self.gaps = []  # two visits, and the least and most minutes from the one's start to the other's
        for site in instance.sites:
            if site.type == "customer":
                self._read_customer(site)
        self.pins = {pin.visit: pin.guard for pin in instance.pins if pin.guard not in rules.away}
        self.locked = {route.guard: route for route in instance.locked if route.guard not in rules.away}
        self.minutes = cache(self._minutes)

    def _minutes(self, origin, destination):
        """No destination is the end of an open route."""
        if destination is None:
            return 0.0
        ends = (np.array([self.instance.index_of[id_]]) for id_ in (origin, destination))
        return float(self.instance.minutes(*ends)[0])

    def _times(self, clock):
        """When the clock shows this, from two days before the night's start to four days after."""
        return [_of_day(clock) - self._zero + DAY * day for day in range(-2, 5)]

    def _periods(self, opens, closes):
        overnight = _of_day(closes) < _of_day(opens)
        return list(zip(self._times(opens), self._times(closes)[overnight:], strict=False))

    def _worker(self, guard):
        rules = self.rules
        leaves = next(time for time in self._times(guard.start or rules.start) if time >= 0)
        due = leaves + (rules.max_duration or math.inf)
        if guard.end:
            due = next(time for time in self._times(guard.end) if time > leaves)
        pauses = []
        for pause in guard.breaks or rules.breaks:
            opens, closes = next(one for one in self._periods(pause.opens, pause.closes) if one[1] >= leaves)
            pauses.append(Pause(closes, opens, pause.minutes))
        depots = [site.id for site in self.instance.sites if site.type == "depot"]
        origins = [guard.origin] if guard.origin else depots
        destination = "" if guard.destination == guard.origin else guard.destination
        pauses.sort(key=lambda pause: (pause.closes, pause.opens))
        return Worker(leaves, due, origins, destination, _words(guard.skills), pauses)

    def _read_customer(self, site):
        groups = []
        for number, job in enumerate(site.jobs):
            visits = [Visit(site.id, number, slot) for slot in range(job.visits)]
            least, most = job.min_gap, job.max_gap
            if least is None and most is None and not job.spacing:
                least = self.rules.min_gap
            windows = self._windows(job)
            slotted = least is None and most is None and job.visits > 1
            each = _slots(windows, job) if slotted else [windows] * job.visits
            for visit, own in zip(visits, each, strict=True):
                self.calls[visit] = Call(own, job.service, _words(job.needs), site.depot)
            apart = job.spacing if least is None else least, math.inf if most is None else most
            self.gaps += [(*pair, *apart) for pair in pairwise(visits)]
            groups.append(visits)
        for earlier, later in combinations(groups, 2) if self.rules.jobs_in_order else ():
            self.gaps += [(*pair, self.calls[pair[0]].service, math.inf) for pair in product(earlier, later)]

    def _windows(self, job):
        written = [(job.opens, job.closes), *job.other_windows]
        found = []
        for opens, closes in [window for window in written if any(window)] or [("", "")]:
            if not closes:
                found.append((next(t for t in self._times(opens) if t >= 0) if opens else 0, self.end))
            elif not opens:
                found.append((0, next(time for time in self._times(closes) if time > 0)))
            else:
                coming = [one for one in self._periods(opens, closes) if one[1] > 0 or one[0] >= 0]
                found += coming if math.isfinite(self.end) else coming[:1]
        return sorted(window for window in found if window[0] <= self.end)


def _slots(windows, job):
    """Cut each window into equal slots, and deal them out in turn. Among several, spent ones go."""
    slots = []
    for opens, closes in windows:
        width = (closes - opens - job.spacing * (job.visits - 1)) / job.visits
        if -SLACK <= width < math.inf:
            firsts = (opens + slot * (width + job.spacing) for slot in range(job.visits))
            slots += [(first, first + width) for first in firsts]
    while len(windows) > 1 and len(slots) > 1 and slots[0][1] < 0:
        del slots[0]
    return [slots[visit :: job.visits] for visit in range(job.visits)]


def _night_start(rules):
    """The plan's start, or that of a guard who is on duty then and began up to six hours before."""
    start = _of_day(rules.start)
    starts = [start]
    for guard in rules.crew:
        began = start - (start - _of_day(guard.start or rules.start)) % DAY
        over = began + ((_of_day(guard.end) - began) % DAY or DAY) if guard.end else math.inf
        if began >= start - 360 and over > start:
            starts.append(began)
    return min(starts)


def _of_day(clock):
    return sum(int(part) * 60 / 60**place for place, part in enumerate(clock.split(":")))


def _words(words):
    return {word.strip().lower() for word in words}
