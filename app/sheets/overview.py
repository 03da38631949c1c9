"""The dispatcher's sheet: the whole plan, how good it is, and who leaves from where."""

from PySide6.QtCore import QRectF, QSizeF

from rccp.formats.spreadsheet import Cell
from rccp.model import Evaluation
from rccp.model.violation import counted

from ..colours import guard_colour
from ..wording import gap_percent, gap_sentence, guards, minutes
from . import parts
from .notices import first_few, warning
from .pages import Block, Sheet, space
from .route_map import RouteMap
from .table import Heading, table
from .text import INK
from .viewport import Viewport


def overview(evaluation: Evaluation, size: QSizeF) -> Sheet:
    sheet = Sheet("Overview", size)
    notice = warning(evaluation)
    verdict = "Solve again before these sheets are used" if notice else gap_sentence(evaluation.gap)
    reasons = first_few([violation.message for violation in evaluation.violations])
    sheet.add(
        parts.title(evaluation.instance.name or "Patrol plan", verdict, sheet.width),
        parts.banner(notice, reasons, sheet.width),
        parts.figures(_figures(evaluation), sheet.width),
    )
    depots, routes = _depot_table(evaluation, sheet.width), _guard_table(evaluation, sheet.width)
    tables = sum(header.height + sum(row.height for row in rows) for header, rows in (depots, routes)) + 28
    height = sheet.room - tables  # the map yields some room, if that keeps the sheet to one page
    height = min(height, 420) if height >= 260 else min(400, sheet.room - 12)
    sheet.add(_map(evaluation, QRectF(0, 0, sheet.width, max(height, 120))))
    sheet.add_table(*depots)
    sheet.add(space(14))
    sheet.add_table(*routes)
    return sheet


def _figures(evaluation: Evaluation) -> list[tuple[str, str]]:
    of_all = f" of {evaluation.instance.rules.guards:,}" if evaluation.idle else ""
    named = [
        ("Guards", f"{len(evaluation.routes):,}{of_all}"),
        ("Stops", f"{sum(len(route.stops) for route in evaluation.routes):,}"),
        ("Total travel", minutes(evaluation.total)),
    ]
    if not warning(evaluation):
        if evaluation.lower_bound is not None:
            named.append(("Lower bound", minutes(evaluation.lower_bound)))
        if evaluation.gap is not None:
            named.append(("Gap", "0%" if evaluation.optimal else gap_percent(evaluation.gap)))
    return named


def _map(evaluation: Evaluation, frame: QRectF) -> Block:
    instance, staffing = evaluation.instance, evaluation.staffing
    visited = {stop.site.id for route in evaluation.routes for stop in route.stops}
    missed = [customer for customer in instance.customers if customer.id not in visited]
    caption = "Squares are depots, numbers are guards" + (", lone dots are not visited." if missed else ".")
    chart = RouteMap(Viewport(instance, instance.sites, frame, caption))
    chart.add_customers(missed)
    for route in evaluation.routes:
        chart.add_line(route.path, guard_colour(route.guard))
        chart.add_customers([stop.site for stop in route.stops], guard_colour(route.guard))
    for depot in instance.depots:
        chart.add_depot(depot, staffing[depot.id] > 0)
    for depot in instance.depots:
        chart.name(depot, depot.name or f"Depot {depot.id}")
    for route in evaluation.routes:
        half = len(route.stops) // 2
        for stop in route.stops[half:] + route.stops[:half]:
            if chart.number(stop.site, route.guard, guard_colour(route.guard), reach=14):
                break
    return chart.block()


def _depot_table(evaluation: Evaluation, width: float) -> tuple[Block, list[Block]]:
    depots, staffing = evaluation.instance.depots, evaluation.staffing
    headings = [Heading("Depot", 1, True), Heading("Address" * any(d.address for d in depots), 1)]
    rows: list[list[Cell]] = [
        [depot.title, depot.address, counted(staffing[depot.id], "guard")] for depot in depots
    ]
    marks = [parts.swatch(INK, staffing[depot.id] > 0, 7, 7) for depot in depots]
    return table([*headings, Heading("Staffing")], rows, marks, width)


def _guard_table(evaluation: Evaluation, width: float) -> tuple[Block, list[Block]]:
    headings = [Heading("Guard", 1, True), Heading("From", 3), Heading("Stops"), Heading("Travel")]
    rows: list[list[Cell]] = [
        [f"Guard {route.guard}", route.depot.title, len(route.stops), minutes(route.travel)]
        for route in evaluation.routes
    ]
    marks = [parts.swatch(guard_colour(route.guard)) for route in evaluation.routes]
    if evaluation.idle:
        rows.append([guards(evaluation.idle), "Idle: no route, and no sheet", None, None])
        marks.append(parts.swatch(INK, False))
    return table(headings, rows, marks, width)
