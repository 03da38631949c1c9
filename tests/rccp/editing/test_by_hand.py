import pytest

from rccp import InputError, Project, Result, Visit
from rccp.editing import by_hand
from rccp.model import Pin, evaluate
from tests.support import plan_of, tiny, tiny_plan


def solved(**rules):
    return Project(tiny(**rules)).solved(Result(plan=tiny_plan(), value=24, lower_bound=24))


def visits(ids):
    return [Visit(id_) for id_ in ids]


def test_a_move_that_breaks_a_rule_is_made_and_shows_no_gap():
    project = by_hand.move_stops(solved(), visits("3"), 1, before=Visit("2"))
    assert project.plan == plan_of("A 1 3 2", "B 4")
    assert (evaluate(project).valid, evaluate(project).gap) == (False, None)


def test_a_valid_edit_keeps_the_bound_and_the_gap_follows():
    evaluation = evaluate(by_hand.move_route(solved(), 2, "A"))
    assert evaluation.gap == pytest.approx(evaluation.total / 24 - 1)
    assert not evaluation.optimal


def test_stops_dropped_in_front_of_one_of_themselves_stay_there():
    assert by_hand.move_stops(solved(), visits("14"), 1, before=Visit("1")).plan == plan_of("A 1 4 2", "B 3")


def test_an_idle_guard_starts_from_the_nearest_depot_and_an_emptied_route_goes():
    project = by_hand.give_stops(solved(guards=3, at_most=True), visits("34"), 3)
    assert [(route.guard, route.depot) for route in project.plan.routes] == [(1, "A"), (3, "B")]


def test_pinning_keeps_the_bound_and_moving_or_releasing_a_pin_drops_it():
    pinned = by_hand.lock_route(by_hand.pin_stops(solved(), visits("1"), True), 2, True)
    assert evaluate(pinned).optimal
    moved = by_hand.give_stops(by_hand.pin_stops(solved(), visits("1"), True), visits("1"), 2)
    assert (moved.instance.pins, moved.lower_bound) == ((Pin(Visit("1"), 2),), None)
    released = evaluate(by_hand.release_all(pinned))
    assert (released.valid, released.stale, released.lower_bound) == (True, False, None)


def test_an_edit_of_a_stale_plan_does_not_revive_its_bound():
    stale = solved().replace(instance=tiny(min_stops=1))
    assert by_hand.reverse_route(stale, 1).lower_bound is None


def test_a_locked_route_neither_gives_nor_takes_stops():
    project = by_hand.lock_route(solved(), 2, True)
    for ids, guard in (("3", 1), ("1", 2)):
        with pytest.raises(InputError, match="Guard 2 is locked"):
            by_hand.move_stops(project, visits(ids), guard)
