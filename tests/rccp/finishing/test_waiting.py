from itertools import permutations, product

import numpy as np
import pytest

from rccp import Guard, Job, Options, Plan, Project, Route, Site, Visit, solve
from rccp.finishing.moves import Targets, reversals
from rccp.finishing.waiting import shorten_waits
from rccp.fitting import TimedPlan
from rccp.fitting.legs import legs_of
from rccp.model import evaluate
from tests.crew_cases import sound_cases
from tests.insertions import night_of
from tests.support import scattered, tiny, tiny_plan

OPTIONS = Options(iterations=100, time_limit=1e9)
ROWS = [("C", 0, 10, Job("", 30)), ("B", 10, 10, Job("", 30)), ("A", 10, 0, Job("", 5, "04:00", "04:30"))]


def solved(instance):
    reports = []
    result = solve(instance, OPTIONS, on_progress=reports.append)
    assert (reports[-1].plan, reports[-1].value) == (result.plan, result.value)
    return evaluate(Project(instance, result.plan))


@pytest.mark.parametrize("rows", list(permutations(ROWS)))
def test_the_guard_is_back_as_soon_whatever_the_order_of_the_rows(rows):
    instance = night_of(*rows)
    assert instance.rules.clock(solved(instance).routes[0].duration) == "04:15"


@pytest.mark.parametrize("step", [1, -1])
def test_a_compact_route_leaves_as_late_as_it_can(step):
    job = Job("", 5, "03:00", "04:00")
    instance = night_of(*[("A", 10, 0, job), ("B", 10, 10, job)][::step], timing="compact")
    assert instance.rules.clock(solved(instance).routes[0].leaves) == "02:50"


def test_nothing_changes_if_nobody_waits():
    routes = tiny_plan().routes
    assert shorten_waits(tiny().night, routes) is routes


def test_a_locked_route_stays():
    route = Route(1, "HQ", tuple(map(Visit, "ABC")))
    assert shorten_waits(night_of(*ROWS).night, (route,)) != (route,)
    assert shorten_waits(night_of(*ROWS).replace(locked=(route,)).night, (route,)) == (route,)


def test_finishing_costs_nothing_and_breaks_no_rule():
    sooner = 0
    for seed, reading, best in sound_cases(200):
        if best.plan:
            instance = reading.instance
            plans = best.plan, Plan(shorten_waits(instance.night, best.plan.routes))
            before, after = (evaluate(Project(instance, plan)) for plan in plans)
            assert after.valid, seed
            assert (after.total, after.value) == pytest.approx((before.total, before.value)), seed
            loads, backs = (
                [sorted(getattr(route, figure) for route in one.routes) for one in (before, after)]
                for figure in ("workload", "duration")
            )
            assert instance.rules.objective != "even" or loads[1] == pytest.approx(loads[0]), seed
            assert sum(backs[1]) <= sum(backs[0]) + 1e-9, seed
            sooner += sum(backs[1]) < sum(backs[0]) - 1
    assert sooner > 5


@pytest.mark.parametrize("seed", range(6))
def test_the_moves_are_those_that_leave_the_travel_as_it_is(seed):
    crew = (Guard(destination=None), Guard(destination="Home"), Guard())[seed % 3 :][:2]
    instance = scattered(8, crew=(*crew, Guard(skills=("dog",)))[:2])
    instance = instance.replace(sites=(*instance.sites, Site("Home", 0, 0, "home")))
    instance = instance.with_times(np.random.default_rng(seed).integers(1, 4, (10, 10)) * (1.0 - np.eye(10)))
    night, own, other = instance.night, instance.visits[:5], instance.visits[5:]
    plan = TimedPlan(night, [Route(1, "9", own), Route(2, "9", other)])
    legs = {guard: legs_of(night, times) for guard, times in plan.times.items()}
    targets, route = Targets(plan, legs), plan.routes[1]

    def travel(one, two):
        return evaluate(Project(instance, Plan((Route(1, "9", one), Route(2, "9", two))))).total

    found, wanted = set(), set()
    for place in range(5):
        moves = (targets.relocations, targets.tail_swaps, lambda *given: reversals(night, *given))
        for change in (change for move in moves for change in move(route, legs[1], place)):
            found.add((change[0].stops, change[1].stops if len(change) > 1 else other))
    for place, at in product(range(5), range(6)):
        stop, rest = own[place : place + 1], own[:place] + own[place + 1 :]
        wanted |= {(rest[:at] + stop + rest[at:], other), (rest, other[:at] + stop + other[at:])}
        wanted |= {(own[:place] + other[at:], other[:at] + own[place:])}
        wanted |= {(own[:place] + own[place:at][::-1] + own[max(at, place) :], other)}
    same = {pair for pair in wanted - {(own, other)} if travel(*pair) == travel(own, other)}
    assert same
    assert {pair for pair in found if pair[0]} == {pair for pair in same if pair[0]}
