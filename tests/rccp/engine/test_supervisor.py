"""However a worker ends, the caller gets the best plan, and no thread is left."""

import threading

import pytest

from rccp import Options, bounds, check, solve
from rccp.engine import supervisor
from rccp.search import searcher
from tests.support import scattered


@pytest.mark.parametrize("iterations", [None, 10**9], ids=["two threads", "one thread"])
def test_an_error_in_a_worker_is_raised_after_the_best_plan_is_reported(monkeypatch, iterations):
    ledgers, reports, threads = [], [], threading.enumerate()

    def failing(ledger):
        ledgers.append(ledger)
        while ledger.iterations < 3:
            yield
        raise MemoryError("from the bound")

    monkeypatch.setattr(bounds, "worker", failing)
    monkeypatch.setattr(supervisor, "_REPORT_SECONDS", 1e9)
    instance = scattered(200, 3, guards=5)
    with pytest.raises(MemoryError, match="from the bound"):
        solve(instance, Options(time_limit=1e9, iterations=iterations), on_progress=reports.append)
    assert reports[-1].value == pytest.approx(ledgers[0].value)
    assert not check(instance, reports[-1].plan)
    assert set(threading.enumerate()) <= set(threads)


def test_a_large_first_plan_is_given_up_when_it_is_overdue(monkeypatch):
    def dawdling_load(state, tours, halt, load=searcher.load):
        while not halt[0]:
            threading.Event().wait(0.001)
        load(state, tours, halt)

    monkeypatch.setattr(searcher, "load", dawdling_load)
    monkeypatch.setattr(supervisor, "_GRACE_SECONDS", 0.0)
    result = solve(scattered(2500, guards=3), Options(time_limit=1e9), should_stop=lambda: True)
    assert (result.status, result.value) == ("unknown", None)
