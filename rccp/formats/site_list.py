"""A site list: a header, and a row for each site, or for each of a customer's jobs."""

from ..errors import InputError
from ..model import Instance, Job, Project, Site
from ..travel import GreatCircle, Matrix
from .columns import COLUMNS, Column, column_named
from .site_rows import Mapping, sites_of
from .source import Source
from .spreadsheet import HEADER_DEPTH, Cell, Row, Sheet, csv_bytes, split_rows
from .text import shown

_PLAIN_SITE = Site("1", 0, 0)


def recognises(source: Source) -> bool:
    top = _split(source).rows[:HEADER_DEPTH]
    return any(_header_worth(row.cells) for row in top)


def read(source: Source) -> Project:
    return Project(interpret(_split(source), source.matrix).replace(name=source.title))


def write(project: Project) -> bytes:
    """A layout's coordinates are left out: they are no places, and would pass for some."""
    instance = project.instance
    columns = [column for column in COLUMNS if column.coordinates in ("", instance.coordinates)]
    jobs = [(site, job) for site in instance.sites for job in site.jobs[: 1 if site.is_depot else None]]
    cells = {column: [_cell(site, job, column) for site, job in jobs] for column in columns}
    columns = [c for c in columns if not c.optional or any(cell is not None for cell in cells[c])]
    rows = zip(*(cells[column] for column in columns), strict=True)
    return csv_bytes([[column.name for column in columns], *map(list, rows)])


def _cell(site: Site, job: Job, column: Column) -> Cell:
    owner, plain = (job, _PLAIN_SITE.jobs[0]) if column.of_job else (site, _PLAIN_SITE)
    value: Cell = getattr(owner, column.field)
    return None if column.optional and value == getattr(plain, column.field) else value


def _split(source: Source) -> Sheet:
    return split_rows(source.text, source.name, _header_worth)


def _header_worth(cells: list[str]) -> int:
    return len({column_named(cell) for cell in cells} - {None})


def interpret(sheet: Sheet, matrix: Matrix | None = None) -> Instance:
    """The sites of a sheet. With a matrix they need no coordinates, and are then all at the origin."""
    header = max(sheet.rows[:HEADER_DEPTH], key=lambda row: _header_worth(row.cells), default=Row(1, []))
    rows = [row for row in sheet.rows if row.number > header.number and row.cells != header.cells]
    mapping = _mapping(sheet.name, header, rows)
    coordinates = _coordinates(mapping)
    if not coordinates and (matrix is None or not mapping or any(column.coordinates for column in mapping)):
        raise InputError(
            f"{sheet.name}, row {header.number}: the coordinates are missing. Head their columns x and y, or "
            f"lat and lon; or give a travel time matrix. This row reads {shown(', '.join(header.cells), 80)}."
        )
    mapping = {column: index for column, index in mapping.items() if column.coordinates in ("", coordinates)}
    sites = sites_of(sheet, header, rows, mapping)
    if coordinates == "geographic":
        return Instance(sites, travel=GreatCircle(), coordinates="geographic")
    return Instance(sites, coordinates="plane" if coordinates else "layout")


def _mapping(name: str, header: Row, rows: list[Row]) -> Mapping:
    """Columns that are empty throughout count as absent."""
    mapping: Mapping = {}
    for index, cell in enumerate(header.cells):
        column = column_named(cell)
        if column is None or (rows and not any(row.cell(index) for row in rows)):
            continue
        first = mapping.setdefault(column, index)
        if any(row.cell(first) != row.cell(index) for row in rows):
            raise InputError(
                f"{name}, row {header.number}: columns {first + 1} and {index + 1} both stand for "
                f"{column.name}. Rename or remove one of them."
            )
    return mapping


def _coordinates(mapping: Mapping) -> str:
    kinds = [column.coordinates for column in mapping]
    return next((kind for kind in ("geographic", "plane") if kinds.count(kind) == 2), "")
