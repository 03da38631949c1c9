"""Plans, pins and locks name sites by id, jobs by place and guards by number. Here they follow a change."""

from collections.abc import Callable, Iterable, Mapping

from rccp.model import Plan, Project, Route, Rules, Visit
from rccp.travel import Matrix


def known_ids(project: Project) -> set[str]:
    """Those of the sites, placed or not, and of former sites that a plan, a pin or a matrix still names."""
    instance = project.instance
    plans = list(filter(None, (project.plan, *project.nights, *(kept.plan for kept in project.kept))))
    ids = {id_ for site in (*instance.sites, *project.unplaced) for id_ in (site.id, site.depot) if id_}
    ids.update(instance.travel.ids if isinstance(instance.travel, Matrix) else ())
    ids.update(pin.visit.customer for pin in instance.pins)
    ids.update(visit.customer for plan in plans for visit in plan.unserved)
    for route in (*instance.locked, *(route for plan in plans for route in plan.routes)):
        ids.update((route.depot, *(stop.customer for stop in route.stops)))
    return ids


def crew_places(rules: Rules) -> set[str]:
    """The ids at which guards are to start or end, whether or not there are such sites."""
    return {place for guard in rules.crew for place in (guard.origin, guard.destination) if place}


def redirected(
    project: Project, new_visit: Callable[[Visit], Visit | None], new_depot: Callable[[str], str] = str
) -> Project:
    """With every mention of a visit or a depot replaced. A visit that becomes None is dropped."""

    def visits(old: Iterable[Visit]) -> tuple[Visit, ...]:
        return tuple(visit for visit in map(new_visit, old) if visit is not None)

    def route(old: Route) -> Route:
        stops = visits(old.stops)
        return Route(old.guard, new_depot(old.depot), stops, old.breaks * (len(stops) == len(old.stops)))

    def routes(old: Iterable[Route]) -> tuple[Route, ...]:
        return tuple(moved for moved in map(route, old) if moved.stops)

    def plan(old: Plan) -> Plan:
        return Plan(routes(old.routes), visits(old.unserved))

    instance = project.instance
    pins = tuple(pin.replace(visit=visit) for pin in instance.pins for visit in visits([pin.visit]))
    instance = instance.replace(pins=pins, locked=routes(instance.locked))
    return _with_plans(project.replace(instance=instance), plan)


def renumbered(project: Project, numbers: Mapping[int, int]) -> Project:
    """With each guard's number replaced. What belongs to a guard without a new number is dropped."""

    def routes(old: Iterable[Route]) -> tuple[Route, ...]:
        moved = (route.replace(guard=numbers[route.guard]) for route in old if route.guard in numbers)
        return tuple(sorted(moved, key=lambda route: route.guard))

    def plan(old: Plan) -> Plan:
        new = old.replace(routes=routes(old.routes))
        return old if new == old else new

    instance = project.instance
    away = tuple(sorted(numbers[guard] for guard in instance.rules.away if guard in numbers))
    instance = instance.replace(
        rules=instance.rules.replace(away=away),
        pins=tuple(pin.replace(guard=numbers[pin.guard]) for pin in instance.pins if pin.guard in numbers),
        locked=routes(instance.locked),
    )
    return _with_plans(project.replace(instance=instance), plan)


def _with_plans(project: Project, plan: Callable[[Plan], Plan]) -> Project:
    return project.replace(
        plan=None if project.plan is None else plan(project.plan),
        kept=tuple(kept.replace(plan=plan(kept.plan)) for kept in project.kept),
        nights=tuple(map(plan, project.nights)),
    )
