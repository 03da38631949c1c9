"""Which rules an instance uses, so that a report shows no figure that would say nothing. No Qt here."""

from collections.abc import Iterator

from rccp.model import Instance, Job, Rules


def _jobs(instance: Instance) -> Iterator[Job]:
    return (job for site in instance.customers for job in site.jobs)


def has_windows(instance: Instance) -> bool:
    """Repeat visits have their slots, even if their job has no window."""
    return any(job.opens or job.closes or job.visits > 1 for job in _jobs(instance))


def has_clock(instance: Instance) -> bool:
    """Whether times of day mean something, as opposed to minutes from leaving the depot."""
    rules = instance.rules
    return rules.start != Rules().start or rules.max_duration is not None or has_windows(instance)


def has_service(instance: Instance) -> bool:
    return any(job.service for job in _jobs(instance))


def has_jobs(instance: Instance) -> bool:
    return any(job.name for job in _jobs(instance)) or len(instance.visits) > len(instance.customers)


def has_priorities(instance: Instance) -> bool:
    return len({job.priority for job in _jobs(instance)}) > 1


def has_guard_names(instance: Instance) -> bool:
    return any(instance.rules.guard_names[: instance.rules.guards])


def has_pins(instance: Instance) -> bool:
    """Or locked routes."""
    return bool(instance.night.guard_of)


def given_pins(instance: Instance) -> str:
    """To follow a claim about the best possible plan, which pins and locks restrict."""
    return ", given the pins and locks" if has_pins(instance) else ""


def has_notes(instance: Instance) -> bool:
    return any(site.notes for site in instance.sites)


def is_balanced(instance: Instance) -> bool:
    return instance.rules.balanced
