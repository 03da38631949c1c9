"""Reasons why an instance has no plan at all. Each one is a proof, and each message gives the remedy."""

import math
from collections import Counter
from collections.abc import Iterator

from ...errors import InputError
from ...travel import Matrix
from ..instance import Instance
from ..job import Job
from ..locks import Locks
from ..site import Site
from ..violation import Violation, listed
from .counting import contradictory_counts
from .lateness import impossible_visits
from .leeway import Leeway, is_restricted
from .manpower import too_few_guards
from .pins import contradictory_pins
from .reach import cut_off

# With these the input itself is at fault, and a solve refuses it.
BAD_INPUT = frozenset({"unknown_depot", "slots"})
# With these a solve would have nothing to show. With any other obstacle it still makes a partial plan.
_NOTHING_TO_PLAN = frozenset(
    {"no_depot", "no_customers", "no_travel_times", "too_few_customers", "stops", "staffing", "pins"}
)


def blocks_solving(obstacle: Violation) -> bool:
    return obstacle.rule in BAD_INPUT | _NOTHING_TO_PLAN and not obstacle.leaves_some


def checked_obstacles(instance: Instance) -> tuple[Violation, ...]:
    """The obstacles of an instance that is about to be solved. Bad input is refused."""
    found = obstacles(instance)
    if any(obstacle.rule in BAD_INPUT for obstacle in found):
        raise InputError(" ".join(obstacle.message for obstacle in found))
    return found


def obstacles(instance: Instance) -> tuple[Violation, ...]:
    """Quick enough to run after every edit. None found does not mean that a plan exists."""
    missing = (*_missing_sites(instance), *_unknown_depots(instance), *_unfit_slots(instance))
    if missing:
        return missing
    found = (*(() if instance.rules.away else contradictory_counts(instance)), *_missing_times(instance))
    if any(map(blocks_solving, found)):
        return found
    if pinned := tuple(contradictory_pins(instance)):
        return pinned
    if instance.locked_routes or instance.rules.away:
        return tuple(_beside_locks(Locks(instance)))
    if not is_restricted(instance) or any(one.rule == "unreachable" for one in found):
        return found
    leeway = Leeway(instance)
    return (*found, *impossible_visits(leeway), *too_few_guards(leeway))


def _beside_locks(locks: Locks) -> Iterator[Violation]:
    sent = Counter(route.depot for route in locks.routes)
    if locks.free and locks.open_visits:
        for found in obstacles(locks.remainder):
            apart = "the locked routes" if locks.routes else "the guards who are away"
            yield found.replace(message=f"Apart from {apart}: {found.message}")
    elif locks.open_visits:
        left = listed(list(dict.fromkeys(locks.whole.site(visit.customer) for visit in locks.open_visits)))
        yield Violation(
            "pins",
            f"No guard on duty is free to take {left}. Release a lock, or add a guard.",
        )
    elif (locks.free and not locks.whole.rules.at_most) or any(
        depot.min_guards > sent[depot.id] for depot in locks.whole.depots
    ):
        yield Violation(
            "pins", "More guards must go out, but the locked routes make every visit. Release a lock."
        )


def _missing_sites(instance: Instance) -> Iterator[Violation]:
    if not instance.depots:
        yield Violation("no_depot", "There is no depot. Add one, or make one of the sites a depot.")
    if not instance.customers:
        yield Violation("no_customers", "There are no customers. Add the places that need a visit.")


def _unknown_depots(instance: Instance) -> Iterator[Violation]:
    depots = {"", *(depot.id for depot in instance.depots)}
    if astray := [site for site in instance.customers if site.depot not in depots]:
        named = astray[0].depot
        yield Violation(
            "unknown_depot",
            f"There is no depot {named}, which is to hold the keys of "
            f"{listed([site for site in astray if site.depot == named])}. Name another depot, or none.",
        )


def _unfit_slots(instance: Instance) -> Iterator[Violation]:
    sites_of: dict[Job, list[Site]] = {}
    for site in instance.customers:
        for job in site.jobs:
            if job.visits > 1:
                sites_of.setdefault(job, []).append(site)
    for job, sites in sites_of.items():
        if job.slots(instance.rules) is None:
            opens, closes = job.window(instance.rules)
            what = f"{listed(sites)}: the {job.visits} visits" + (f" for {job.name}" if job.name else "")
            if math.isinf(closes):
                cause = "need a window with an end. Set a closing time, or a length for the shift."
            else:
                cause = (
                    f"do not fit between {instance.rules.clock(opens)} and {instance.rules.clock(closes)} "
                    f"with {job.spacing:g} min between them. Widen the window, or lower visits or spacing."
                )
            yield Violation("slots", f"{what} {cause}")


def _missing_times(instance: Instance) -> Iterator[Violation]:
    if instance.unmeasured:
        yield Violation(
            "no_travel_times",
            f"There are no road times yet for {listed(instance.unmeasured)}. "
            "Fetch them from a street file or a server.",
        )
    elif isinstance(instance.travel, Matrix):
        missing = [site for site in instance.sites if site.id not in instance.travel.row_of]
        if missing:
            yield Violation(
                "no_travel_times",
                f"The matrix has no travel times for {listed(missing)}. "
                "Load a matrix that has them, or delete these sites.",
            )
        else:
            yield from cut_off(instance)
