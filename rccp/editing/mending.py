"""Small changes without a new plan. Stops that are not concerned stay with their guards, in their order."""

from collections import Counter

import numpy as np

from ..errors import InputError
from ..model import Instance, Project, Route, Visit
from ..model.violation import counted
from .draft import Draft
from .openings import Openings, most_to_place, require_placeable

_DEPOTS_TRIED = 8  # for a new route


def insert_missing(project: Project) -> tuple[Project, list[str]]:
    """Fit in each visit that is on no route. Also returns what changed, a sentence for each visit."""
    draft = Draft(project)
    served = draft.guard_of()
    missing = [visit for visit in draft.instance.visits if visit not in served]
    require_placeable(len(missing), *_size(draft))
    changes = _share_out(draft, missing)
    return draft.finish(), changes


def send_away(project: Project, guard: int) -> tuple[Project, list[str]]:
    """Take a guard off duty and share out that guard's stops. The guard's pins and lock rest meanwhile."""
    draft, rules = Draft(project), project.instance.rules
    if guard not in rules.present or len(rules.present) == 1:
        raise InputError(f"{rules.guard_title(guard)} is off duty already, or is the only guard on duty.")
    stops = draft.stops.pop(guard, [])
    changes = _resting(project.instance, guard)
    draft.instance = draft.instance.replace(rules=rules.replace(away=tuple(sorted({*rules.away, guard}))))
    if len(stops) > most_to_place(*_size(draft)):
        left = f"{counted(len(stops), 'stop')} are too many to share out one by one, and stay unserved."
        return draft.finish(), [*changes, f"{left} Solve to place them."]
    changes += _share_out(draft, stops)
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


def _size(draft: Draft) -> tuple[int, int]:
    """The stops of the longest route, and the routes that a visit is tried on."""
    return max(map(len, draft.stops.values()), default=0), len(draft.stops) + _DEPOTS_TRIED


def _share_out(draft: Draft, visits: list[Visit]) -> list[str]:
    """By priority, and then the tightest window first, each goes where it costs least and breaks no rule."""
    instance, rules, duties = draft.instance, draft.instance.rules, draft.instance.duties
    open_to = [guard for guard in rules.present if guard not in draft.locked]
    openings = {guard: Openings(instance, draft.route(guard)) for guard in open_to if draft.stops.get(guard)}
    longest = max((route.workload for route in openings.values()), default=0.0)
    changes = []
    for visit in sorted(visits, key=lambda v: (-duties[v].job.priority, duties[v].closes - duties[v].opens)):
        choices = []
        for guard, depot, route in _routes_for(draft, visit, open_to, openings):
            breaks, extra, place = route.best(visit)
            load = route.workload + extra + duties[visit].job.service
            if not breaks:
                choices.append((max(load, longest) if rules.balanced else 0, extra, guard, depot, place))
        if not choices:
            changes.append(f"{duties[visit].title} fits on no route, and stays unserved.")
            continue
        _, extra, guard, draft.depots[guard], place = min(choices)
        draft.stops.setdefault(guard, []).insert(place, visit)
        openings[guard] = Openings(instance, draft.route(guard))
        longest = max(longest, openings[guard].workload)
        changes.append(
            f"{duties[visit].title} goes to {rules.guard_title(guard)}, for {extra:,.1f} min more travel."
        )
    return changes


def _routes_for(
    draft: Draft, visit: Visit, open_to: list[int], openings: dict[int, Openings]
) -> list[tuple[int, str, Openings]]:
    """Guard, depot and places of each route that may take the visit; a new one too, if a stop is enough."""
    instance = draft.instance
    guards = [guard for guard in open_to if instance.night.pinned.get(visit, guard) == guard]
    routes = [(guard, draft.depots[guard], openings[guard]) for guard in guards if guard in openings]
    idle = next((guard for guard in guards if guard not in openings), None)
    if idle is not None and instance.rules.min_stops == 1:
        homes = _nearest_with_room(draft, visit)
        routes += [(idle, depot, Openings(instance, Route(idle, depot, ()))) for depot in homes]
    return routes


def _nearest_with_room(draft: Draft, visit: Visit) -> list[str]:
    """A few depots that may send one more guard, and to this visit."""
    instance, keys = draft.instance, draft.instance.site(visit.customer).depot
    sent = Counter(draft.depots[guard] for guard, stops in draft.stops.items() if stops)
    depots = [
        depot.id
        for depot in instance.depots
        if keys in ("", depot.id) and (depot.max_guards is None or sent[depot.id] < depot.max_guards)
    ]
    homes = np.array([instance.index_of[depot] for depot in depots], dtype=np.intp)
    here = np.array([instance.index_of[visit.customer]])
    trips = instance.minutes(homes, here) + instance.minutes(here, homes)
    return [depots[place] for place in trips.argsort(kind="stable")[:_DEPOTS_TRIED]]
