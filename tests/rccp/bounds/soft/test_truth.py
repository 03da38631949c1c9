"""The soft bound against enumeration and against the exact stages."""

import math
from itertools import islice

import numpy as np
import pytest

from rccp import Job, Options, solve
from rccp.bounds import soft
from rccp.bounds.soft import network as networks
from rccp.bounds.soft.ascent import Ascent
from rccp.bounds.soft.dual import true_value
from rccp.bounds.soft.fleet import Fleet
from rccp.bounds.soft.graph import expand
from rccp.bounds.soft.paths import Grain, Paths, timetable
from rccp.bounds.soft.rows import TRAVEL, Rows
from rccp.engine.jit import new_halt
from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem
from tests.crew_cases import sound_cases
from tests.enumeration import optimum
from tests.night_shifts import night_shift
from tests.rccp.bounds.cuts.support import new_ledger
from tests.rccp.bounds.test_crew_rules import reaches_the_bound
from tests.small_cases import shift_case
from tests.support import scattered

from .support import network_of, random_memories


def travel_cases(count):
    """Problems under `total` that have a plan, each with its least travel outside the locked routes."""
    crews = ((seed, reading.instance, best.value) for seed, reading, best in sound_cases(count))
    shifts = ((seed, shift_case(seed), optimum(shift_case(seed))) for seed in range(count // 4))
    for seed, instance, best in (*crews, *shifts):
        if best < math.inf and not instance.rules.balanced and reaches_the_bound(instance):
            problem = Problem(instance)
            if soft.suits(problem):
                yield seed, problem, best - problem.locks.travel


def value_at(problem, network, rows, memories, grain, multipliers):
    table, halt = timetable(network, slice(None), grain), new_halt()
    paths = Paths(network, table, expand(table, memories, (10**7, 10**8), halt), halt)
    return true_value(rows, Fleet(problem, network), paths, rows.costs(multipliers, TRAVEL), multipliers)[0]


@pytest.mark.parametrize("steps_in_a_hop", [6, 0.9])
def test_no_multipliers_pass_the_optimum_with_fine_or_coarse_steps(monkeypatch, steps_in_a_hop):
    """Coarse steps make cycles without steps, so that visits are dropped."""
    monkeypatch.setattr(networks, "_STEPS_IN_A_HOP", steps_in_a_hop)
    tried = dropping = 0
    for seed, problem, best in travel_cases(144):
        if (network := network_of(problem)) is None:
            continue
        random, rows = np.random.default_rng(seed), Rows(problem, network)
        kept = np.flatnonzero(network.kept)
        rows.replace_sets([np.unique(random.choice(kept, 3)) for _ in range(3)])
        memories, grain = random_memories(problem.visits, random), Grain(network.step, layered=True)
        for size in (1e-3, 10.0, 1e4, 1e9):
            multipliers = size * random.normal(size=len(rows.sides))
            multipliers[rows.equations :] = np.abs(multipliers[rows.equations :])
            assert value_at(problem, network, rows, memories, grain, multipliers) <= best, (seed, size)
        ascent = Ascent(problem, network, TRAVEL, best or 1.0, new_halt())
        for _ in range(7):
            list(ascent.round())
        assert ascent.bound <= best, seed
        tried, dropping = tried + 1, dropping + (not network.kept.all())
    assert tried > 30
    assert steps_in_a_hop > 1 or dropping > 5


def test_rounding_is_allowed_for_when_the_prices_dwarf_the_travel():
    """One route is all there is, so in exact arithmetic every price gives its travel."""
    instance = scattered(6, guards=1, max_duration=600)
    jobs = ((Job("", 1, f"{hour:02}:10", f"{hour:02}:59"),) for hour in range(6))
    customers = (site.replace(jobs=own) for site, own in zip(instance.customers, jobs, strict=True))
    instance = instance.replace(sites=(*customers, *instance.depots)).at_speed(20)
    problem, best = Problem(instance), optimum(instance)
    network, random = network_of(problem), np.random.default_rng(0)
    rows, memories = Rows(problem, network), random_memories(6, random)
    for size in np.geomspace(1e2, 1e8, 40):
        multipliers = size * random.uniform(1, 2, len(rows.sides))
        value = value_at(problem, network, rows, memories, Grain(network.step), multipliers)
        assert best - 1e-4 * size <= value <= best


def test_trial_limits_on_the_workload_never_pass_the_optimum():
    close = 0
    for seed in range(8):
        instance = scattered(
            6, 1 + seed % 2, seed, guards=2 + seed % 3 // 2, min_stops=1, objective="longest"
        )
        if seed > 4:
            instance = instance.with_times(
                np.random.default_rng(seed).uniform(1, 50, (len(instance.sites),) * 2)
            )
        best = optimum(instance)
        start = solve(instance, Options(iterations=1)).plan
        ledger = Ledger.starting(Problem(instance, start), Options(iterations=10**9), 0.0, start)
        list(islice(soft.soft_bound(ledger), 900))
        assert not ledger.impossible
        assert ledger.lower_bound <= best * (1 + 1e-9)
        close += ledger.lower_bound > 0.85 * best
    assert close >= 5


@pytest.mark.parametrize("seed", range(3))
def test_it_comes_near_what_exact_pricing_proves_on_a_middle_sized_night(monkeypatch, seed):
    instance, plan = night_shift(30, 2, 4, seed, windowed=1.0, window=90.0)
    with monkeypatch.context() as without:
        without.setattr(soft, "suits", lambda _: False)
        exact = solve(instance, Options(iterations=300))
    ledger = Ledger.starting(Problem(instance, plan), Options(iterations=10**9), 0.0, plan)
    list(soft.soft_bound(ledger))
    assert 0.96 * exact.lower_bound <= ledger.lower_bound <= exact.value
    assert all(len(set(tours.stops)) == len(tours.stops) >= 25 for tours in ledger.sketches)
    assert ledger.sketches or ledger.settled


def test_too_few_guards_are_proven_to_be_so():
    instance, _ = night_shift(40, 1, 6, 0, slack=0.02, windowed=1.0, window=30.0)
    ledger = new_ledger(instance.replace(rules=instance.rules.replace(guards=3, at_most=True)))
    list(soft.soft_bound(ledger))
    assert "3 guards cannot make all visits in time" in ledger.impossible[0]
    ledger = new_ledger(instance.replace(rules=instance.rules.replace(at_most=True)))
    list(islice(soft.soft_bound(ledger), 1500))
    assert not ledger.impossible
    assert 5 <= ledger.least_routes <= 6


def test_a_halt_at_any_step_leaves_the_bound_as_it_was():
    instance, _ = night_shift(30, 2, 4, 0, windowed=1.0)
    problem = Problem(instance)
    network, raised = network_of(problem), 0

    def steps(ascent):
        for _ in range(3):
            yield from ascent.round()

    for count in range(0, 90, 2):
        halt = new_halt()
        ascent = Ascent(problem, network, TRAVEL, 300.0, halt)
        going = steps(ascent)
        list(islice(going, count))
        halt[0], before = 1, ascent.bound
        list(going)
        assert ascent.bound == before
        raised += before > 0
    assert raised


def test_visits_without_time_on_site_at_one_place_are_all_kept():
    instance = scattered(5, guards=2, max_duration=600, min_stops=1)
    jobs = (Job("a", 0, "01:00", "05:00"), Job("b", 0, "02:00", "04:00"), Job("c", visits=3))
    instance = instance.replace(
        sites=(*(site.replace(jobs=jobs[:2]) for site in instance.customers), *instance.depots)
    )
    assert network_of(Problem(instance)).kept.all()
    instance = instance.replace(
        sites=(*(site.replace(jobs=jobs[2:]) for site in instance.customers), *instance.depots)
    )
    assert network_of(Problem(instance)).kept.all()


def test_the_same_seed_and_iterations_give_the_same_bound():
    instance, _ = night_shift(60, 2, 5, seed=1, slack=0.3, windowed=1.0)
    stages = set()
    first, second = (
        solve(instance, Options(iterations=200, seed=5), on_progress=lambda report: stages.add(report.stage))
        for _ in range(2)
    )
    assert "timing routes" in stages
    assert (first.plan, first.lower_bound) == (second.plan, second.lower_bound)


def test_tiny_legs_in_a_long_night_do_not_make_countless_steps():
    instance = scattered(30, guards=3, max_duration=1400, min_stops=1).at_speed(1e6)
    times = (f"{number % 23:02}:{number:02}" for number in range(1, 31))
    customers = (
        site.replace(jobs=(Job("", 0, time, time),))
        for site, time in zip(instance.customers, times, strict=True)
    )
    network = network_of(Problem(instance.replace(sites=(*customers, *instance.depots))))
    assert network.kept.all()
    assert network.closes.max() / network.step <= 4001


def test_the_bound_catches_up_where_narrow_windows_make_climbing_cheap():
    instance, plan = night_shift(400, 1, 40, seed=1, windowed=1.0, window=10.0)
    ledger = Ledger.starting(Problem(instance, plan), Options(iterations=10**9), 0.0, plan)
    ascent = Ascent(ledger.problem, network_of(ledger.problem), TRAVEL, ledger.value, new_halt())
    for _ in range(14):
        list(ascent.round())
    assert 0.98 * ascent.hope <= ascent.bound <= ledger.value
