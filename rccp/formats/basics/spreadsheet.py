"""CSV as spreadsheets read and write it: text to rows, and rows to bytes. No cell has a meaning here."""

import csv
import io
import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ...errors import InputError

Cell = str | int | float | None

HEADER_DEPTH = 30  # how many rows may stand above a header
_SEPARATORS = "\t;,|"  # a tie goes to the earlier: decimal commas split a row as evenly as semicolons do

# Apostrophes in front count too, so that adding one can always be undone.
_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@＝＋－＠])")


class Row(NamedTuple):
    number: int  # as a spreadsheet counts it, from 1
    cells: list[str]  # trimmed, and without empty cells at the end

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Sheet(NamedTuple):
    name: str  # for messages
    rows: list[Row]  # without the blank ones
    decimal_comma: bool = False  # the separator tells of a country that writes 1,5
    separated: bool = False  # it was cut at a separator, so a stray one may have shifted a row's cells
    remarks: tuple[str, ...] = ()  # what the file holds that the rows do not show


def csv_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    """A file that Excel opens in any script. Numbers stay numbers, and no text becomes a formula."""
    text = io.StringIO()
    csv.writer(text).writerows([_escaped(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _escaped(cell: Cell) -> Cell:
    if isinstance(cell, str):
        return f"'{cell}" if _FORMULA.match(cell) else cell
    if isinstance(cell, float):
        return repr(float(cell) + 0.0).removesuffix(".0") if math.isfinite(cell) else None
    return cell


def _unescaped(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def split_rows(text: str, name: str, header_worth: Callable[[list[str]], int] = len) -> Sheet:
    """Split with the separator that gives the best header, as `header_worth` judges a row's cells."""

    def worth(separator: str) -> int:
        top = islice(_rows(text, separator, strict=False), HEADER_DEPTH)
        return max((header_worth(row.cells) for row in top), default=0)

    try:
        if declared := re.match(r'"?sep=([^\w" \n])"?[,;\t]*\n', text, re.IGNORECASE):
            separator, text = declared[1], text[declared.end() :]
        else:
            separator = max(_SEPARATORS, key=worth)
        return Sheet(name, _all_rows(text, separator, name), separator == ";", separated=separator != "\t")
    except csv.Error as error:
        raise InputError(f"{name} is not a table ({error}). Is a closing quotation mark missing?") from None


def _all_rows(text: str, separator: str, name: str) -> list[Row]:
    try:
        return list(_rows(text, separator, strict=True))
    except csv.Error:
        rows = list(_rows(text, separator, strict=False))
    # A stray quotation mark is harmless unless it swallows the rows below.
    for row in rows:
        if any("\n" in cell for cell in row.cells):
            raise InputError(
                f"{name}, row {row.number}: a quotation mark here or below is never closed. "
                "Close it or remove it."
            )
    return rows


def _rows(text: str, separator: str, *, strict: bool) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)
    for number, raw in enumerate(reader, 1):
        if cells := trimmed(map(_unescaped, map(str.strip, raw))):
            yield Row(number, cells)


def trimmed(texts: Iterable[str]) -> list[str]:
    """Without the empty cells at the end."""
    cells = list(texts)
    while cells and not cells[-1]:
        cells.pop()
    return cells


def body_of(sheet: Sheet, header_row: int | None) -> tuple[Row, list[Row]]:
    """The header, which may be blank, and the rows below it but for its repeats."""
    header = next((row for row in sheet.rows if row.number == header_row), Row(header_row or 0, []))
    return header, [row for row in sheet.rows if row.number > header.number and row.cells != header.cells]
