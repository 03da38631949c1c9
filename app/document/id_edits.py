"""Giving a site another id. All that named it follows, so the plan and its bound hold as before."""

from collections.abc import Iterable

from msgspec.structs import replace

from rccp import InputError
from rccp.model import Project, Site
from rccp.travel import Matrix

from . import Document
from .references import crew_places, known_ids, redirected


def change_id(document: Document, old: str, new: str) -> None:
    new = " ".join(new.split())
    if new == old:
        return
    _require_free(document.project, new)
    document.settle()  # so that a running solve's plan follows too
    selection = document.selection
    document.edit("Change id", _with_id(document.project, old, new))
    document.select(new if id_ == old else id_ for id_ in selection)


def _require_free(project: Project, id_: str) -> None:
    if not id_:
        raise InputError("A site needs an id.")
    for site in (*project.instance.sites, *project.unplaced):
        if site.id == id_:
            raise InputError(f"{site.title} has that id. Give each site its own.")
    if id_ in known_ids(project):
        raise InputError(
            f"A plan, a pin, a key or the travel times still know another site as {id_}. Choose another id."
        )


def _with_id(project: Project, old: str, new: str) -> Project:
    def follow(id_: str) -> str:
        return new if id_ == old else id_

    def sites(some: Iterable[Site]) -> tuple[Site, ...]:
        return tuple(
            site.replace(id=follow(site.id), depot=follow(site.depot))
            if old in (site.id, site.depot)
            else site
            for site in some
        )

    is_awaited = new in crew_places(project.instance.rules)  # guards gain a place, which is a change
    changed = redirected(project, lambda visit: visit.replace(customer=follow(visit.customer)), follow)
    travel = changed.instance.travel
    if isinstance(travel, Matrix):
        travel = replace(travel, ids=tuple(map(follow, travel.ids)))
    rules = project.instance.rules
    crew = tuple(
        guard.replace(
            origin=follow(guard.origin), destination=guard.destination and follow(guard.destination)
        )
        for guard in rules.crew
    )
    instance = changed.instance.replace(
        sites=sites(project.instance.sites), rules=rules.replace(crew=crew), travel=travel
    )
    return changed.replace(
        instance=instance,
        unplaced=sites(project.unplaced),
        doubts=tuple(doubt.replace(site=follow(doubt.site)) for doubt in project.doubts),
        solved_for=instance.fingerprint if project.is_current and not is_awaited else project.solved_for,
    )
