"""Small changes without a new plan. Stops that are not concerned stay with their guards, in their order."""

from ..errors import InputError
from ..model import Instance, Project
from ..model.violation import counted
from .draft import Draft
from .effort import most_to_place, require_placeable
from .sharing import share_out


def insert_missing(project: Project) -> tuple[Project, list[str]]:
    """Fit in each visit that is on no route. Also returns what changed, a sentence for each visit."""
    draft = Draft(project)
    served = draft.guard_of()
    missing = [visit for visit in draft.instance.visits if visit not in served]
    require_placeable(len(missing), draft)
    changes = share_out(draft, missing)
    return draft.finish(), changes


def send_away(project: Project, guard: int) -> tuple[Project, list[str]]:
    """Take a guard off duty and share out that guard's stops. The guard's pins and lock rest meanwhile."""
    draft, rules = Draft(project), project.instance.rules
    if guard not in rules.present or len(rules.present) == 1:
        raise InputError(f"{rules.guard_title(guard)} is off duty already, or is the only guard on duty.")
    stops = draft.stops.pop(guard, [])
    changes = _resting(project.instance, guard)
    draft.instance = draft.instance.replace(rules=rules.replace(away=tuple(sorted({*rules.away, guard}))))
    if len(stops) > most_to_place(draft):
        left = f"{counted(len(stops), 'stop')} are too many to share out one by one, and stay unserved."
        return draft.finish(), [*changes, f"{left} Solve to place them."]
    changes += share_out(draft, stops)
    return draft.finish(), changes


def _resting(instance: Instance, guard: int) -> list[str]:
    """A sentence about the pins and the lock of a guard who is going away, if there are any."""
    pins = sum(holder == guard for holder in instance.night.pinned.values())
    held = [counted(pins, "pin")] * (pins > 0) + ["the locked route"] * (guard in instance.night.locked)
    title = instance.rules.guard_title(guard)
    return [f"Set aside until {title} is back: {' and '.join(held)}."] if held else []


def bring_back(project: Project, guard: int) -> Project:
    """Put a guard on duty again, with their pins and lock. The plan is out of date until it is solved."""
    instance, rules = project.instance, project.instance.rules
    own = {stop for route in instance.locked if route.guard == guard for stop in route.stops}
    for other in instance.night.locked.values():
        if other.guard != guard and own.intersection(other.stops):
            raise InputError(
                f"The locked route of {rules.guard_title(guard)} has stops that are now locked with "
                f"{rules.guard_title(other.guard)}. Unlock that route first."
            )
    rules = rules.replace(away=tuple(other for other in rules.away if other != guard))
    return project.replace(instance=instance.replace(rules=rules))
