"""Travel times as CSV: ids along the first row and the first column, and a row for each origin."""

import math
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..travel import Matrix, Table
from .basics.files import FilePath, read_bytes
from .basics.numbers import Numbers
from .basics.source import at
from .basics.spreadsheet import HEADER_DEPTH, Row, Sheet, split_rows
from .basics.text import decode, shown

UNITS = {"minutes": 1.0, "seconds": 60.0}  # how many make a minute


def read_matrix(path: FilePath, unit: str = "minutes") -> Matrix:
    """An empty cell means that there is no way. The rows need not be in the order of the columns."""
    if unit not in UNITS:
        raise InputError(f"A matrix is in {' or '.join(UNITS)}, not {shown(unit)}.")
    name = Path(path).name
    sheet = split_rows(decode(read_bytes(path), name), name)
    header, *rows = _table(sheet)
    ids = _column_ids(name, header)
    _require_square(name, ids, rows)
    numbers = Numbers((cell for row in rows for cell in row.cells[1:]), decimal_comma=sheet.decimal_comma)
    times: dict[str, list[float]] = {}
    known = {"": math.inf}  # cells repeat, and each text is read only once
    for row in rows:
        place, origin = f"{name}, row {row.number}", row.cells[0]
        if origin in times:
            raise InputError(f"{place}: the id {shown(origin)} has a row already. Remove one of the two.")
        if len(row.cells) > len(header.cells):
            raise InputError(f"{place} has {len(row.cells) - 1} times for {len(ids)} ids. Remove the rest.")
        cells = row.cells[1:] + [""] * (len(header.cells) - len(row.cells))
        cells[ids.index(origin)] = "0"  # people put anything on the diagonal
        for destination, cell in zip(ids, cells, strict=True):
            if cell not in known:
                try:
                    known[cell] = _time(cell, numbers)
                except InputError as error:
                    raise InputError(f"{place}, from {origin} to {destination}: {error}") from None
        times[origin] = [known[cell] for cell in cells]
    with at(name):
        return Matrix(ids, Table(np.array([times[id_] for id_ in ids]) / UNITS[unit]))


def _table(sheet: Sheet) -> list[Row]:
    """The rows from the header on, without empty columns on the left. The header names the most rows."""
    top = sheet.rows[:HEADER_DEPTH]
    if not top or max(len(row.cells) for row in top) < 2:
        raise InputError(f"{sheet.name} is not a matrix. It needs ids along its first row and first column.")
    labels = {next(filter(None, row.cells)) for row in sheet.rows}
    first = max(range(len(top)), key=lambda index: len(labels.intersection(top[index].cells[1:])))
    rows = sheet.rows[first:]
    margin = min(next(index for index, cell in enumerate(row.cells) if cell) for row in rows)
    return [Row(row.number, row.cells[margin:]) for row in rows]


def _column_ids(name: str, header: Row) -> tuple[str, ...]:
    ids = tuple(header.cells[1:])
    seen = set()
    for column, id_ in enumerate(ids, 2):
        if not id_ or id_ in seen:
            cause = f"the id {shown(id_)} has a column already" if id_ else "the id is missing"
            raise InputError(f"{name}, row {header.number}, column {column}: {cause}. Give each its own id.")
        seen.add(id_)
    return ids


def _require_square(name: str, ids: tuple[str, ...], rows: list[Row]) -> None:
    remedy = "The first row and the first column must hold the same ids."
    for row in rows:
        if row.cells[0] not in ids:
            raise InputError(
                f"{name}, row {row.number}: the id {shown(row.cells[0])} has no column. {remedy}"
            )
    origins = {row.cells[0] for row in rows}
    for id_ in ids:
        if id_ not in origins:
            raise InputError(f"{name}: the id {shown(id_)} has a column but no row. {remedy}")


def _time(cell: str, numbers: Numbers) -> float:
    time = numbers.read(cell)
    if time < 0:
        raise InputError(f"{shown(cell)} is negative. Where there is no way, leave the cell empty.")
    return time
