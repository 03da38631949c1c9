"""The dispatcher's sheet for several nights: how good each is, and when each customer is visited."""

from collections.abc import Sequence

from PySide6.QtCore import QSizeF

from rccp.formats.basics.spreadsheet import Cell
from rccp.model import Evaluation
from rccp.model.spread import Spread, enough_span, spreads
from rccp.model.violation import counted

from ...common.wording import minutes
from .. import columns, usage
from ..night_wording import above_first, spread_sentence
from ..notices import left_out, short_warning
from ..rows import Row
from . import parts
from .pages import Block, Sheet, space, stack
from .table import Heading, table

_NIGHTS_ACROSS = 7


def nights_warning(nights: Sequence[Evaluation]) -> str:
    marks = dict.fromkeys(mark for night in nights for mark in short_warning(night).split(", ") if mark)
    unsound = sum(bool(short_warning(night)) for night in nights)
    return f"{', '.join(marks)}: {unsound} of {counted(len(nights), 'night')}." if marks else ""


def nights_summary(nights: Sequence[Evaluation], size: QSizeF) -> Sheet:
    sheet, instance, found = Sheet("All nights", size), nights[0].instance, spreads(nights)
    title = f"{instance.name or 'Patrol plan'}: {counted(len(nights), 'night')}"
    sheet.add(
        parts.title(title, spread_sentence(nights, found), sheet.width),
        parts.banner(nights_warning(nights), (), sheet.width),
        parts.banner(left_out(nights[0]), (), sheet.width),
    )
    sheet.add_table(*_night_table(nights, sheet.width))
    found.sort(key=lambda spread: not spread.predictable)
    for first in range(0, len(nights), _NIGHTS_ACROSS):
        sheet.add(space(14))
        sheet.add_table(*_time_table(nights, found, range(len(nights))[first:][:_NIGHTS_ACROSS], sheet.width))
    return sheet


def _night_table(nights: Sequence[Evaluation], width: float) -> tuple[Block, list[Block]]:
    names = ("Guards", "Total travel", "Longest workload", "Against night 1")
    rows: list[list[Cell]] = [
        [
            f"Night {number}",
            short_warning(night),
            len(night.routes),
            minutes(night.total),
            minutes(night.longest),
            above_first(night, nights[0]) if number > 1 else "",
        ]
        for number, night in enumerate(nights, 1)
    ]
    headings = [Heading("Night", 1, True), Heading("", 3), *map(Heading, names)]
    return table(headings, rows, [None if night.valid else parts.cross for night in nights], width)


def _time_table(
    nights: Sequence[Evaluation], found: list[Spread], shown: range, width: float
) -> tuple[Block, list[Block]]:
    rules, clock = nights[0].instance.rules, usage.has_clock(nights[0].instance)

    def time(start: float | None) -> str:
        return "–" if start is None else rules.clock(start) if clock else f"{start:,.0f}"

    rows: list[list[Cell]] = []
    below = []
    for spread in found:
        site = spread.duty.site
        name = f"{site.name} ({site.id})" if site.name else site.id
        times = (time(spread.times[night]) for night in shown)
        rows.append([name, *times, spread.span])
        job = columns.job(Row(rules, None, "", site, duty=spread.duty))
        below.append([" · ".join(filter(None, (job, spread.verdict))), *[""] * (len(shown) + 1)])
    headings = [
        Heading("Customer", 1, True),
        *(Heading(f"Night {night + 1}") for night in shown),
        Heading("Span (min)"),
    ]
    marks = [parts.flag if spread.predictable else None for spread in found]
    header, lines = table(headings, rows, marks, width, below, pad=3.5)
    key = "When each visit begins" + ("." if clock else ", in minutes from leaving the depot.")
    key += (
        " It is predictable if earliest and latest differ by less than "
        f"{minutes(enough_span(nights))}, a quarter of the longest route."
    )
    return stack([parts.note(key, width), header]), lines
