"""The rows and columns of both sheets. A new column is one entry in `COLUMNS`. No Qt here."""

import math
from collections.abc import Callable
from typing import NamedTuple

from rccp.formats.spreadsheet import Cell
from rccp.model import Instance, RouteTimes, Site, StopTimes


class Row(NamedTuple):
    """A guard at a site: a stop or, on paper, also the depot at either end."""

    route: RouteTimes
    order: int | str  # the stop's number, "Start" or "End"
    site: Site
    leg: float | None = None
    arrival: float | None = None
    stop: StopTimes | None = None


def stop_rows(route: RouteTimes) -> list[Row]:
    return [
        Row(route, order, stop.site, stop.leg, stop.arrival, stop)
        for order, stop in enumerate(route.stops, 1)
    ]


def round_trip_rows(route: RouteTimes) -> list[Row]:
    """One row for each site of `route.path`."""
    return [
        Row(route, "Start", route.depot),
        *stop_rows(route),
        Row(route, "End", route.depot, route.last_leg, route.duration),
    ]


def _always(instance: Instance) -> bool:
    return True


class Column(NamedTuple):
    key: str  # its name in the CSV; empty if it is for paper only
    heading: str  # its name on paper; empty if it is for the CSV only
    value: Callable[[Row], Cell]
    applies: Callable[[Instance], bool] = _always
    share: float = 0  # text takes this share of the spare width on paper; figures (0) take what they need
    bold: bool = False
    blank: bool = False  # left empty on paper, for the guard to write in


def _minutes(value: float | None) -> Cell:
    if value is None:
        return None
    return round(float(value), 3) if math.isfinite(value) else "no way"


def _leg_back(row: Row) -> Cell:
    """On a route's last row, so that the two leg columns add up to the plan's travel."""
    return _minutes(row.route.last_leg) if row.order == len(row.route.stops) else None


def _position(row: Row) -> str:
    return "" if row.site.address else f"{row.site.x:.8g}, {row.site.y:.8g}"


def _lat_lon(row: Row) -> str:
    return "" if row.site.address else f"{row.site.y:.5f}, {row.site.x:.5f}"


def _plane(instance: Instance) -> bool:
    return instance.coordinates == "plane"


def _geographic(instance: Instance) -> bool:
    return instance.geographic


def _has_notes(instance: Instance) -> bool:
    return any(site.notes for site in instance.sites)


COLUMNS = (
    Column("guard", "", lambda row: row.route.guard),
    Column("depot", "", lambda row: row.route.depot.id),
    Column("order", "Stop", lambda row: row.order, bold=True),
    Column("id", "ID", lambda row: row.site.id),
    Column("name", "Name", lambda row: row.site.name, share=4, bold=True),
    Column("address", "Address", lambda row: row.site.address, share=4),
    Column("x", "", lambda row: row.site.x, _plane),
    Column("y", "", lambda row: row.site.y, _plane),
    Column("lat", "", lambda row: row.site.y, _geographic),
    Column("lon", "", lambda row: row.site.x, _geographic),
    # Paper has room for coordinates only where they are the one way to find the site.
    Column("", "Position (x, y)", _position, _plane, share=3),
    Column("", "Latitude, longitude", _lat_lon, _geographic, share=3.5),
    Column("leg", "Leg (min)", lambda row: _minutes(row.leg)),
    Column("arrival", "Arrival (min)", lambda row: _minutes(row.arrival)),
    Column("leg_back", "", _leg_back),
    Column("notes", "Notes", lambda row: row.site.notes, _has_notes, share=3),
    Column("", "Remarks", lambda row: None, lambda instance: not _has_notes(instance), share=2.5, blank=True),
)


def csv_columns(instance: Instance) -> list[Column]:
    return [column for column in COLUMNS if column.key and column.applies(instance)]


def paper_columns(instance: Instance) -> list[Column]:
    return [column for column in COLUMNS if column.heading and column.applies(instance)]
