"""The route sheet for a spreadsheet: a row for each stop. No Qt here."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from rccp.formats.basics.files import write_atomically
from rccp.formats.basics.spreadsheet import Cell, csv_bytes
from rccp.model import Evaluation
from rccp.model.spread import spreads

from .columns import Column, csv_columns
from .marks import Marks
from .notices import full_notice, left_out, require_nights, warning
from .rows import Row, stop_rows, unplaced_rows, unserved_rows


def write_csv(path: str | Path, evaluation: Evaluation) -> None:
    """A plan that is partial, out of date, invalid or short of sites gets a first column that says so."""
    _write(path, [evaluation], csv_columns(evaluation.instance), numbered=False)


def write_nights_csv(path: str | Path, evaluations: Sequence[Evaluation]) -> None:
    """The rows of each night in turn, with the night's number and how far each visit's time moves."""
    require_nights(evaluations)
    spread_of = {spread.visit: spread for spread in spreads(evaluations)}

    def span(row: Row) -> Cell:
        return round(spread_of[row.stop.visit].span, 3) if row.stop else None

    def verdict(row: Row) -> Cell:
        return spread_of[row.stop.visit].verdict if row.stop else None

    added = [Column("span", "", span), Column("predictable", "", verdict)]
    _write(path, evaluations, csv_columns(evaluations[0].instance, added), numbered=True)


def _write(path: str | Path, nights: Sequence[Evaluation], columns: list[Column], numbered: bool) -> None:
    # The first columns, and whether each is needed.
    first = {
        "warning": any(warning(night) or left_out(night) for night in nights),
        "broken_rule": any(Marks(night) for night in nights),
        "night": numbered,
    }
    lines: list[list[Cell]] = [[*(key for key in first if first[key]), *(column.key for column in columns)]]
    for number, night in enumerate(nights, 1):
        marks, notice = Marks(night), warning(night) or left_out(night)
        stops = [row for route in night.routes for row in stop_rows(night, route)]
        rows = [*stops, *unserved_rows(night), *unplaced_rows(night)]
        cells: Iterable[tuple[str, list[Cell]]] = (
            (marks.in_csv(row), [column.value(row) for column in columns]) for row in rows
        )
        if notice and not rows:
            cells = [("", [None] * len(columns))]
        for index, (broken, values) in enumerate(cells):
            ahead: tuple[Cell, ...] = (notice if index else full_notice(night), broken, number)
            lines.append([*(cell for cell, on in zip(ahead, first.values(), strict=True) if on), *values])
    write_atomically(path, csv_bytes(lines))
