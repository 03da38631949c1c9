"""Hand edits under own hours, ends, skills, breaks, gaps, job order and one guard for each customer."""

import pytest

from rccp import Break, Guard, InputError, Job, Plan, Project, Route, Site, Visit, check
from rccp.editing import by_hand, mending
from rccp.model import Pin, evaluate
from tests.crew_cases import sound_cases
from tests.insertions import drivable_insertions, is_drivable, night_of, partial_cases

CHECKS = Job("check", 5, visits=3, min_gap=60)
ONE, TWO, THREE = (Visit("Bank", 0, slot) for slot in range(3))
A, B = Visit("A"), Visit("B")
HOME = Site("Home", 30, 0, "home")


def planned(*routes, job=CHECKS, **rules):
    instance = night_of(("Bank", 10, 0, job), ("A", 0, 10), ("B", 5, 10), sites=(HOME,), **rules)
    return Project(instance, Plan(tuple(Route(n, "HQ", stops) for n, stops in enumerate(routes, 1))))


def stops_of(project):
    return [route.stops for route in project.plan.routes]


def test_a_missing_visit_takes_the_cheapest_of_all_valid_places():
    placed = refused = 0
    for seed, instance, plan in partial_cases(480):
        if len(plan.unserved) > 1 or any(depot.limits_guards for depot in instance.depots):
            continue
        instance = instance.replace(rules=instance.rules.replace(objective="total", min_stops=1))
        plans = drivable_insertions(instance, plan, plan.unserved[0], renumbering=True)
        project, _ = mending.insert_missing(Project(instance, plan))
        made = evaluate(project)
        assert is_drivable(project.instance, project.plan), seed
        assert bool(made.unserved) != bool(plans), seed
        if plans:
            assert made.total == pytest.approx(
                min(evaluate(Project(instance, one)).total for one in plans)
            ), seed
        placed, refused = placed + bool(plans), refused + (not plans)
    assert min(placed, refused) > 20


def test_a_guard_who_goes_away_leaves_no_rule_broken():
    shared = 0
    for seed, reading, best in sound_cases(200):
        if best.plan and len(reading.rules.present) > 1:
            project, changes = mending.send_away(
                Project(reading.instance, best.plan), best.plan.routes[0].guard
            )
            rules = {found.rule for found in check(project.instance, project.plan)}
            assert rules <= {"unserved", "guards", "min_stops", "staffing"}, seed
            shared += sum("goes to" in change for change in changes)
    assert shared > 50


def test_a_visit_dragged_past_the_next_takes_its_number_and_keeps_its_pin():
    project = by_hand.pin_stops(planned((ONE, A, TWO, B, THREE)), [ONE], True)
    moved = by_hand.move_stops(project, [ONE], 1, before=B)
    assert stops_of(moved) == [(A, ONE, TWO, B, THREE)]
    assert moved.instance.pins == (Pin(TWO, 1),)
    assert evaluate(moved).valid


def test_a_visit_dragged_to_a_later_guard_becomes_the_last_even_past_a_locked_one():
    crew = (Guard(), Guard(start="03:00", end="06:00"), Guard())
    project = by_hand.lock_route(planned((ONE, A), (B,), (TWO, THREE), crew=crew), 3, True)
    moved = by_hand.move_stops(project, [ONE], 2)
    assert stops_of(moved) == [(A,), (B, THREE), (ONE, TWO)]
    assert evaluate(moved).valid


def test_a_reversed_route_is_renumbered_but_slots_and_job_order_are_reported():
    stops = (ONE, A, TWO, B, THREE)
    assert stops_of(by_hand.reverse_route(planned(stops), 1)) == [(ONE, B, TWO, A, THREE)]
    slotted = by_hand.reverse_route(planned(stops, job=Job(visits=3, spacing=60)), 1)
    assert {found.rule for found in evaluate(slotted).violations} == {"window"}
    instance = night_of(("Bank", 10, 0, Job("lock up", 5), Job("unlock", 5)), jobs_in_order=True)
    ordered = by_hand.reverse_route(Project(instance, Plan((Route(1, "HQ", instance.visits),))), 1)
    assert {found.rule for found in evaluate(ordered).violations} == {"job_order"}


@pytest.mark.parametrize("edit", [by_hand.move_stops, by_hand.give_stops])
def test_a_customers_visits_move_together_with_their_pins(edit):
    project = planned((ONE, A, TWO, THREE), (B,), guards=2, same_guard=True)
    moved = edit(by_hand.pin_stops(project, [THREE], True), [TWO], 2)
    assert stops_of(moved)[0] == (A,)
    assert [pin.guard for pin in moved.instance.pins] == [2]
    assert evaluate(moved).valid


def test_a_new_customer_goes_whole_to_the_guard_who_has_time_for_all_visits():
    crew = (Guard(end="23:00"), Guard(origin="Home"))
    project = planned((A, B), crew=crew, at_most=True, same_guard=True)
    mended, _ = mending.insert_missing(project)
    assert mended.plan.routes[1] == Route(2, "Home", (ONE, TWO, THREE))
    assert evaluate(mended).valid


def test_a_guard_with_an_own_start_keeps_it():
    project = planned((ONE, A, TWO, B, THREE), crew=(Guard(), Guard(origin="Home")), at_most=True)
    moved = by_hand.move_stops(project, [A], 2, depot="HQ")
    assert moved.plan.routes[1] == Route(2, "Home", (A,))
    assert evaluate(by_hand.lock_route(moved, 2, True)).valid
    with pytest.raises(InputError, match="Guard 2 starts at Home"):
        by_hand.move_route(moved, 2, "HQ")
    with pytest.raises(InputError, match="no depot Home"):
        by_hand.move_route(moved, 1, "Home")


def test_a_stop_given_to_a_guard_without_the_skill_is_reported():
    crew = (Guard(skills=("key",)), Guard())
    project = planned((ONE, A, TWO, THREE), (B,), job=CHECKS.replace(needs=("key",)), crew=crew)
    assert [found.rule for found in evaluate(by_hand.give_stops(project, [TWO], 2)).violations] == ["skills"]


def test_only_changed_routes_lose_the_places_of_their_breaks():
    project = planned((ONE, A, TWO, THREE), (B,), guards=2, breaks=(Break(20, "22:00", "23:00"),))
    routes = tuple(route.replace(breaks=(1,)) for route in project.plan.routes)
    moved = by_hand.move_stops(project.replace(plan=Plan(routes)), [A], 1)
    assert [route.breaks for route in moved.plan.routes] == [(), (1,)]
