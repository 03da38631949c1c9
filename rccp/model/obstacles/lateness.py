"""Visits that no guard can make, even one who has nothing else to do."""

import math
from collections.abc import Iterator

import numpy as np

from ..violation import Violation
from .leeway import Leeway
from .phrases import named, span


def impossible_visits(leeway: Leeway) -> Iterator[Violation]:
    """One obstacle for each cause. It gives the figures of its first visit, and names the others."""
    left = np.flatnonzero(~leeway.possible.any(axis=0))
    if not len(left):
        return
    arrivals = np.where(leeway.allowed, leeway.out, np.inf).min(axis=0)
    trips = np.where(leeway.allowed, leeway.out + leeway.back, np.inf).min(axis=0)
    margin, shift = leeway.margin, leeway.instance.rules.shift
    for rule, applies, explain in (
        ("outside_shift", (leeway.opens > shift + margin) | (leeway.closes < -margin), _outside_shift),
        ("tied_depot", ~leeway.allowed.any(axis=0), _no_guard_with_keys),
        ("unreachable", np.isinf(trips), _no_way),
        ("too_far", (arrivals > leeway.closes + margin) & (leeway.closes < shift), _arrives_late),
        ("no_return", np.ones(len(trips), dtype=np.bool_), _returns_late),
    ):
        found, left = left[applies[left]].tolist(), left[~applies[left]]
        if found:
            cause, remedy = explain(leeway, found[0])
            others = [leeway.duties[visit] for visit in found[1:]]
            also = f" The same goes for {named(others)}." if others else ""
            yield Violation(rule, f"{cause}{also} {remedy}", visit=leeway.instance.visits[found[0]])


def _outside_shift(leeway: Leeway, visit: int) -> tuple[str, str]:
    duty, rules = leeway.duties[visit], leeway.instance.rules
    window = f"at {rules.clock(duty.opens)} or later"
    if duty.job.closes:
        window = f"between {rules.clock(duty.opens)} and {rules.clock(duty.closes)}"
    shift = f"starts at {rules.clock(0)}"
    if math.isfinite(rules.shift):
        shift = f"runs from {rules.clock(0)} to {rules.clock(rules.shift)}"
    return (
        f"{duty.title} is to be visited {window}, which is outside the shift: that {shift}.",
        "Move the window, or change the shift's start or length.",
    )


def _no_guard_with_keys(leeway: Leeway, visit: int) -> tuple[str, str]:
    duty = leeway.duties[visit]
    depot = leeway.instance.site(duty.site.depot)
    return (
        f"The keys of {duty.title} are at {depot.title}, which may have no guard.",
        "Raise that depot's most guards, or move the keys.",
    )


def _no_way(leeway: Leeway, visit: int) -> tuple[str, str]:
    return (
        f"No way leads from {_source(leeway, visit)} to {leeway.duties[visit].title} and back.",
        "Fill in the missing travel times, or move the keys.",
    )


def _arrives_late(leeway: Leeway, visit: int) -> tuple[str, str]:
    duty, rules = leeway.duties[visit], leeway.instance.rules
    arrival = leeway.out[leeway.allowed[:, visit], visit].min()
    return (
        f"No guard can reach {duty.title} in time: the visit must begin by {rules.clock(duty.closes)}, but "
        f"from {_source(leeway, visit)} nobody is there before {rules.clock(arrival)}.",
        "Widen the window, start the shift earlier, or "
        + ("move the keys." if duty.site.depot else "add a depot nearby."),
    )


def _returns_late(leeway: Leeway, visit: int) -> tuple[str, str]:
    duty, rules = leeway.duties[visit], leeway.instance.rules
    out, allowed = leeway.out[:, visit], leeway.allowed[:, visit]
    if duty.closes < rules.shift:
        allowed = allowed & (out <= duty.closes + leeway.margin)
    back = (np.maximum(out, duty.opens) + duty.job.service + leeway.back[:, visit])[allowed].min()
    if math.isinf(back):
        return (
            f"No way leads back from {duty.title} to a depot from which it can be reached in time.",
            "Fill in the missing travel times, or widen the window.",
        )
    remedies = ["Lengthen the shift"]
    remedies += ["open the window earlier"] * (duty.opens > 0)
    remedies += ["shorten the time on site"] * (duty.job.service > 0)
    return (
        f"No guard can visit {duty.title} and be back at {_source(leeway, visit)} by the shift's end at "
        f"{rules.clock(rules.shift)}: that takes at least {span(back)}, until {rules.clock(back)}.",
        f"{', '.join(remedies)}, or " + ("move the keys." if duty.site.depot else "add a depot nearby."),
    )


def _source(leeway: Leeway, visit: int) -> str:
    keys = leeway.duties[visit].site.depot
    return f"{leeway.instance.site(keys).title}, which holds its keys," if keys else "a depot"
