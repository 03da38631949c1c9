"""Visits that no guard can make, even one who has nothing else to do."""

import math
from collections.abc import Iterator

import numpy as np

from ..model.crew import skill_set
from ..model.violation import Violation, listed
from .phrases import named, span, when
from .relaxed import is_uniform, narrowed_chain
from .tightening import TightWindows


def impossible_visits(windows: TightWindows) -> Iterator[Violation]:
    """One obstacle for each cause. It gives the figures of its first visit, and names the others.

    The windows must not have been narrowed by gaps.
    """
    left = np.flatnonzero(~windows.possible.any(axis=0))
    if not len(left):
        return
    allowed, opens, closes, margin = windows.allowed, windows.opens, windows.closes, windows.margin
    arrivals = np.where(allowed, windows.leaves + windows.out, np.inf).min(axis=0)
    trips = np.where(allowed, windows.out + windows.back, np.inf).min(axis=0)
    on_duty = allowed & (windows.leaves <= closes + margin) & (windows.dues >= opens - margin)
    (groups, qualified), shift = windows.relaxed.access, windows.night.rules.shift
    for rule, applies, explain in (
        ("outside_shift", (opens > shift + margin) | (closes < -margin), _outside_shift),
        ("skills", ~qualified.any(axis=1)[groups], _nobody_skilled),
        ("tied_depot", ~allowed.any(axis=0), _no_guard_with_keys),
        ("off_duty", ~on_duty.any(axis=0), _nobody_on_duty),
        ("unreachable", np.isinf(trips), _no_way),
        ("too_far", (arrivals > closes + margin) & (closes < shift), _arrives_late),
        ("no_return", np.ones(len(trips), dtype=np.bool_), _returns_late),
    ):
        found, left = left[applies[left]].tolist(), left[~applies[left]]
        if found:
            cause, remedy = explain(windows, found[0])
            others = [windows.duties[visit] for visit in found[1:]]
            also = f" The same goes for {named(others)}." if others else ""
            yield Violation(rule, f"{cause}{also} {remedy}", visit=windows.night.visits[found[0]])


def impossible_chains(windows: TightWindows) -> Iterator[Violation]:
    """Customers whose visits can each be made, but not in their order and with their gaps."""
    night, limits = windows.night, zip(windows.earliest.tolist(), windows.latest.tolist(), strict=True)
    if not night.chains:
        return
    duties = {
        visit: duty.within(*own) for (visit, duty), own in zip(night.duties.items(), limits, strict=True)
    }
    possible = {visit for visit, can in zip(night.visits, windows.possible.any(axis=0), strict=True) if can}
    unfit = [c for c in night.chains if possible.issuperset(c) and not narrowed_chain(night, c, duties)]
    for ordered, rule, cause, remedy in (
        (
            False,
            "gap",
            "keep the gaps between the visits to",
            "Widen the window, or change the visits or the gaps.",
        ),
        (
            True,
            "job_order",
            "do the jobs in their order at",
            "Check their order, their windows and their gaps.",
        ),
    ):
        if chains := [chain for chain in unfit if (chain[0].job != chain[-1].job) == ordered]:
            sites = listed([night.site(chain[0].customer) for chain in chains])
            yield Violation(rule, f"There is no time to {cause} {sites}. {remedy}", visit=chains[0][0])


def _outside_shift(windows: TightWindows, visit: int) -> tuple[str, str]:
    duty, rules = windows.duties[visit], windows.night.rules
    shift = f"starts at {rules.clock(0)}"
    if math.isfinite(rules.shift):
        shift = f"runs from {rules.clock(0)} to {rules.clock(rules.shift)}"
    return (
        f"{duty.title} is to be visited {when(duty, rules)}, which is outside the shift: that {shift}.",
        "Move the window, or change the shift's start or length.",
    )


def _nobody_skilled(windows: TightWindows, visit: int) -> tuple[str, str]:
    night, duty = windows.night, windows.duties[visit]
    pinned, needs = night.pinned.get(night.visits[visit]), " and ".join(duty.job.needs)
    if pinned and any(skill_set(duty.job.needs) <= shift.skills for shift in night.classes):
        return (
            f"{duty.title} needs {needs}, but is pinned to {night.rules.guard_title(pinned)}, "
            "who lacks that.",
            "Release the pin, or give that guard the skill.",
        )
    return (
        f"{duty.title} needs {needs}, and no guard on duty has {'all of ' * (len(duty.job.needs) > 1)}that.",
        "Add it to a guard's skills in the crew, or take it off the job.",
    )


