"""Plans, pins and locks name sites by id and jobs by place. Here they follow a change of either."""

from collections.abc import Callable, Iterable

from rccp.model import Plan, Project, Route, Visit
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


def redirected(
    project: Project, new_visit: Callable[[Visit], Visit | None], new_depot: Callable[[str], str] = str
) -> Project:
    """With every mention of a visit or a depot replaced. A visit that becomes None is dropped."""

    def visits(old: Iterable[Visit]) -> tuple[Visit, ...]:
        return tuple(visit for visit in map(new_visit, old) if visit is not None)

    def routes(old: Iterable[Route]) -> tuple[Route, ...]:
        moved = (Route(route.guard, new_depot(route.depot), visits(route.stops)) for route in old)
        return tuple(route for route in moved if route.stops)

    def plan(old: Plan) -> Plan:
        return Plan(routes(old.routes), visits(old.unserved))

    instance = project.instance
    pins = tuple(pin.replace(visit=visit) for pin in instance.pins for visit in visits([pin.visit]))
    return project.replace(
        instance=instance.replace(pins=pins, locked=routes(instance.locked)),
        plan=None if project.plan is None else plan(project.plan),
        kept=tuple(kept.replace(plan=plan(kept.plan)) for kept in project.kept),
        nights=tuple(map(plan, project.nights)),
    )
