"""The edits that map, table and menus share. Each is one undo step, and raises `InputError` if refused."""

from collections.abc import Collection, Mapping
from typing import Any, Literal

from rccp.model import Instance, Site
from rccp.model.violation import counted

from .document import Document


def add_site(document: Document, x: float, y: float, type_: Literal["customer", "depot"]) -> Site:
    instance = document.instance
    site = Site(_unused_id(document), x, y, type_)
    document.edit_instance(f"Add {type_}", instance.replace(sites=(*instance.sites, site)))
    return site


def delete_sites(document: Document, ids: Collection[str]) -> None:
    instance = document.instance
    kept = tuple(site for site in instance.sites if site.id not in ids)
    document.edit_instance(f"Delete {counted(len(ids), 'site')}", instance.replace(sites=kept))


def move_sites(document: Document, places: Mapping[str, tuple[float, float]]) -> None:
    moved = {id_: document.instance.site(id_).replace(x=x, y=y) for id_, (x, y) in places.items()}
    document.edit_instance(f"Move {counted(len(moved), 'site')}", _with_sites(document.instance, moved))


def change_sites(
    document: Document, text: str, ids: Collection[str], *, merge: bool = False, **changes: Any
) -> None:
    """Set the same fields on several sites: `change_sites(document, "Make depot", ids, type="depot")`.

    With `merge`, successive changes of the same kind to the same sites are one undo step.
    """
    changed = {id_: document.instance.site(id_).replace(**changes) for id_ in ids}
    merge_key = f"{text} {sorted(ids)}" if merge else ""
    document.edit_instance(text, _with_sites(document.instance, changed), merge_key)


def change_rules(document: Document, text: str, **changes: Any) -> None:
    """Successive changes of the same rules, as from a spin box, are one undo step."""
    instance = document.instance
    document.edit_instance(text, instance.replace(rules=instance.rules.replace(**changes)), merge_key=text)


def _with_sites(instance: Instance, changed: Mapping[str, Site]) -> Instance:
    return instance.replace(sites=tuple(changed.get(site.id, site) for site in instance.sites))


def _unused_id(document: Document) -> str:
    """The next number. Ids that the plan or a matrix still knows are not used again."""
    instance, plan = document.instance, document.project.plan
    taken = {*instance.index_of, *getattr(instance.travel, "ids", ())}
    for route in plan.routes if plan else ():
        taken.update((route.depot, *(stop.customer for stop in route.stops)))
    return str(1 + max((int(id_) for id_ in taken if id_.isdecimal() and len(id_) < 19), default=0))