def _no_guard_with_keys(windows: TightWindows, visit: int) -> tuple[str, str]:
    night, duty = windows.night, windows.duties[visit]
    if not duty.site.depot:
        return (
            f"No guard{_who(windows, visit)} can go out to {duty.title}: their depots may have none.",
            "Raise a depot's most guards.",
        )
    depot = night.site(duty.site.depot)
    if is_uniform(night) or depot.max_guards == 0:
        return (
            f"The keys of {duty.title} are at {depot.title}, which may have no guard.",
            "Raise that depot's most guards, or move the keys.",
        )
    return (
        f"The keys of {duty.title} are at {depot.title}, where no guard{_who(windows, visit)} starts.",
        "Let such a guard start there, or move the keys.",
    )


def _nobody_on_duty(windows: TightWindows, visit: int) -> tuple[str, str]:
    duty, rules = windows.duties[visit], windows.night.rules
    keys = f" from {_source(windows, visit)}" if duty.site.depot else ""
    skills = ", or give the skill to a guard who is on duty then" * bool(duty.job.needs)
    return (
        f"{duty.title} is to be visited {when(duty, rules)}, but no guard{_who(windows, visit)}{keys} is on "
        "duty then.",
        f"Move the window, or change a guard's hours{skills}.",
    )


def _no_way(windows: TightWindows, visit: int) -> tuple[str, str]:
    return (
        f"No way leads from {_source(windows, visit)} to {windows.duties[visit].title} and back.",
        "Fill in the missing travel times, or move the keys.",
    )


def _arrives_late(windows: TightWindows, visit: int) -> tuple[str, str]:
    duty, rules = windows.duties[visit], windows.night.rules
    arrival = (windows.leaves[:, 0] + windows.out[:, visit])[windows.allowed[:, visit]].min()
    return (
        f"No guard{_who(windows, visit)} can reach {duty.title} in time: the visit must begin by "
        f"{rules.clock(duty.closes)}, but from {_source(windows, visit)} nobody is there before "
        f"{rules.clock(arrival)}.",
        "Widen the window, start the shift earlier, or "
        + ("move the keys." if duty.site.depot else "add a depot nearby."),
    )


def _returns_late(windows: TightWindows, visit: int) -> tuple[str, str]:
    duty, rules = windows.duties[visit], windows.night.rules
    starts, allowed, dues = windows.starts[:, visit], windows.allowed[:, visit], windows.dues[:, 0]
    if duty.closes < rules.shift:
        allowed = allowed & (starts <= duty.closes + windows.margin)
    backs = starts + duty.job.service + windows.back[:, visit]
    if not (rows := np.flatnonzero(allowed & np.isfinite(backs))).size:
        return (
            f"No way leads back from {duty.title} to a depot from which it can be reached in time.",
            "Fill in the missing travel times, or widen the window.",
        )
    row = rows[(backs[rows] - dues[rows]).argmin()]
    remedies = ["Lengthen the shift"]
    remedies += ["open the window earlier"] * (duty.opens > 0)
    remedies += ["shorten the time on site"] * (duty.job.service > 0)
    home = f"back at {_source(windows, visit)}" if is_uniform(windows.night) else "done"
    return (
        f"No guard{_who(windows, visit)} can visit {duty.title} and be {home} by the shift's end at "
        f"{rules.clock(dues[row])}: that takes at least {span(backs[row] - windows.leaves[row, 0])}, until "
        f"{rules.clock(backs[row])}.",
        f"{', '.join(remedies)}, or " + ("move the keys." if duty.site.depot else "add a depot nearby."),
    )


def _who(windows: TightWindows, visit: int) -> str:
    """What narrows "no guard" down to those who may make the visit."""
    night, needs = windows.night, windows.duties[visit].job.needs
    if night.visits[visit] in night.pinned and not is_uniform(night):
        return " to whom it is pinned"
    return f" with {' and '.join(needs)}" if needs else ""


def _source(windows: TightWindows, visit: int) -> str:
    night, keys = windows.night, windows.duties[visit].site.depot
    if keys:
        return f"{night.site(keys).title}, which holds its keys,"
    return "a depot" if is_uniform(night) else "where the guards start"
