"""Why the dispatcher's pins and locked routes can leave no plan."""

from collections import Counter
from collections.abc import Iterator

from ..instance import Instance
from ..plan import Plan
from ..route_rules import broken_on
from ..schedule import schedule
from ..violation import Violation, counted, listed


def contradictory_pins(instance: Instance) -> Iterator[Violation]:
    rules, depots = instance.rules, {depot.id for depot in instance.depots}
    for guard, count in sorted(Counter(instance.guard_of.values()).items()):
        title = rules.guard_title(guard)
        sites = [
            instance.duties[visit].site for visit, holder in instance.guard_of.items() if holder == guard
        ]
        if guard in rules.away:
            yield _pins(f"{listed(sites)} must stay with {title}, who is away.")
        elif guard > rules.guards:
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
    for pin in instance.pins:
        if pin.visit in instance.duties and (
            pin.guard in instance.locked_routes or pin.visit in instance.locked_visits
        ):
            route = instance.locked_routes.get(pin.guard)
            if route is None or pin.visit not in route.stops:
                pinned = f"{instance.duties[pin.visit].title} is pinned to {rules.guard_title(pin.guard)}"
                yield _pins(f"{pinned}, which a locked route rules out.")
    locked = tuple(instance.locked_routes.values())
    for route in locked:
        if route.depot not in depots:
            yield _pins(
                f"{rules.guard_title(route.guard)} is locked to start at {route.depot}, which is no depot."
            )
    for depot in instance.depots:
        if (
            depot.max_guards is not None
            and sum(route.depot == depot.id for route in locked) > depot.max_guards
        ):
            yield _pins(f"More locked routes start at {depot.title} than its most of {depot.max_guards}.")
    for times in schedule(instance, Plan(locked)):
        for broken in broken_on(instance, times):
            yield _pins(f"A locked route breaks a rule. {broken}")


def _pins(cause: str) -> Violation:
    return Violation("pins", f"{cause} Release the pin or the lock, or change the rule.")
