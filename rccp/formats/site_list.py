"""A site list: a header, and a row for each site."""

import math
from typing import Any

from ..errors import InputError
from ..model import Instance, Project, Site
from ..travel import GreatCircle, Matrix
from .columns import COLUMNS, Column, column_named
from .numbers import Numbers
from .source import Source
from .spreadsheet import HEADER_DEPTH, Cell, Row, Sheet, csv_bytes, split_rows
from .text import shown

Mapping = dict[Column, int]  # where each column stands in a row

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
    cells = {column: [_cell(site, column) for site in instance.sites] for column in columns}
    columns = [c for c in columns if not c.optional or any(cell is not None for cell in cells[c])]
    rows = zip(*(cells[column] for column in columns), strict=True)
    return csv_bytes([[column.name for column in columns], *map(list, rows)])


def _cell(site: Site, column: Column) -> Cell:
    value: Cell = getattr(site, column.field)
    return None if column.optional and value == getattr(_PLAIN_SITE, column.field) else value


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
    sites = _sites(sheet, header, rows, mapping)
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


def _sites(sheet: Sheet, header: Row, rows: list[Row], mapping: Mapping) -> tuple[Site, ...]:
    numeric = [index for column, index in mapping.items() if column.numeric]
    numbers = Numbers(
        (row.cell(index) for row in rows for index in numeric), decimal_comma=sheet.decimal_comma
    )
    sites: list[Site] = []
    row_of: dict[str, int] = {}
    for row in rows:
        place = f"{sheet.name}, row {row.number}"
        if len(row.cells) > len(header.cells):
            raise InputError(
                f"{place}: {shown(row.cells[-1])} stands beyond the last header. Give its column a header, "
                "or put quotation marks around a cell that holds the separator."
            )
        fields: dict[str, Any] = {"id": str(len(sites) + 1), "x": 0.0, "y": 0.0}
        for column, index in mapping.items():
            try:
                if cell := row.cell(index):
                    fields[column.field] = column.read(cell, numbers)
                elif column.coordinates or column.name == "id":
                    raise InputError("the cell is empty. Fill it in, or remove the row.")
            except InputError as error:
                raise InputError(f"{place}, column {header.cells[index]}: {error}") from None
        site = Site(**fields)
        if row is rows[-1] and _is_total(site, sites):
            raise InputError(f"{place} holds the totals of the rows above, not a site. Remove the row.")
        if (first := row_of.setdefault(site.id, row.number)) != row.number:
            raise InputError(
                f"{place}: row {first} has the id {shown(site.id)} too. Give each site its own id."
            )
        sites.append(site)
    return tuple(sites)


def _is_total(last: Site, others: list[Site]) -> bool:
    """A spreadsheet's row of sums would pass for a site on the plane."""
    named = {last.id.casefold(), last.name.casefold()} & {"total", "totals", "sum", "summe", "合計"}
    return bool(named) and math.isclose(last.x, sum(site.x for site in others), rel_tol=1e-3)
