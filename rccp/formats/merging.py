"""Adding imported sites to a project that has some."""

from ..errors import InputError
from ..model import Project, Site
from ..travel import Matrix, Roads
from .findings import Finding, Imported
from .site_rows import free_id
from .text import shown

_KINDS = {"plane": "x and y on a plane", "geographic": "latitude and longitude", "layout": "no coordinates"}


def merge(project: Project, imported: Imported) -> tuple[Project, tuple[Finding, ...]]:
    """The project with the sites added, and what adding them brought up. Rules and plan stay.

    Sites that cannot join at all raise `InputError`.
    """
    instance, new = project.instance, imported.project
    if not instance.sites and not project.unplaced:
        if instance.coordinates != new.instance.coordinates or type(instance.travel) is Matrix:
            instance = instance.replace(coordinates=new.instance.coordinates, travel=new.instance.travel)
    elif new.instance.sites and instance.coordinates != new.instance.coordinates:
        raise InputError(
            f"The list has {_KINDS[new.instance.coordinates]}, but the document's sites have "
            f"{_KINDS[instance.coordinates]}. Replace the sites instead, or change the columns' meanings."
        )
    row_of = {id_: row for row, id_ in reversed(imported.site_of_row.items())}
    known = {site.id: site for site in (*instance.sites, *project.unplaced)}
    incoming = {site.id: site for site in (*new.instance.sites, *new.unplaced)}
    findings: list[Finding] = []
    renamed: dict[str, str] = {}
    taken = known.keys() | incoming.keys()
    for id_ in filter(known.__contains__, incoming):
        row = row_of.get(id_)
        if known[id_] == incoming[id_]:
            outcome = "is in the document already, and is not added again"
        else:
            renamed[id_] = free_id(id_, taken)
            taken.add(renamed[id_])
            outcome = f"has an id that the document uses, and is added as {shown(renamed[id_])}"
        findings.append(Finding(row, "repeated_id", f"Row {row}: {incoming[id_].title} {outcome}."))

    def added(sites: tuple[Site, ...]) -> tuple[Site, ...]:
        return tuple(
            site.replace(id=renamed.get(site.id, site.id), depot=renamed.get(site.depot, site.depot))
            for site in sites
            if site.id in renamed or site.id not in known
        )

    sites = added(new.instance.sites)
    if isinstance(instance.travel, Matrix) and not isinstance(instance.travel, Roads):
        for site in sites:
            if site.id not in instance.travel.row_of:
                message = (
                    f"{site.title} is not in the travel time matrix. Load one that has it before solving."
                )
                findings.append(Finding(row_of.get(site.id), "travel", message))
    instance = instance.replace(sites=instance.sites + sites, name=instance.name or new.instance.name)
    return project.replace(instance=instance, unplaced=project.unplaced + added(new.unplaced)), tuple(
        findings
    )
