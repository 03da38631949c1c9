"""How many routes a plan can have, going by counts alone: guards, stops and depot staffing."""

from collections.abc import Iterator

from ..instance import Instance
from ..violation import Violation, counted


def route_range(instance: Instance) -> range:
    """The numbers of routes for which all counts work out."""
    rules, visits = instance.rules, len(instance.visits)
    fewest = max(
        1 if rules.at_most else rules.guards,
        sum(depot.min_guards for depot in instance.depots),
        -(-visits // (rules.max_stops or max(visits, 1))),
    )
    return range(fewest, min(rules.guards, _depot_room(instance), visits // rules.min_stops) + 1)


def _depot_room(instance: Instance) -> int:
    guards = instance.rules.guards
    return sum(guards if depot.max_guards is None else depot.max_guards for depot in instance.depots)


def contradictory_counts(instance: Instance) -> Iterator[Violation]:
    """The first reason, if any, why the counts allow no plan."""
    for test in (_crossed_limits, _staffing, _too_few_visits, _too_many_visits):
        if found := next(test(instance), None):
            yield found
            return


def _crossed_limits(instance: Instance) -> Iterator[Violation]:
    rules = instance.rules
    if rules.max_stops is not None and rules.max_stops < rules.min_stops:
        yield Violation(
            "stops",
            f"A route must have at least {counted(rules.min_stops, 'stop')} but at most {rules.max_stops}. "
            "Lower the least or raise the most.",
        )
    for depot in instance.depots:
        if depot.max_guards is not None and depot.max_guards < depot.min_guards:
            yield Violation(
                "staffing",
                f"{depot.title} must have at least {counted(depot.min_guards, 'guard')} but at most "
                f"{depot.max_guards}. Lower the least or raise the most.",
            )


def _staffing(instance: Instance) -> Iterator[Violation]:
    rules = instance.rules
    asked, room = sum(depot.min_guards for depot in instance.depots), _depot_room(instance)
    if asked > rules.guards:
        yield Violation(
            "staffing",
            f"The depots need {counted(asked, 'guard')} between them, but you have {rules.guards}. "
            "Add guards, or lower a depot's least number.",
        )
    if room == 0:
        yield Violation("staffing", "No depot may have a guard. Raise the most guards of one of them.")
    if room < rules.guards and not rules.at_most:
        yield Violation(
            "staffing",
            f"The depots have room for {counted(room, 'guard')}, but {rules.guards} must go out. "
            "Raise a depot's most guards, use fewer guards, or let guards stay idle.",
        )


def _too_few_visits(instance: Instance) -> Iterator[Violation]:
    rules, visits = instance.rules, len(instance.visits)
    working = max(1, sum(depot.min_guards for depot in instance.depots)) if rules.at_most else rules.guards
    needed, most = working * rules.min_stops, visits // rules.min_stops
    if visits < needed:
        noun = "customer" if visits == len(instance.customers) else "visit"
        remedy = f"Add {counted(needed - visits, noun)}"
        remedy += f", or use at most {counted(most, 'guard')}." if most else ", or allow fewer stops."
        yield Violation(
            "too_few_customers",
            f"Each guard makes at least {counted(rules.min_stops, 'stop')}, so {counted(needed, noun)} "
            f"are needed for {counted(working, 'guard')}. {remedy}",
        )


def _too_many_visits(instance: Instance) -> Iterator[Violation]:
    rules, visits, routes = instance.rules, len(instance.visits), route_range(instance)
    if routes:
        return
    if routes.start > min(rules.guards, _depot_room(instance)):
        remedy = "Add guards" if routes.start > rules.guards else "Raise a depot's most guards"
        yield Violation(
            "too_many_customers",
            f"With at most {counted(rules.max_stops or 0, 'stop')} each, {counted(visits, 'visit')} take "
            f"{counted(routes.start, 'guard')}. {remedy}, or allow more stops.",
        )
    else:
        yield Violation(
            "stops",
            f"{counted(visits, 'visit')} cannot be cut into routes of {rules.min_stops} to {rules.max_stops} "
            "stops. Widen that range.",
            leaves_some=True,
        )
