"""Seeded nights with a crew and contracts, small enough for the oracle to enumerate."""

import math
import os
from functools import cache

import numpy as np

from rccp import Break, Guard, Instance, Job, Plan, Route, Rules, Site, Visit, check
from rccp.model import Pin
from rccp.proofs import BAD_INPUT
from tests.oracle import Reading, best_plan

RULES = (
    *("hours", "origins", "homes", "ends", "open", "skills", "break", "breaks", "min_gap", "max_gap"),
    *("windows", "recurring", "order", "same_guard", "even", "max_routes"),
)
MIXED_IN = ("keys", "staffing", "pins", "lock", "away", "stops", "longest", "slots")
TRAVEL = ("plane", "grid", "symmetric", "asymmetric", "missing")
_LEG = 10  # about the minutes between two sites


@cache
def crew_case(seed):
    """Of 48 seeds in a row, 16 have one of `RULES` alone. The others have it with more, and many no plan."""
    return _Case(seed).instance()


@cache
def solved_case(seed):
    """The oracle's reading of a case, and its best plan."""
    reading = Reading(crew_case(seed))
    return reading, best_plan(reading)


def seeds(count):
    """The first so many, unless RCCP_ORACLE_SEEDS names others, as in `1000-5000`."""
    first, _, last = os.environ.get("RCCP_ORACLE_SEEDS", f"0-{count - 1}").partition("-")
    return range(int(first), int(last or first) + 1)


def sound_cases(count):
    """(seed, reading, best) for the cases that are not refused as bad input."""
    for seed in seeds(count):
        if not any(found.rule in BAD_INPUT for found in check(crew_case(seed))):
            yield seed, *solved_case(seed)


def random_plan(reading, random, near=None):
    """A plan that makes each visit once: any at all, or one with a visit of `near` moved."""
    stops = {guard: [] for guard in reading.workers}
    origins = {guard: str(random.choice(worker.origins)) for guard, worker in reading.workers.items()}
    visits = list(reading.calls)
    if near is not None:
        visits = [visits[random.integers(len(visits))]]
        for route in near.routes:
            stops[route.guard] = [stop for stop in route.stops if stop not in visits]
            origins[route.guard] = route.depot
    for visit in visits:
        own = stops[random.choice(list(stops))]
        own.insert(random.integers(len(own) + 1), visit)
    if random.random() < 0.05:
        bases = [site.id for site in reading.instance.sites if site.type != "customer"]
        origins[random.choice(list(origins))] = str(random.choice(bases))
    return Plan(tuple(Route(guard, origins[guard], tuple(own)) for guard, own in stops.items() if own))


