"""What the tests of the moves share: nights of three kinds, and a search whose every step is checked."""

import numpy as np
import pytest

from rccp import Break, Guard, Job, Options, Project, Site
from rccp.engine.jit import new_halt
from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem
from rccp.model import evaluate
from rccp.search.anneal import Mix, anneal
from rccp.search.searcher import Searcher
from tests.night_shifts import night_shift
from tests.oracle import Reading, replay_times
from tests.support import scattered

HOT = Mix(temperature=1e9, affordable=1e9, ruin=0.0)  # keeps whatever is allowed, and by itself does nothing
PLAIN = [("plain", seed) for seed in range(12)]
WINDOWS = [("windows", seed) for seed in range(3)]
CREW = [("crew", seed) for seed in range(4)]
ON_ALL_NIGHTS = pytest.mark.parametrize(("kind", "seed"), PLAIN + WINDOWS + CREW)


def plain_night(seed):
    rules = [{}, {"at_most": True, "min_stops": 1}, {"min_stops": 4, "max_stops": 9}][seed % 3]
    instance = scattered(30, 1 + seed % 4, seed, grid=8 if seed % 5 == 0 else None, guards=4, **rules)
    if seed % 2:
        size = len(instance.sites)
        instance = instance.with_times(np.random.default_rng(seed).uniform(0, 50, (size, size)))
    return instance


def crew_night(seed):
    """Every rule of crews and contracts, with room for many plans. Odd seeds have non-metric times."""
    pause, snack = Break(30, "00:00", "01:30"), Break(10, "03:00", "03:30")
    crew = (
        Guard(skills=("key",), breaks=(pause, snack)),
        Guard(start="22:30", origin="home", destination=None, skills=("key",), breaks=(pause,)),
        Guard(end="04:00", origin="21", destination="22"),
        Guard(breaks=(pause,)),
        Guard(breaks=(pause,)),
    )
    contracts = (
        (Job("lock up", 5, "21:00", "00:30"), Job("check", 5, visits=2, min_gap=60)),
        (Job(service=8, visits=2, min_gap=45, max_gap=200),),
        (Job("", 5, "22:00", "23:30", other_windows=(("02:00", "04:00"),)),),
        (Job(service=10, needs=("key",)),),
        (Job(service=5),),
    )
    instance = scattered(
        20,
        2,
        seed,
        crew=crew,
        start="21:00",
        max_duration=540,
        at_most=seed % 4 != 3,
        min_stops=1,
        jobs_in_order=True,
        same_guard=seed % 4 == 2,
    )
    customers = (
        site.replace(jobs=contracts[n % len(contracts)]) for n, site in enumerate(instance.customers)
    )
    instance = instance.replace(sites=(*customers, *instance.depots, Site("home", 50, 50, "home")))
    if seed % 2:
        return instance.with_times(np.random.default_rng(seed).uniform(2, 35, (len(instance.sites),) * 2))
    return instance.at_speed(3)


class CheckedSearch:
    """The checker and the oracle's replay must pass the plan whenever its cost is asked for."""

    def __init__(self, instance, plan=None):
        self.instance, self.problem, self._reading = instance, Problem(instance), Reading(instance)
        self.searcher = Searcher(Ledger(self.problem, Options(), 0.0))
        self._target, self._curve = 0.0, 0.0
        self._sequence = np.zeros(self.problem.visits, dtype=np.int64)
        self.load(plan)

    @classmethod
    def on(cls, kind, seed):
        """A search that holds a full plan. Under windows it also pays for workloads above a target."""
        if kind == "windows":
            instance, plan = night_shift(40, 2, 4, seed, slack=0.6, window=240)
            search = cls(instance.replace(rules=instance.rules.replace(objective="longest")), plan)
            search._target, search._curve = 100, 0.5
            search.searcher.aim(search._target, search._curve)
            return search
        search = cls(plain_night(seed) if kind == "plain" else crew_night(seed))
        if kind == "crew":
            search.move(Mix(temperature=5.0, insistence=50.0), 300)
        return search

    @property
    def plan(self):
        return self.problem.plan(self.searcher.tours())

    def load(self, plan):
        self.searcher.load(plan and self.problem.tours(plan))

    def cost(self):
        evaluation = evaluate(Project(self.instance, self.plan))
        assert evaluation.violations == ()
        assert not replay_times(self._reading, evaluation.routes)
        excesses = (max(route.workload - self._target, 0) for route in evaluation.routes)
        return evaluation.total + self._curve * sum(excess**2 for excess in excesses)

    def move(self, mix, count=1):
        """Returns the change in cost that the moves predict."""
        state, chains, tours = self.searcher.state, self.searcher.chains, self.searcher.tours()
        best = tours._replace(stops=np.zeros(self.problem.visits, dtype=np.int64))
        return anneal(state, chains, best, count, mix, self._sequence, new_halt())

    def walk(self, mix, count=40):
        """Make moves one by one, each of which must predict its change. Returns the plans on the way."""
        plans, cost = [self.plan], self.cost()
        for _ in range(count):
            predicted, before = self.move(mix), cost
            plans.append(self.plan)
            cost = self.cost() if plans[-1] != plans[-2] else cost
            assert predicted == pytest.approx(cost - before, abs=1e-7, rel=1e-9)
        assert len(set(plans)) > 1
        return plans


def legs_of(plan):
    return {
        leg
        for route in plan.routes
        for leg in zip((route.depot, *route.stops), (*route.stops, route.depot), strict=True)
    }
