"""The map's sentences about sites, routes and the plan, as plain text."""

from rccp.model import RouteTimes, Site
from rccp.model.violation import counted, listed

from ..document import Document
from ..wording import minutes


def plan_note(document: Document) -> str:
    """Why the plan is not to be followed; empty if it is."""
    evaluation = document.evaluation
    if evaluation is None:
        return ""
    if evaluation.stale:
        return "These routes are out of date." + ("" if document.progress else " Solve again to update them.")
    return f"This plan breaks a rule. {evaluation.violations[0]}" if evaluation.violations else ""


def describe_sites(document: Document, sites: list[Site]) -> list[str]:
    """Lines about the first of some sites that lie on top of each other."""
    site, evaluation = sites[0], document.evaluation
    place = f"{site.y:.5f}, {site.x:.5f}" if document.instance.geographic else f"{site.x:.9g}, {site.y:.9g}"
    lines = [site.title, site.address, site.notes, "" if document.instance.coordinates == "layout" else place]
    if evaluation is not None and site.is_depot:
        lines.append(counted(evaluation.staffing[site.id], "guard") + _caveat(document))
    elif evaluation is not None:
        stops = [
            f"Guard {route.guard}, stop {order} of {len(route.stops)}, after {minutes(stop.arrival)}"
            for route in evaluation.routes
            for order, stop in enumerate(route.stops, 1)
            if stop.site.id == site.id
        ]
        lines += [stop + _caveat(document) for stop in stops] or ["On no route"]
    if len(sites) > 1:
        lines.append(f"Also here: {listed(sites[1:], 3)}")
    return [line for line in lines if line]


def describe_route(document: Document, route: RouteTimes) -> list[str]:
    return [
        f"Guard {route.guard}{_caveat(document)}",
        f"From {route.depot.title}",
        f"{counted(len(route.stops), 'stop')}, {minutes(route.travel)} of travel",
    ]


def _caveat(document: Document) -> str:
    evaluation = document.evaluation
    if evaluation is not None and evaluation.stale:
        return " (out of date)"
    return " (the plan breaks a rule)" if evaluation is not None and not evaluation.valid else ""
