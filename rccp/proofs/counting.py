"""How many routes a plan can have, going by counts alone: guards, stops and depot staffing."""

from collections import Counter
from collections.abc import Iterator

from ..model.night import Night
from ..model.violation import Violation, counted, listed


def route_range(night: Night) -> range:
    """The numbers of routes for which all counts work out."""
    rules, visits = night.rules, len(night.visits)
    fewest = max(
        1 if rules.at_most else night.most_routes,
        sum(depot.min_guards for depot in night.depots),
        -(-visits // (rules.max_stops or max(visits, 1))),
    )
    return range(fewest, min(night.most_routes, _depot_room(night), visits // rules.min_stops) + 1)


def _depot_room(night: Night) -> int:
    """How many guards the depots have room for, and those who start at home."""
    named = Counter(shift.origin for shift in night.shifts.values())
    free, room = named.pop("", 0), 0
    for depot in night.depots:
        wanting = free + named.pop(depot.id, 0)
        room += wanting if depot.max_guards is None else min(depot.max_guards, wanting)
    return room + named.total()


def contradictory_counts(night: Night) -> Iterator[Violation]:
    """The first reason, if any, why the counts allow no plan."""
    for test in (_nobody, _crossed_limits, _staffing, _named_depots, _too_few_visits, _too_many_visits):
        if found := next(test(night), None):
            yield found
            return


def _nobody(night: Night) -> Iterator[Violation]:
    if not night.shifts:
        yield Violation("pins", "Every guard is away. Bring one back, or add a guard.")


def _crossed_limits(night: Night) -> Iterator[Violation]:
    rules = night.rules
    if rules.max_stops is not None and rules.max_stops < rules.min_stops:
        yield Violation(
            "stops",
            f"A route must have at least {counted(rules.min_stops, 'stop')} but at most {rules.max_stops}. "
            "Lower the least or raise the most.",
        )
    for depot in night.depots:
        if depot.max_guards is not None and depot.max_guards < depot.min_guards:
            yield Violation(
                "staffing",
                f"{depot.title} must have at least {counted(depot.min_guards, 'guard')} but at most "
                f"{depot.max_guards}. Lower the least or raise the most.",
            )


def _staffing(night: Night) -> Iterator[Violation]:
    rules = night.rules
    asked, room = sum(depot.min_guards for depot in night.depots), _depot_room(night)
    if asked > night.most_routes:
        yield Violation(
            "staffing",
            f"The depots need {counted(asked, 'guard')} between them, but you have {night.most_routes}. "
            "Add guards, or lower a depot's least number.",
        )
    if room == 0:
        yield Violation("staffing", "No depot may have a guard. Raise the most guards of one of them.")
    if room < night.most_routes and not rules.at_most:
        yield Violation(
            "staffing",
            f"The depots have room for {counted(room, 'guard')}, but {night.most_routes} must go out. "
            "Raise a depot's most guards, use fewer guards, or let guards stay idle.",
        )


def _named_depots(night: Night) -> Iterator[Violation]:
    """The depots' staffing against the guards who are to start at a certain place."""
    named = Counter(shift.origin for shift in night.shifts.values())
    for depot in night.depots:
        if depot.max_guards is not None and named[depot.id] > depot.max_guards and not night.rules.at_most:
            yield Violation(
                "staffing",
                f"{counted(named[depot.id], 'guard')} must start at {depot.title}, which has room for "
                f"{depot.max_guards}. Raise its most guards, or let guards stay idle.",
            )
    short = [depot for depot in night.depots if depot.min_guards > named[depot.id]]
    if sum(depot.min_guards - named[depot.id] for depot in short) > named[""]:
        yield Violation(
            "staffing",
            f"Too few of the crew may start at {listed(short)}. Change where guards start, or lower a "
            "depot's least number.",
        )


def _too_few_visits(night: Night) -> Iterator[Violation]:
    rules, visits = night.rules, len(night.visits)
    working = max(1, sum(depot.min_guards for depot in night.depots)) if rules.at_most else night.most_routes
    needed, most = working * rules.min_stops, visits // rules.min_stops
    if visits < needed:
        noun = "customer" if visits == len(night.customers) else "visit"
        remedy = f"Add {counted(needed - visits, noun)}"
        remedy += f", or use at most {counted(most, 'guard')}." if most else ", or allow fewer stops."
        yield Violation(
            "too_few_customers",
            f"Each guard makes at least {counted(rules.min_stops, 'stop')}, so {counted(needed, noun)} "
            f"are needed for {counted(working, 'guard')}. {remedy}",
        )


def _too_many_visits(night: Night) -> Iterator[Violation]:
    rules, visits, routes = night.rules, len(night.visits), route_range(night)
    if routes:
        return
    if routes.start > min(night.most_routes, _depot_room(night)):
        remedy = "Add guards" if routes.start > night.most_routes else "Raise a depot's most guards"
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
