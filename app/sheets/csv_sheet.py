"""The route sheet for a spreadsheet: a row for each stop. No Qt here."""

from pathlib import Path

from rccp.formats.files import write_atomically
from rccp.formats.spreadsheet import Cell, csv_bytes
from rccp.model import Evaluation

from .columns import csv_columns, stop_rows, unplaced_rows, unserved_rows
from .notices import full_notice, left_out, warning


def write_csv(path: str | Path, evaluation: Evaluation) -> None:
    """A plan that is partial, out of date, invalid or short of sites gets a first column that says so."""
    columns = csv_columns(evaluation.instance)
    header: list[Cell] = [column.key for column in columns]
    stops = [row for route in evaluation.routes for row in stop_rows(evaluation, route)]
    missed = [*unserved_rows(evaluation), *unplaced_rows(evaluation)]
    rows = [[column.value(row) for column in columns] for row in [*stops, *missed]]
    if notice := warning(evaluation) or left_out(evaluation):
        header = ["warning", *header]
        rows = [[notice, *row] for row in rows or [[None] * len(columns)]]
        rows[0][0] = full_notice(evaluation)
    write_atomically(path, csv_bytes([header, *rows]))
