"""Why the dispatcher's pins and locked routes can leave no plan."""

from collections import Counter
from collections.abc import Iterator

from ..instance import Instance
from ..plan import Plan
from ..route_rules import broken_on
from ..schedule import schedule
from ..site import Site
from ..violation import Violation, counted, listed


def contradictory_pins(instance: Instance) -> Iterator[Violation]:
    rules, depots = instance.rules, {depot.id for depot in instance.depots}
    sites_of: dict[int, list[Site]] = {}
    for visit, guard in instance.guard_of.items():
        sites_of.setdefault(guard, []).append(instance.duties[visit].site)
    for guard, sites in sorted(sites_of.items()):
        title, count = rules.guard_title(guard), len(sites)
        if guard > rules.guards:
            yield _pins(
                f"{listed(sites)} must stay with {title}, but you have {counted(rules.guards, 'guard')}."
            )
        elif rules.max_stops is not None and count > rules.max_stops:
            yield _pins(
                f"{counted(count, 'stop')} must stay with {title}, but the most is {rules.max_stops}."
            )
        elif len(keys := {site.depot: site for site in sites if site.depot}) > 1:
            yield _pins(
                f"{listed(list(keys.values()))} must stay with {title}, but different depots hold the keys."
            )
    for visit, guard in instance.pinned.items():
        on_a_locked_route = visit in instance.locked_visits
        if on_a_locked_route and instance.guard_of[visit] == guard:
            continue
        if on_a_locked_route or guard in instance.locked_routes:
            pinned = f"{instance.duties[visit].title} is pinned to {rules.guard_title(guard)}"
            yield _pins(f"{pinned}, which a locked route rules out.")

    locked = tuple(instance.locked_routes.values())
    for route in locked:
        if route.depot not in depots:
            yield _pins(
                f"{rules.guard_title(route.guard)} is locked to start at {route.depot}, which is no depot."
            )
    sent = Counter(route.depot for route in locked)
    for depot in instance.depots:
        if depot.max_guards is not None and sent[depot.id] > depot.max_guards:
            yield _pins(f"More locked routes start at {depot.title} than its most of {depot.max_guards}.")
    for times in schedule(instance, Plan(locked)):
        for broken in broken_on(instance, times):
            yield _pins(f"A locked route breaks a rule. {broken}")


def _pins(cause: str) -> Violation:
    return Violation("pins", f"{cause} Release the pin or the lock, or change the rule.")
