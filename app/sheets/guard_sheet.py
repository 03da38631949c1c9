"""One guard's sheet: the route's map, its stops to tick off, and a line to sign."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRectF, QSizeF

from rccp.model import Instance, RouteTimes
from rccp.model.violation import counted

from ..colours import guard_colour
from ..wording import minutes
from . import parts
from .columns import Column, Row, round_trip_rows
from .pages import Block, Sheet, stack
from .route_map import RouteMap
from .table import Heading, table
from .viewport import Viewport

_LEAST_MAP = 200.0  # the map shrinks as far as this to keep a route on one page
_MOST_NUMBERS = 120  # on one map; a longer route gets a close-up on each page
_FEW_STOPS = 30  # so few numbers can always be led out of a crowd and still be read
_NEAR, _FAR = 21.0, 120.0  # how far a number may stand from its stop


def guard_sheet(
    instance: Instance, route: RouteTimes, columns: Sequence[Column], banner: Block, size: QSizeF
) -> Sheet:
    sheet = Sheet(f"Guard {route.guard}", size)
    depot = route.depot.title + (f", {route.depot.address}" if route.depot.address else "")
    summary = f"{counted(len(route.stops), 'stop')} · {minutes(route.travel)} of travel"
    sheet.add(
        parts.title(sheet.title, f"{summary} · {depot}", sheet.width, guard_colour(route.guard)), banner
    )

    rows = round_trip_rows(route)
    header, lines = _stop_table(rows, columns, sheet.width)
    lines[-1] = stack([lines[-1], parts.signature(sheet.width)])
    spare = sheet.room - header.height - sum(line.height for line in lines) - 13
    height = min(spare if spare >= _LEAST_MAP else 400, 400, max(sheet.room - 12, 120))
    chart, complete = whole_route(instance, route, QRectF(0, 0, sheet.width, height))
    if complete:
        sheet.add(chart.block())
        sheet.add_table(header, lines)
    else:
        frame = QRectF(0, 0, sheet.width, max(sheet.room - 12, 120))
        sheet.add(_outline(instance, route, frame).block())
        frame = QRectF(0, 0, sheet.width, 0.42 * sheet.height)
        sheet.add_table(header, lines, above=partial(_close_up_block, instance, rows, frame))
    return sheet


def _stop_table(rows: list[Row], columns: Sequence[Column], width: float) -> tuple[Block, list[Block]]:
    used = [c for c in columns if c.blank or any(c.value(row) not in (None, "") for row in rows)]
    return table(
        [Heading(column.heading, column.share, column.bold) for column in used],
        [[column.value(row) for column in used] for row in rows],
        [parts.tick_box if row.stop else None for row in rows],
        width,
    )


def _unnumbered(instance: Instance, route: RouteTimes, frame: QRectF, caption: str) -> RouteMap:
    chart = RouteMap(Viewport(instance, route.path, frame, caption))
    chart.add_line(route.path, guard_colour(route.guard))
    chart.add_customers([stop.site for stop in route.stops], guard_colour(route.guard))
    chart.add_depot(route.depot)
    return chart


def whole_route(instance: Instance, route: RouteTimes, frame: QRectF) -> tuple[RouteMap, bool]:
    """The route with its stops numbered, and whether all the numbers found room."""
    chart = _unnumbered(instance, route, frame, "The square is the depot.")
    reach = _FAR if len(route.stops) <= _FEW_STOPS else _NEAR
    complete = len(route.stops) <= _MOST_NUMBERS and all(
        chart.number(stop.site, order, guard_colour(route.guard), reach)
        for order, stop in enumerate(route.stops, 1)
    )
    return chart, complete


def _outline(instance: Instance, route: RouteTimes, frame: QRectF) -> RouteMap:
    chart = _unnumbered(instance, route, frame, "The next pages show every stop close up.")
    step = 10 * (1 + len(route.stops) // 500)
    for order in (1, *range(step, len(route.stops) + 1, step)):
        chart.number(route.stops[order - 1].site, order, guard_colour(route.guard), _NEAR)
    return chart


def close_up(instance: Instance, rows: list[Row], frame: QRectF, shown: range) -> RouteMap:
    """The stops of one page, with the legs that lead in and out dashed."""
    own = rows[shown.start : shown.stop]
    colour = guard_colour(own[0].route.guard)
    sites = [row.site for row in own]
    chart = RouteMap(Viewport(instance, sites, frame, "The stops on this page."))
    chart.add_line(sites, colour)
    if shown.start > 0:
        chart.add_way_out(sites[0], rows[shown.start - 1].site, colour)
    if shown.stop < len(rows):
        chart.add_way_out(sites[-1], rows[shown.stop].site, colour)
    chart.add_customers([row.site for row in own if row.stop], colour)
    if not all(row.stop for row in own):
        chart.add_depot(own[0].route.depot)
    for row in own:
        if isinstance(row.order, int):
            chart.number(row.site, row.order, colour, _FAR)
    return chart


def _close_up_block(instance: Instance, rows: list[Row], frame: QRectF, shown: range) -> Block:
    return close_up(instance, rows, frame, shown).block()
