"""The search's bookkeeping: what a move predicts is what the checker finds."""

import numpy as np
import pytest

from rccp import Options, Project
from rccp.engine.jit import new_halt
from rccp.engine.ledger import Ledger
from rccp.engine.problem import Problem
from rccp.model import evaluate
from rccp.search.anneal import Mix, anneal, polish
from rccp.search.searcher import Searcher
from tests.night_shifts import night_shift
from tests.support import scattered

MOVES = {
    "ruin": Mix(1e9, False, 0.0, 0.2, 0.0, 1e9, 1.0, 0),
    "reconnect": Mix(1e9, False, 0.0, 0.2, 1.0, 1e9, 1.0, 0),
    "bridge": Mix(1e9, False, 1.0, 0.0, 0.0, 1e9, 1.0, 10),
    "chains": Mix(1e9, True, 0.5, 0.2, 0.5, 1e9, 1.0, 10),
    "taken back": Mix(0.0, True, 0.5, 0.2, 0.5, 1e9, 1.0, 10),
}


def searcher_on(seed):
    rules = [{}, {"at_most": True, "min_stops": 1}, {"min_stops": 4, "max_stops": 9}][seed % 3]
    instance = scattered(30, 1 + seed % 4, seed, grid=8 if seed % 5 == 0 else None, guards=4, **rules)
    if seed % 2:
        size = len(instance.sites)
        instance = instance.with_times(np.random.default_rng(seed).uniform(0, 50, (size, size)))
    ledger = Ledger(Problem(instance), Options(seed=seed), 0.0)
    searcher = Searcher(ledger)
    searcher.load(None)
    return ledger.problem, searcher


def checked_value(problem, searcher):
    evaluation = evaluate(Project(problem.instance, problem.plan(searcher.tours())))
    assert evaluation.violations == ()
    return evaluation.value


@pytest.mark.parametrize("move", MOVES)
@pytest.mark.parametrize("seed", range(12))
def test_each_move_keeps_the_rules_and_predicts_its_change(move, seed):
    problem, searcher = searcher_on(seed)
    values, sequence = [checked_value(problem, searcher)], np.zeros(problem.visits, dtype=np.int64)
    for _ in range(40):
        change = anneal(
            searcher.state, searcher.chains, searcher.tours(), 1, MOVES[move], sequence, new_halt()
        )
        values.append(checked_value(problem, searcher))
        assert change == pytest.approx(values[-1] - values[-2], abs=1e-7)
    assert len(set(values)) > 1


@pytest.mark.parametrize("seed", range(12))
def test_chains_save_what_they_predict(seed):
    problem, searcher = searcher_on(seed)
    sequence = np.zeros(problem.visits, dtype=np.int64)
    anneal(searcher.state, searcher.chains, searcher.tours(), 30, MOVES["bridge"], sequence, new_halt())
    before = checked_value(problem, searcher)
    saved = polish(searcher.state, searcher.chains, new_halt())
    assert saved > 0
    assert saved == pytest.approx(before - checked_value(problem, searcher), abs=1e-7)


@pytest.mark.parametrize("move", MOVES)
@pytest.mark.parametrize("seed", range(3))
def test_each_move_keeps_windows_and_ties_and_predicts_the_strain(move, seed):
    instance, plan = night_shift(40, 2, 4, seed, slack=0.6, window=240)
    problem = Problem(instance.replace(rules=instance.rules.replace(objective="longest")))
    searcher = Searcher(Ledger(problem, Options(seed=seed), 0.0))
    searcher.load(problem.tours(plan))
    searcher.aim(target=100, curve=0.5)

    def cost():
        evaluation = evaluate(Project(problem.instance, problem.plan(searcher.tours())))
        assert evaluation.violations == ()
        return evaluation.total + sum(0.5 * max(route.workload - 100, 0) ** 2 for route in evaluation.routes)

    costs, sequence = [cost()], np.zeros(problem.visits, dtype=np.int64)
    for _ in range(60):
        change = anneal(
            searcher.state, searcher.chains, searcher.tours(), 1, MOVES[move], sequence, new_halt()
        )
        costs.append(cost())
        assert change == pytest.approx(costs[-1] - costs[-2], abs=1e-6)
    assert len(set(costs)) > 1
