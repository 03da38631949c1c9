import pytest

from rccp import Guard, Job, Options, Plan, Project, Site, Visit, solve
from rccp.finishing.districts import keep_districts
from rccp.model import Pin, evaluate
from tests.crew_cases import sound_cases
from tests.support import plan_of, scattered, tiny, tiny_plan, with_sites

SWAPPED = plan_of("B 3 4", "A 1 2")
NORTH, SOUTH = Guard("North"), Guard("South")


def kept(instance):
    return Plan(keep_districts(instance.night, tiny_plan().routes, SWAPPED.routes))


@pytest.mark.parametrize(
    "rules",
    [
        {"guard_names": ("North", "")},
        {"crew": (NORTH, SOUTH)},
        {"crew": (NORTH.replace(start="01:00"), SOUTH.replace(skills=("dog",)))},
    ],
)
def test_named_guards_get_their_routes_back(rules):
    assert kept(tiny(**rules)) == SWAPPED


@pytest.mark.parametrize(
    "instance",
    [
        tiny(),
        tiny(crew=(NORTH, SOUTH)).replace(pins=(Pin(Visit("1"), 1),)),
        tiny(crew=(NORTH.replace(origin="A"), SOUTH)),
        tiny(crew=(NORTH.replace(destination="A"), SOUTH)),
        with_sites(tiny(crew=(NORTH.replace(skills=("dog",)), SOUTH)), "1", jobs=(Job(needs=("dog",)),)),
        with_sites(tiny(crew=(NORTH, SOUTH.replace(start="02:00"))), "1", jobs=(Job(closes="01:00"),)),
    ],
)
def test_but_not_without_names_nor_against_a_rule_nor_at_a_cost(instance):
    assert kept(instance) == tiny_plan()


def test_handing_routes_over_keeps_a_plan_valid_and_no_dearer():
    handed = 0
    for seed, reading, best in sound_cases(200):
        if best.plan:
            guards = reading.rules.present
            instance = reading.instance.replace(rules=reading.rules.replace(guard_names=("a", "b", "c")))
            earlier = [one.replace(guard=guards[guards.index(one.guard) - 1]) for one in best.plan.routes]
            plan = Plan(keep_districts(instance.night, best.plan.routes, tuple(earlier)))
            evaluation = evaluate(Project(instance, plan))
            assert evaluation.valid, seed
            assert evaluation.value == pytest.approx(best.value), seed
            handed += plan != best.plan
    assert handed > 20


def test_after_an_edit_a_solve_keeps_the_idle_guard_idle_and_the_others_at_their_depots():
    options, names = Options(iterations=100, time_limit=1e9), ("Car 1", "Car 2", "Car 3", "Car 4")
    instance = scattered(18, 3, guards=4, at_most=True, max_stops=7, guard_names=names)
    routes = solve(instance, options).plan.routes
    earlier = Plan(tuple(route.replace(guard=5 - route.guard) for route in routes[::-1]))
    near = instance.site(routes[0].stops[0].customer)
    edited = instance.replace(sites=(*instance.sites, Site("new", near.x, near.y)))
    edited = edited.replace(rules=edited.rules.replace(max_stops=8))
    plan = solve(edited, options, start=earlier).plan
    assert len(earlier.routes) == 3
    assert [(r.guard, r.depot) for r in plan.routes] == [(r.guard, r.depot) for r in earlier.routes]
