"""How many guards, under the rules of a crew and its contracts."""

import math

from rccp import Break, Guard, Job, Options, Project, Visit
from rccp.guard_count import chart_around, fewest_guards, who_goes_out
from rccp.model import Pin, evaluate
from tests.crew_cases import sound_cases
from tests.insertions import night_of
from tests.oracle import Reading, best_plan

OPTIONS = Options(iterations=40, time_limit=1e9)
CREW = (
    Guard("Car 1", "22:00", "02:00"),
    Guard("Car 2", "22:00", "02:00", skills=("key",)),
    Guard("Car 3", "22:00", "06:00", skills=("key",)),
    Guard("Car 4", "02:00", "06:00"),
)
CUSTOMERS = (
    ("Bank", 10, 0, Job("", 5, "22:00", "23:00", needs=("key",))),
    ("Mill", 0, 9, Job("", 5, "05:00")),
)


def test_the_answer_names_who_goes_out_and_keeps_every_row():
    count = fewest_guards(night_of(*CUSTOMERS, crew=CREW), OPTIONS)
    assert (count.found, count.least, count.instance.rules.crew) == (1, 1, CREW)
    assert evaluate(Project(count.instance, count.result.plan)).valid
    said = who_goes_out(count.instance.rules, count.result.plan)
    assert said == "Going out: Car 3. Not needed: Car 1, Car 2, Car 4."
    assert [trial.k for trial in chart_around(count, OPTIONS).trials] == [1, 2]


def test_absent_guards_are_not_counted():
    count = fewest_guards(night_of(*CUSTOMERS, crew=CREW, away=(3,)), OPTIONS)
    assert (count.found, count.least) == (2, 2)
    assert (
        who_goes_out(count.instance.rules, count.result.plan) == "Going out: Car 2, Car 4. Not needed: Car 1."
    )


def test_pins_need_their_own_guards_and_no_others():
    instance = night_of(*CUSTOMERS, crew=CREW).replace(pins=(Pin(Visit("Bank"), 3), Pin(Visit("Mill"), 4)))
    count = fewest_guards(instance, OPTIONS)
    assert (count.found, count.least, [route.guard for route in count.result.plan.routes]) == (2, 2, [3, 4])


def test_a_crew_that_is_too_small_is_said_to_be():
    job = Job("", 30, "23:00", "23:05")
    count = fewest_guards(night_of(*((id_, 5, 5, job) for id_ in "ABC"), crew=CREW[:2]), OPTIONS)
    assert (count.found, count.least) == (None, None)
    assert count.result.problems[0] == "The whole crew, 2 guards on duty, cannot do it."


def test_true_gaps_need_one_guard_where_slots_need_two():
    def fewest(job, **rules):
        ring = [
            (f"S{n}", 5 * math.cos(n * math.pi / 4), 5 * math.sin(n * math.pi / 4), job) for n in range(8)
        ]
        return fewest_guards(night_of(*ring, **rules), OPTIONS)

    job = Job("", 12, "22:00", "06:00", 3)
    slots = fewest(job.replace(spacing=90))
    assert (slots.found, "min_gap" in slots.advice[0]) == (2, True)
    assert fewest(job.replace(min_gap=90), breaks=(Break(30, "01:00", "03:00"),)).found == 1


def test_answers_and_proofs_hold_against_enumeration():
    answers = set()
    for seed, reading, _ in sound_cases(48):
        instance, rules = reading.instance, reading.rules
        if not rules.crew:
            continue
        limited = (rules.replace(at_most=True, max_routes=k) for k in range(1, len(rules.present) + 1))
        able = (one.max_routes for one in limited if best_plan(Reading(instance.replace(rules=one))).plan)
        fewest, count = next(able, None), fewest_guards(instance, OPTIONS)
        assert count.found == fewest, seed
        if fewest:
            assert count.least <= fewest, seed
            assert evaluate(Project(count.instance, count.result.plan)).valid, seed
        answers.add(fewest)
    assert answers >= {None, 1, 2}
