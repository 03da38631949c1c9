"""One way of reading a site list, with all that the preview shows of it. No widgets: workers run this."""

from typing import NamedTuple

from rccp import InputError, Project
from rccp.formats.lists.importing import MEANINGS, Choices, Finding, Imported, Listing, Row, merge, misfits
from rccp.model.backdrop import Backdrop

from ..widgets.settings import recall, remember


class Reading(NamedTuple):
    choices: Choices
    rows: list[Row]
    imported: Imported | None = None
    error: str = ""  # why there is no `imported`
    on_adding: tuple[Finding, ...] = ()  # what adding to the open document would bring up
    addable: bool = False
    on_replacing: tuple[Finding, ...] = ()  # the same for replacing the document's sites

    @property
    def header(self) -> Row:
        return next((row for row in self.rows if row.number == self.choices.header_row), Row(0, []))

    @property
    def consequences(self) -> list[Finding]:
        """What the list would bring up in the open document, with the way of importing where it matters."""
        both = set(self.on_adding).intersection(self.on_replacing)
        ways = ("If added", self.on_adding), ("If the sites are replaced", self.on_replacing)
        return [finding for finding in self.on_adding if finding in both] + [
            finding._replace(message=f"{way}: {finding.message}")
            for way, findings in ways
            for finding in findings
            if finding not in both
        ]

    @property
    def is_beyond_doubt(self) -> bool:
        """In the planner's own columns, with nothing to remark."""
        titles, keys = [cell.lower() for cell in self.header.cells], self.choices.columns
        own = len(titles) == len(keys) and all(  # an empty column is given no meaning
            title in MEANINGS and key in (title, "") for title, key in zip(titles, keys, strict=True)
        )
        return own and self.imported is not None and not self.imported.findings


def read(listing: Listing, choices: Choices, project: Project) -> Reading:
    """`project` is the one that is open."""
    rows: list[Row] = []
    try:
        rows = listing.rows(choices)
        imported = listing.interpret(choices)
    except InputError as error:
        return Reading(choices, rows, error=str(error))
    if not has_sites(project):
        own = imported.project.instance.rules
        unfit = misfits(imported, own if own.crew else project.instance.rules)
        return Reading(choices, rows, imported._replace(findings=(*imported.findings, *unfit)))
    reading = Reading(choices, rows, imported, on_replacing=with_sites_replaced(project, imported)[1])
    try:
        return reading._replace(on_adding=merge(project, imported)[1], addable=True)
    except InputError as error:
        return reading._replace(on_adding=(Finding(None, "ignored", str(error)),))


def guess(
    listing: Listing, sheet: str | None = None, header_row: int | None = None, encoding: str | None = None
) -> Choices:
    """The listing's own guess, unless the user has said before what the columns of this header mean."""
    choices = listing.guess(sheet, header_row, encoding)
    known = recall(_key(listing, choices), "")
    columns = tuple(known.split("|"))
    if known and all(key in MEANINGS for key in columns if key) and columns != choices.columns:
        width = len(choices.columns)
        return choices.replace(columns=(columns + ("",) * width)[:width], swap=False)
    return choices


def remember_columns(listing: Listing, choices: Choices) -> None:
    """A swap is not kept: the next list may have been mended."""
    if listing.signature(choices):
        remember(_key(listing, choices), "|".join(choices.columns))


def has_sites(project: Project) -> bool:
    return bool(project.instance.sites or project.unplaced)


def with_sites_replaced(project: Project, imported: Imported) -> tuple[Project, tuple[Finding, ...]]:
    """The project with the imported sites in place of its own, and what that brought up.

    The rules stay, and so does the backdrop if it fits the new coordinates.
    """
    alike = project.instance.coordinates == imported.project.instance.coordinates
    emptied = Project(project.instance.replace(sites=()), backdrop=project.backdrop if alike else Backdrop())
    return merge(emptied, imported)


def _key(listing: Listing, choices: Choices) -> str:
    return f"import/columns{listing.signature(choices)}"
