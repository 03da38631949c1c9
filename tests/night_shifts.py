"""Seeded night shifts, each built around a plan that is known to meet every rule."""

import math
from collections import defaultdict

import numpy as np

import rccp
from rccp import Instance, Plan, Route, Rules, Site, Visit
from rccp.model import Job
from rccp.travel import Plane

START, SHIFT = "22:00", 480.0
RETURNS = 0.12  # the share of visits that return to a customer: half are repeat visits, half second jobs
TIED = 0.15  # the share of customers whose keys are at one depot
DRIVING = 0.6  # the share of the working time that the longest drive takes


def night_shift(visits, depots, guards, seed, slack=0.1, windowed=0.5, window=120.0):
    """An instance and a valid plan in which no guard waits, and each works `SHIFT / (1 + slack)` minutes.

    The routes are short tours of compact districts, so a solver gains little by driving better.
    About the share `windowed` of the visits has a window `window` minutes wide around its known time.
    """
    random = np.random.default_rng(seed)
    returns = min(round(visits * RETURNS), max(visits - 3 * guards, 0))
    customers = visits - returns
    xy = np.vstack([random.uniform(0, 100, (customers, 2)), random.uniform(15, 85, (depots, 2))]).round(2)
    tours = []
    for district in _districts(xy, np.arange(customers), guards):
        home = customers + int(_apart(xy[customers:, None], xy[district]).min(axis=1).argmin())
        tours.append(_short_tour(xy, home, district))
    for turn in range(returns):
        _add_return(xy, tours[turn % guards], random)

    working = SHIFT / (1 + slack)
    legs = [_apart(xy[tour[:-1]], xy[tour[1:]]) for tour in tours]
    speed = round(float(max(map(sum, legs))) / (DRIVING * working), 4)
    rules = Rules(guards=guards, start=START, max_duration=SHIFT)
    ids = [*(str(index + 1) for index in range(customers)), *(f"D{index + 1}" for index in range(depots))]
    sites = {index: Site(ids[index], *xy[index].tolist(), "depot") for index in range(customers, len(ids))}
    routes = []
    for guard, (tour, distances) in enumerate(zip(tours, legs, strict=True), 1):
        stops = {}
        for index, calls in _calls(tour, distances / speed, working, random).items():
            jobs = _jobs(calls, rules, windowed, window, random)
            tie = ids[tour[0]] if depots > 1 and random.random() < TIED else ""
            sites[index] = Site(ids[index], *xy[index].tolist(), jobs=jobs, depot=tie)
            for turn, (start, _) in enumerate(calls):
                stops[start] = Visit(ids[index], *((turn, 0) if len(jobs) > 1 else (0, turn)))
        routes.append(Route(guard, ids[tour[0]], tuple(stops[start] for start in sorted(stops))))

    name = f"Night shift of {visits} visits, seed {seed}"
    instance = Instance(tuple(sites[index] for index in sorted(sites)), rules, Plane(speed), name=name)
    plan = Plan(tuple(routes))
    assert len(instance.visits) == visits
    assert not rccp.check(instance, plan), rccp.check(instance, plan)
    return instance, plan


def _apart(first, second):
    return np.linalg.norm(first - second, axis=-1)


def _districts(xy, members, count):
    """Equally many customers in each, by cutting across the longer side again and again."""
    if count == 1:
        return [members]
    members = members[np.argsort(xy[members, np.ptp(xy[members], axis=0).argmax()], kind="stable")]
    half = count // 2
    cut = round(len(members) * half / count)
    return _districts(xy, members[:cut], half) + _districts(xy, members[cut:], count - half)


def _short_tour(xy, home, district):
    """Farthest insertion and then 2-opt, with the depot at both ends."""
    tour, left = [home, home], district.tolist()
    while left:
        farthest = left.pop(int(_apart(xy[left, None], xy[tour]).min(axis=1).argmax()))
        tour.insert(int(_detours(xy, tour, farthest).argmin()) + 1, farthest)
    while True:
        tails, heads = xy[tour[:-1]], xy[tour[1:]]
        legs = _apart(tails, heads)
        gains = np.triu(
            legs[:, None] + legs - _apart(tails[:, None], tails) - _apart(heads[:, None], heads), 1
        )
        first, last = np.unravel_index(gains.argmax(), gains.shape)
        if gains[first, last] < 1e-9:
            return tour
        tour[first + 1 : last + 1] = tour[last:first:-1]


def _detours(xy, tour, site):
    """What it adds to each leg to pass by the site."""
    tails, heads = xy[tour[:-1]], xy[tour[1:]]
    return _apart(tails, xy[site]) + _apart(xy[site], heads) - _apart(tails, heads)


def _add_return(xy, tour, random):
    """Call at one customer again, a good while apart from the first call, where it costs little."""
    once = [site for site in tour[1:-1] if tour.count(site) == 1]
    choices = []
    for site in random.choice(once, min(len(once), 5), replace=False).tolist():
        near = abs(np.arange(len(tour) - 1) + 0.5 - tour.index(site)) < len(tour) / 4
        detours = np.where(near, math.inf, _detours(xy, tour, site))
        choices.append((detours.min(), int(detours.argmin()), site))
    _, leg, site = min(choices)
    tour.insert(leg + 1, site)


def _calls(tour, legs, working, random):
    """Each customer's calls as (start, time on site). The times on site fill the working time."""
    weight = {site: random.uniform(0.5, 1.5) for site in tour[1:-1]}
    scale = (working - legs.sum()) / sum(weight[site] for site in tour[1:-1])
    calls, clock = defaultdict(list), 0.0
    for site, leg in zip(tour[1:-1], legs.tolist(), strict=False):
        service = math.floor(100 * weight[site] * scale) / 100
        calls[site].append((clock + leg, service))
        clock += leg + service
    return calls


def _jobs(calls, rules, windowed, window, random):
    def around(start, width, room=SHIFT):
        """Whole minutes that hold the start, are about `width` apart, and lie between 0 and `room`."""
        opens = max(0, math.floor(min(start - random.random() * width, room - width)))
        return opens, max(math.ceil(start), min(round(opens + width), room))

    def single(name, start, service):
        ends = map(rules.clock, around(start, window)) if random.random() < windowed else ()
        return Job(name, service, *ends)

    if len(calls) == 1:
        return (single("", *calls[0]),)
    (first, service), (second, _) = calls
    step = round(second - first)
    if windowed and step >= 8 and random.random() < 0.5:
        opens, closes = around(first, min(window, 0.6 * step), SHIFT - step)
        opens = min(opens, math.floor(second - step))
        closes = max(closes, math.ceil(second - step))
        if opens >= 0 and closes - opens <= step:
            ends = rules.clock(opens), rules.clock(closes + step)
            return (Job("check", service, *ends, visits=2, spacing=float(step - (closes - opens))),)
    return single("lock up", *calls[0]), single("unlock", *calls[1])
