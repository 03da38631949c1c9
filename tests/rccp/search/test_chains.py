"""Chains of exchanges, after other moves and by themselves."""

import pytest

from rccp.engine.jit import new_halt
from rccp.search.anneal import polish

from .moves import CREW, HOT, ON_ALL_NIGHTS, PLAIN, CheckedSearch

CHAINED = HOT._replace(chains=True, bridges=0.5, depots=0.2, reconnects=0.5, ruin=1.0, walk=10)


@ON_ALL_NIGHTS
def test_chains_keep_the_rules_and_predict_their_change(kind, seed):
    CheckedSearch.on(kind, seed).walk(CHAINED)


@ON_ALL_NIGHTS
def test_a_move_that_is_taken_back_leaves_the_plan_as_it_was(kind, seed):
    search = CheckedSearch.on(kind, seed)
    search.move(HOT._replace(ruin=1.0, reconnects=0.5), 20)
    before = search.cost()
    search.walk(CHAINED._replace(temperature=0.0))
    assert search.cost() <= before + 1e-7


@pytest.mark.parametrize(("kind", "seed"), PLAIN)
def test_chains_save_what_they_predict(kind, seed):
    search = CheckedSearch.on(kind, seed)
    search.move(HOT._replace(bridges=1.0, walk=10), 30)
    before = search.cost()
    saved = polish(search.searcher.state, search.searcher.chains, new_halt())
    assert saved > 0
    assert saved == pytest.approx(before - search.cost(), abs=1e-7)


@pytest.mark.parametrize(("kind", "seed"), CREW)
def test_polishing_keeps_breaks_and_gaps(kind, seed):
    search = CheckedSearch.on(kind, seed)
    search.move(HOT._replace(ruin=1.0, reconnects=0.5), 20)
    before = search.cost()
    search.searcher.polish()
    assert search.cost() <= before + 1e-7
