import math
import re
from collections import Counter

import pytest

from rccp import Guard, Job, Options, Plan, Project, Visit, solve
from rccp.model import Pin, evaluate
from rccp.proofs.causes import Causes
from rccp.proofs.near_miss import late_plan
from rccp.proofs.shortfall import shortfall
from rccp.proofs.slots import with_gaps
from tests.insertions import drivable_insertions, night_of, partial_cases
from tests.support import plan_of, tiny

CASES = 480
PLAN = plan_of("A 1 2", "B 3").replace(unserved=(Visit("4"),))


@pytest.mark.parametrize(
    ("held", "cause"),
    [
        ({}, "There is still room for"),
        ({"pins": (Pin(Visit("4"), 2),)}, "There is still room for"),
        ({"pins": (Pin(Visit("4"), 1),)}, "Only a pin or a locked route"),
        ({"locked": PLAN.routes[1:]}, "Only a pin or a locked route"),
    ],
)
def test_room_that_a_pin_or_a_lock_bars_is_not_left_to_the_search(held, cause):
    instance = tiny(min_stops=1, max_stops=2).replace(**held)
    assert shortfall(instance, PLAN)[1].startswith(cause)


def with_jobs(instance, change):
    sites = (site.replace(jobs=tuple(map(change, site.jobs))) for site in instance.sites)
    return instance.replace(sites=tuple(sites))


def with_rules(instance, **changes):
    return instance.replace(rules=instance.rules.replace(**changes))


def no_breaks(instance):
    return with_rules(instance, breaks=(), crew=tuple(one.replace(breaks=()) for one in instance.rules.crew))


def no_gaps(instance):
    return with_jobs(
        instance, lambda job: job.replace(min_gap=0, max_gap=None) if job.gap(instance.rules) else job
    )


def no_keys(instance):
    return instance.replace(sites=tuple(site.replace(depot="") for site in instance.sites))


# For each cause that blames one rule, the instance without it.
WITHOUT = {
    "fits": lambda instance: instance,
    "few": lambda instance: instance,
    "guards": lambda instance: with_rules(instance, max_routes=None),
    "held": lambda instance: instance.replace(pins=(), locked=()),
    "max_stops": lambda instance: with_rules(instance, max_stops=None),
    "same_guard": lambda instance: with_rules(instance, same_guard=False),
    "skills": lambda instance: with_jobs(instance, lambda job: job.replace(needs=())),
    "tied_depot": no_keys,
    "break": no_breaks,
    "job_order": lambda instance: with_rules(instance, jobs_in_order=False),
    "gap": no_gaps,
}


def test_each_cause_holds_against_trying_every_insertion():
    seen = Counter()
    for seed, instance, plan in partial_cases(CASES):
        causes, staffed = Causes(instance, plan.routes, 1), any(one.limits_guards for one in instance.depots)
        for visit in plan.unserved:
            cause = causes.of(visit)
            seen[cause] += 1
            if cause in WITHOUT:
                assert drivable_insertions(WITHOUT[cause](instance), plan, visit, True), (seed, cause)
            if cause not in ("fits", "few"):
                room = drivable_insertions(instance, plan, visit, True)
                assert not [one for one in room if not staffed or len(one.routes) == len(plan.routes)], seed
            if cause in ("time", "windows", "no way"):
                eased = no_gaps(no_breaks(with_rules(instance, jobs_in_order=False)))
                assert staffed or not drivable_insertions(eased, plan, visit, True), (seed, cause)
            if cause in ("alone", "cut off", "off duty"):
                assert not drivable_insertions(instance.replace(locked=()), Plan(()), visit), (seed, cause)
    assert seen.keys() >= {"fits", "skills", "same_guard", "break", "gap", "job_order", "window", "time"}
    assert "unsure" not in seen


def test_the_lateness_that_is_offered_is_that_of_a_plan_with_every_visit():
    offered = 0
    for seed, instance, plan in partial_cases(CASES):
        if late := late_plan(instance.night, plan.routes, plan.unserved):
            evaluation, offered = evaluate(Project(instance, late)), offered + 1
            assert {found.rule for found in evaluation.violations} <= {"window", "shift"}, seed
            minutes = [route.duration - route.shift.due for route in evaluation.routes]
            stops = [stop for route in evaluation.routes for stop in route.stops]
            minutes += [s.start - s.duty.closes for s in stops if s.duty.closes != instance.rules.shift]
            said = re.findall(r"(\d+) minutes? late", " ".join(shortfall(instance, plan)))
            assert sorted(map(int, said)) == sorted(math.ceil(m - 1e-6) for m in minutes if m > 1e-6), seed
    assert offered > 10


def problems(instance):
    return " ".join(solve(instance, Options(iterations=100, time_limit=1e9)).problems)


def test_all_would_fit_with_one_visit_five_minutes_late():
    instance = night_of(
        ("A", 10, 0, Job("", 10, "22:10", "22:15")),
        ("B", -10, 0, Job("", 10, "22:10", "22:35")),
        ("C", 0, 5, Job("", 5)),
        max_duration=300,
    )
    assert "All would fit if Customer B were 5 minutes late, after 22:35." in problems(instance)


def test_all_would_fit_with_a_guard_back_late():
    instance = night_of(("A", 10, 0), ("B", -10, 0), max_duration=33)
    assert "if Guard 1 finished 7 minutes late, after 22:33. To allow that, lengthen" in problems(instance)


def test_nobody_on_duty_holds_the_key():
    crew = (Guard("North", "22:00", "04:00", skills=("bank key",)), Guard("South", "01:00", "06:00"))
    bank = Job("unlock", 5, "05:30", "05:30", needs=("bank key",))
    said = problems(night_of(("Bank", 5, 0, bank), ("A", 1, 1), ("B", 2, 2), crew=crew))
    assert "No guard with bank key is on duty when Customer Bank [unlock] must be visited" in said
    assert "at 05:30" in said


RING = [
    (
        f"S{n}",
        5 * math.cos(n * math.pi / 4),
        5 * math.sin(n * math.pi / 4),
        Job("", 12, "22:00", "06:00", 3, 90),
    )
    for n in range(8)
]
TIGHT = [("Bank", 20, 0, Job("", 10, "22:00", "01:30", 3, 90)), ("Shop", 0, 10, Job("", 5))]


@pytest.mark.parametrize("customers", [RING, TIGHT])
def test_slots_that_fail_get_the_offer_of_a_gap_that_does_not(customers):
    assert "These slots may fail where min_gap would not" in problems(night_of(*customers))
    assert not problems(with_gaps(night_of(*customers)))


def test_no_gap_is_offered_where_it_cannot_help():
    said = problems(night_of(*TIGHT, ("Far", 500, 0)))
    assert "Customer Far" in said
    assert "min_gap" not in said
