"""The one step from a document's contracts, crew, pins and absences to the night that is planned."""

from itertools import pairwise
from typing import TYPE_CHECKING

from .clock import TIME_SLACK
from .crew import Guard
from .job import Job, Period
from .night import Night
from .shift import Shift, shift_of
from .site import Duty, Visit

if TYPE_CHECKING:
    from .instance import Instance


def resolve(instance: "Instance") -> Night:
    """Work out the night. What is wrong with the document is left for the proofs and the checker to say."""
    rules, duties, away = instance.rules, _duties(instance), set(instance.rules.away)
    shifts = _shifts(instance)
    locked = (
        route.replace(stops=tuple(stop for stop in route.stops if stop in duties))
        for route in instance.locked
        if route.guard not in away
    )
    return Night(
        rules,
        instance.sites,
        instance.index_of,
        instance.places,
        instance.travel,
        instance.depots,
        shifts,
        most_routes=min(len(shifts), (rules.at_most and rules.max_routes) or len(shifts)),
        duties=duties,
        chains=_chains(instance, duties),
        pinned={
            pin.visit: pin.guard for pin in instance.pins if pin.visit in duties and pin.guard not in away
        },
        locked={route.guard: route for route in locked if route.stops},
    )


def _shifts(instance: "Instance") -> dict[int, Shift]:
    rules = instance.rules
    if not rules.crew:
        return dict.fromkeys(rules.present, shift_of(Guard(), rules))
    return {guard: shift_of(rules.guard(guard), rules) for guard in rules.present}


def _duties(instance: "Instance") -> dict[Visit, Duty]:
    """Where a job's slots do not fit, each visit has the first window."""
    slots: dict[Job, list[tuple[Period, ...]]] = {}
    duties, rules = {}, instance.rules
    for site in instance.customers:
        for number, job in enumerate(site.jobs):
            if job not in slots:
                slots[job] = job.slots(rules) or [(job.periods(rules)[0],)] * job.visits
            for slot, periods in enumerate(slots[job]):
                several = periods if len(periods) > 1 else ()
                duties[Visit(site.id, number, slot)] = Duty(
                    site, job, slot, periods[0][0], periods[-1][1], several
                )
    return duties


def _chains(instance: "Instance", duties: dict[Visit, Duty]) -> tuple[tuple[Visit, ...], ...]:
    """Slots in one window keep their order by themselves, and need no chain."""
    chains: list[tuple[Visit, ...]] = []
    rules = instance.rules
    for site in instance.customers:
        if len(site.jobs) == 1 and site.jobs[0].visits == 1:
            continue
        jobs = [
            tuple(Visit(site.id, number, slot) for slot in range(job.visits))
            for number, job in enumerate(site.jobs)
        ]
        if rules.jobs_in_order and len(jobs) > 1:
            chains.append(tuple(visit for visits in jobs for visit in visits))
        else:
            chains += [
                visits
                for job, visits in zip(site.jobs, jobs, strict=True)
                if len(visits) > 1 and (job.gap(rules) or _may_crowd([duties[visit] for visit in visits]))
            ]
    return tuple(chains)


def _may_crowd(slots: list[Duty]) -> bool:
    """Whether visits could keep their slots and not their spacing, as slots from several windows allow."""
    return any(slot.several for slot in slots) or any(
        one.closes + one.job.spacing > other.opens + TIME_SLACK for one, other in pairwise(slots)
    )
