"""The rows of a site list as sites. Rows with the same id and place are jobs at one customer."""

import math
from dataclasses import dataclass
from typing import Any

from ..errors import InputError
from ..model import Job, Rules, Site
from .columns import Column
from .numbers import Numbers
from .source import at
from .spreadsheet import Row, Sheet
from .text import shown

Mapping = dict[Column, int]  # where each column stands in a row
Fields = dict[str, Any]

_TOTALS = {"total", "totals", "sum", "summe", "合計"}


@dataclass
class _Draft:
    """A site, as far as the rows above have told."""

    row: int  # its first
    fields: Fields
    jobs: list[Job]

    def site(self) -> Site:
        fields: Fields = {"x": 0.0, "y": 0.0, "jobs": tuple(self.jobs)}
        return Site(**(fields | self.fields))


def sites_of(sheet: Sheet, header: Row, rows: list[Row], mapping: Mapping) -> tuple[Site, ...]:
    numeric = [index for column, index in mapping.items() if column.numeric]
    numbers = Numbers(
        (row.cell(index) for row in rows for index in numeric), decimal_comma=sheet.decimal_comma
    )
    drafts: dict[str, _Draft] = {}
    for row in rows:
        place = f"{sheet.name}, row {row.number}"
        if len(row.cells) > len(header.cells):
            raise InputError(
                f"{place}: {shown(row.cells[-1])} stands beyond the last header. Give its column a header, "
                "or put quotation marks around a cell that holds the separator."
            )
        fields: Fields = {"id": str(len(drafts) + 1)}
        job_fields: Fields = {}
        for column, index in mapping.items():
            try:
                if cell := row.cell(index):
                    (job_fields if column.of_job else fields)[column.field] = column.read(cell, numbers)
                elif column.coordinates or column.name == "id":
                    raise InputError("the cell is empty. Fill it in, or remove the row.")
            except InputError as error:
                site = f"for {_title(row, mapping, fields)}, " if column.of_job else ""
                raise InputError(f"{place}, column {header.cells[index]}: {site}{error}") from None
        if row is rows[-1] and _is_total(fields, drafts):
            raise InputError(f"{place} holds the totals of the rows above, not a site. Remove the row.")
        draft = drafts.setdefault(fields["id"], _Draft(row.number, fields, []))
        with at(place):
            if draft.jobs:
                _merge(draft, fields)
            with at(_title(row, mapping, fields)):
                draft.jobs.append(_job(job_fields))
    _resolve_ties(sheet.name, drafts)
    return tuple(draft.site() for draft in drafts.values())


def _title(row: Row, mapping: Mapping, fields: Fields) -> str:
    """What to call a row's site before all of the row is read."""
    cells = {column.name: row.cell(index) for column, index in mapping.items()}
    return f"site {cells.get('id') or fields['id']}" + (f" ({cells['name']})" if cells.get("name") else "")


def _job(fields: Fields) -> Job:
    """A window with an open end depends on the shift, so only the checker can judge its slots."""
    job = Job(**fields)
    if job.opens and job.closes and job.slots(Rules()) is None:
        raise InputError(
            f"{job.visits} visits with {job.spacing:g} min between them do not fit between {job.opens} and "
            f"{job.closes}. Widen the window, or lower visits or spacing."
        )
    return job


def _merge(draft: _Draft, fields: Fields) -> None:
    """A further row of a customer may leave out what an earlier one says, but not contradict it."""
    known, repeated = draft.fields, f"row {draft.row} has the id {shown(fields['id'])} too"
    if "depot" in (known.get("type"), fields.get("type")):
        raise InputError(f"{repeated}. Give each site its own id; only a customer has a row for each job.")
    if any(known.get(axis) != fields.get(axis) for axis in "xy"):
        raise InputError(
            f"{repeated}. Give each site its own id, or the same coordinates if these are jobs at one site."
        )
    for field, value in fields.items():
        if field == "notes" and field in known:
            known[field] += "" if f"; {value}; " in f"; {known[field]}; " else f"; {value}"
        elif known.setdefault(field, value) != value:
            raise InputError(
                f"{repeated}, but its {field} is {shown(str(known[field]))}, not {shown(str(value))}. "
                "Make them agree, or give each site its own id."
            )


def _resolve_ties(name: str, drafts: dict[str, _Draft]) -> None:
    """A tie may name a depot instead of giving its id. Any site may yet be made a depot."""
    depots = [draft.fields for draft in drafts.values() if draft.fields.get("type") == "depot"]
    for draft in drafts.values():
        tie = draft.fields.get("depot", "")
        if not tie or tie in drafts:
            continue
        meant = [
            d["id"] for d in depots if tie.casefold() in (d["id"].casefold(), d.get("name", "").casefold())
        ]
        if len(meant) != 1:
            some = f" ({', '.join(depot['id'] for depot in depots[:5])})" if depots else ""
            raise InputError(
                f"{name}, row {draft.row}: {draft.site().title} has its keys at {shown(tie)}, but no depot "
                f"has that id. Write a depot's id{some}, or leave the cell empty."
            )
        draft.fields["depot"] = meant[0]


def _is_total(last: Fields, others: dict[str, _Draft]) -> bool:
    """A spreadsheet's row of sums would pass for a site on the plane."""
    if not {last["id"].casefold(), last.get("name", "").casefold()} & _TOTALS:
        return False
    total = sum(draft.fields.get("x", 0.0) * len(draft.jobs) for draft in others.values())
    return math.isclose(last.get("x", 0.0), total, rel_tol=1e-3)