class _Case:
    def __init__(self, seed):
        random = self._random = np.random.default_rng([seed, 13])
        self._wanted = {RULES[seed % len(RULES)]}
        if share := (0, 0.15, 0.35)[seed // len(RULES) % 3]:
            self._wanted |= {rule for rule in RULES if self._chance(share / (1 + 3 * (rule == "recurring")))}
            self._wanted |= {rule for rule in MIXED_IN if self._chance(0.15)}
        self._visits = self._pick(3, 4, 4, 5, 5, 5, 6)
        self._guards = self._pick(2, 3) if self._has("away", "max_routes", "even") else self._pick(1, 2, 2, 3)
        # Windows come round again only in a shift of about a day.
        self._leg = _LEG * (20 if self._has("recurring") else 1)
        self._span = int(_LEG * (self._visits / self._guards + 2) * random.uniform(1.3, 2.6))
        if self._has("recurring"):
            self._span = self._pick(1400, 1440, 1700, 3000)
        self._start = self._pick(0, 21 * 60, 24 * 60 - self._span // 2)
        self._depots = [f"D{number}" for number in range(self._pick(1, 2, 2))]
        self._homes = ["H1", "H2"] * self._has("homes")

    def _has(self, *rules):
        return not self._wanted.isdisjoint(rules)

    def _chance(self, share):
        return bool(self._random.random() < share)

    def _pick(self, *options):
        return options[self._random.integers(len(options))]

    def _share(self, least, most):
        """Whole minutes, between these shares of the time that a route takes."""
        return int(self._span * self._random.uniform(least, most))

    def _clock(self, minutes):
        return "{:02}:{:02}".format(*divmod((self._start + minutes) % 1440, 60))

    def instance(self):
        travel = self._pick(*TRAVEL)
        sites = [*self._customers(), *map(self._depot, self._depots)]
        sites += [Site(home, 0, 0, "home") for home in self._homes]
        xy = self._random.uniform(0, 2 * self._leg, (len(sites), 2))
        if travel == "grid":
            xy = self._random.integers(0, 3, xy.shape) * float(self._leg)
        sites = [site.replace(x=x, y=y) for site, (x, y) in zip(sites, xy.tolist(), strict=True)]
        instance = Instance(
            tuple(sites[index] for index in self._random.permutation(len(sites))), self._rules()
        )
        if travel not in ("plane", "grid"):
            instance = instance.with_times(self._table(travel, len(sites)))
        return self._held(instance)

    def _table(self, travel, size):
        table = self._random.integers(0, 6, (size, size)) ** 2 * self._pick(1.0, 0.93) * self._leg / _LEG
        if travel == "missing":
            table[self._random.random(table.shape) < 0.2] = math.inf
        np.fill_diagonal(table, 0)
        one_way = travel == "asymmetric" or (travel == "missing" and self._chance(0.5))
        return table if one_way else np.triu(table) + np.triu(table).T

    def _depot(self, id_):
        least, most = self._pick((0, None), (1, None), (0, 1), (1, 1)) if self._has("staffing") else (0, None)
        return Site(id_, 0, 0, "depot", min_guards=least, max_guards=most)

    def _rules(self):
        crew = tuple(self._guard() for _ in range(self._guards))
        if self._guards > 1 and self._chance(0.3):
            crew = (*crew[:-1], crew[0])
        at_most = self._has("max_routes") or self._chance(0.6)
        ending = self._has("recurring", "slots") or self._chance(0.7)
        return Rules(
            guards=self._guards,
            crew=crew if set(crew) != {Guard()} else (),
            at_most=at_most,
            max_routes=self._pick(1, self._guards - 1) if self._has("max_routes") else None,
            min_stops=self._pick(1, 2, 2) if self._has("stops") else 1,
            max_stops=self._pick(None, 2, 3, 4) if self._has("stops") else None,
            objective="even" if self._has("even") else "longest" if self._has("longest") else "total",
            start=self._clock(0),
            max_duration=float(self._span if self._has("recurring") else self._share(1, 1.5))
            if ending
            else None,
            away=(self._pick(1, self._guards),) * self._has("away"),
            breaks=self._breaks() if self._chance(0.5) else (),
            min_gap=float(self._share(0.05, 0.3)) if self._has("min_gap") and self._chance(0.4) else None,
            jobs_in_order=self._has("order"),
            same_guard=self._has("same_guard"),
        )

    def _guard(self):
        own = {"breaks": self._breaks() if self._chance(0.6) else ()}
        if self._has("hours") and self._chance(0.7):
            own["start"] = self._clock(self._share(-0.15, 0.4))
        if self._has("hours") and self._chance(0.7):
            own["end"] = self._clock(min(self._share(0.6, 1.4), 1200))
        if self._has("origins", "homes") and self._chance(0.7):
            own["origin"] = self._pick(*self._homes, *self._depots * self._has("origins"))
        if self._has("ends") and self._chance(0.7):
            own["destination"] = self._pick(*self._homes, *self._depots)
        if self._has("open") and self._chance(0.6):
            own["destination"] = None
        if self._has("skills"):
            own["skills"] = self._pick((), ("Dog",), ("key",), ("dog", "key"), ("dog", "key"))
        return Guard(**own)

    def _breaks(self):
        breaks, opens = [], min(self._share(0, 0.45), 500)
        for _ in range(2 if self._has("breaks") else self._has("break")):
            minutes, closes = (
                self._pick(0.3, 0.8, 1.5) * self._leg,
                opens + self._pick(0, 1, 1, 2) * self._leg,
            )
            breaks.append(Break(minutes, self._clock(opens), self._clock(closes)))
            opens += math.ceil(minutes) + self._pick(-self._leg // 4, 0, self._leg)
        return tuple(breaks[:: self._pick(1, -1)])

    def _customers(self):
        left, jobs = self._visits, []
        repeating = self._has("min_gap", "max_gap", "slots")
        while left:
            visits = min(left, self._pick(1, 2, 2, 3)) if repeating else 1
            if not (jobs and self._chance(0.55 if self._has("order", "same_guard") else 0.1)):
                jobs.append([])
            jobs[-1].append(self._job(visits))
            left -= visits
        keys = ["", "", *self._depots * self._has("keys")]
        return [
            Site(str(id_), 0, 0, jobs=tuple(own), depot=self._pick(*keys)) for id_, own in enumerate(jobs, 1)
        ]

    def _job(self, visits):
        own = {"visits": visits, "service": self._pick(0, 0.2, 0.5, 1) * float(self._leg)}
        if self._has("skills"):
            own["needs"] = self._pick((), (), ("dog",), ("KEY",), ("key", "dog"))
        if visits > 1 and self._has("slots") and self._chance(0.6):
            own["spacing"] = float(self._share(0, 0.1))
        elif visits > 1:
            if self._has("min_gap") and self._chance(0.8):
                own["min_gap"] = float(self._share(0, 0.7 / visits))
            if self._has("max_gap") and self._chance(0.8):
                own["max_gap"] = own.get("min_gap", own["service"]) + self._pick(0, 0.5, 1, 3) * self._leg
        slotted = visits > 1 and not {"min_gap", "max_gap"} & set(own)
        if self._has("windows") and self._chance(0.7):
            windows = [self._window(0.05 * visits, 0.25) for _ in range(self._pick(2, 2, 3))]
            own |= {"opens": windows[0][0], "closes": windows[0][1], "other_windows": tuple(windows[1:])}
        elif slotted or self._chance(0.8 if self._has("recurring") else 0.45):
            own["opens"], own["closes"] = self._window(0.2 * visits, 0.3 + 0.2 * visits)
            if not slotted and self._chance(0.15):
                own[self._pick("opens", "closes")] = ""
        return Job(**own)

    def _window(self, shortest, longest):
        length = min(self._share(shortest, longest), 900)
        opens = self._pick(-length // 2, self._share(0, 0.7)) if self._chance(0.5) else self._share(0, 0.5)
        return self._clock(opens), self._clock(opens + length)

    def _held(self, instance):
        """Add pins and a locked route. Mostly they come from a valid plan, since few others leave one."""
        if not self._has("pins", "lock"):
            return instance
        reading = Reading(instance)
        other = instance.rules.replace(objective="total" if instance.rules.balanced else "longest")
        plan = best_plan(Reading(instance.replace(rules=other))).plan if self._chance(0.8) else None
        routes = list((plan or random_plan(reading, self._random)).routes)
        locked = (routes.pop(self._random.integers(len(routes))),) if self._has("lock") else ()
        pins = [Pin(stop, route.guard) for route in routes for stop in route.stops if self._chance(0.4)]
        if instance.rules.away and not (pins or locked):
            pins = [Pin(Visit("1"), instance.rules.away[0])]
        return instance.replace(pins=tuple(pins) * self._has("pins"), locked=locked)
