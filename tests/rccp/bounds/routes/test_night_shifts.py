"""What route pricing adds on shifts that are too large to enumerate."""

from itertools import islice

import pytest

from rccp import Options, check, solve
from rccp.bounds import routes, soft, stages
from rccp.bounds.routes import price_routes, suits
from rccp.engine.problem import Problem
from rccp.guard_count import fewest_guards
from tests.enumeration import replay
from tests.night_shifts import night_shift
from tests.support import scattered

from .support import ledger_for


def for_six_guards():
    return night_shift(36, 2, 6, seed=3, slack=0.3, windowed=1)[0]


def test_too_few_guards_are_proven_so_by_pricing_and_not_by_cuts(monkeypatch):
    instance = for_six_guards()
    instance = instance.replace(rules=instance.rules.replace(guards=5, at_most=True))
    assert not check(instance)
    monkeypatch.setattr(soft, "suits", lambda _: False)
    for priced in (True, False):
        monkeypatch.setattr(routes, "suits", lambda _, priced=priced: priced)
        ledger = ledger_for(instance)
        list(islice(stages.worker(ledger), 1500))
        assert bool(ledger.impossible) == priced


def test_the_proof_raises_the_least_number_of_guards():
    count = fewest_guards(for_six_guards(), Options(time_limit=60, gap=0.5))
    assert (count.least, count.found) == (6, 6)
    assert {trial.k: trial.status for trial in count.trials}[5] == "infeasible"


def test_recombining_improves_a_poor_plan():
    instance, plan = night_shift(36, 2, 4, seed=3, slack=0.5)
    ledger = ledger_for(instance, plan)
    list(price_routes(ledger))
    replayed = replay(instance, ledger.problem.plan(ledger.tours))
    assert (replayed.broken, replayed.value) == (set(), pytest.approx(ledger.value))
    assert ledger.lower_bound <= ledger.value < 0.95 * replay(instance, plan).value


@pytest.mark.parametrize("objective", ["total", "longest"])
def test_the_same_seed_and_iterations_give_the_same_result(monkeypatch, objective):
    priced = []
    monkeypatch.setattr(soft, "suits", lambda _: False)
    monkeypatch.setattr(
        routes, "price_routes", lambda ledger: (priced.append(ledger) for _ in price_routes(ledger))
    )
    instance = night_shift(30, 2, 4, seed=1, slack=0.3)[0]
    instance = instance.replace(rules=instance.rules.replace(objective=objective))
    first, second = (solve(instance, Options(iterations=150, seed=5)) for _ in range(2))
    assert len(priced) > 50
    assert first.plan
    assert (first.plan, first.lower_bound) == (second.plan, second.lower_bound)


def test_thousands_of_depots_are_left_to_the_other_stages():
    assert suits(Problem(scattered(30, 300, guards=4, max_stops=9)))
    assert not suits(Problem(scattered(30, 3000, guards=4, max_stops=9)))
