"""The rows and columns of both sheets. A new column is one entry in `COLUMNS` or `ADDED_COLUMNS`."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rccp.formats.basics.spreadsheet import Cell
from rccp.model import Duty, Evaluation, Instance, RouteTimes, Rules, Site, StopTimes

from .legs import Distance, leg_distances
from .usage import (
    has_clock,
    has_guard_names,
    has_jobs,
    has_notes,
    has_pins,
    has_priorities,
    has_service,
    has_windows,
)

_UNPLACED = "unplaced"


class Row(NamedTuple):
    """A stop, a visit that is on no route or, on paper, the depot at either end of a route."""

    rules: Rules
    route: RouteTimes | None
    order: int | str  # the stop's number, "Start", "End", "unserved" or "unplaced"
    site: Site
    leg: float | None = None
    arrival: float | None = None
    departure: float | None = None
    stop: StopTimes | None = None
    duty: Duty | None = None
    distance: Distance | None = None  # of the leg that leads here
    distance_back: Distance | None = None  # on a route's last stop
    held: str = ""  # "pinned" or "locked", if the stop is to stay with this guard

    def clock(self, minutes: float | None) -> str:
        return "" if minutes is None else self.rules.clock(minutes)


def stop_rows(evaluation: Evaluation, route: RouteTimes) -> list[Row]:
    rules = evaluation.instance.rules
    *distances, back = leg_distances(evaluation, route.path)
    rows = [
        Row(
            rules,
            route,
            order,
            stop.site,
            stop.leg,
            stop.arrival,
            stop.departure,
            stop,
            stop.duty,
            distance,
            held=_held(evaluation.instance, route, stop),
        )
        for order, (stop, distance) in enumerate(zip(route.stops, distances, strict=True), 1)
    ]
    return [*rows[:-1], *(last._replace(distance_back=back) for last in rows[-1:])]


def _held(instance: Instance, route: RouteTimes, stop: StopTimes) -> str:
    if instance.night.guard_of.get(stop.visit) != route.guard:
        return ""
    return "locked" if stop.visit in instance.night.locked_visits else "pinned"


def held_on(instance: Instance, route: RouteTimes) -> str:
    """`locked`, `3 pinned` or nothing."""
    if route.guard in instance.night.locked:
        return "locked"
    pinned = sum(bool(_held(instance, route, stop)) for stop in route.stops)
    return f"{pinned:,} pinned" if pinned else ""


def round_trip_rows(evaluation: Evaluation, route: RouteTimes) -> list[Row]:
    """One row for each site of `route.path`."""
    rules, (back,) = evaluation.instance.rules, leg_distances(evaluation, route.path[-2:])
    return [
        Row(rules, route, "Start", route.depot, departure=0.0),
        *stop_rows(evaluation, route),
        Row(rules, route, "End", route.depot, route.last_leg, route.duration, distance=back),
    ]


def unserved_rows(evaluation: Evaluation) -> list[Row]:
    """The highest priorities come first."""
    duties = (evaluation.instance.duties[visit] for visit in evaluation.unserved)
    return [
        Row(evaluation.instance.rules, None, "unserved", duty.site, duty=duty)
        for duty in sorted(duties, key=lambda duty: -duty.job.priority)
    ]


def unplaced_rows(evaluation: Evaluation) -> list[Row]:
    return [Row(evaluation.instance.rules, None, _UNPLACED, site) for site in evaluation.unplaced]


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
    under: str = ""  # in a crowded table it is a second line in the column with this heading


def _minutes(value: float | None) -> Cell:
    if value is None:
        return None
    return round(float(value), 3) if math.isfinite(value) else "no way"


def _ended_by(row: Row) -> RouteTimes | None:
    """The route whose last stop this is. Its way back goes on that row, so that the legs add up."""
    return row.route if row.route and row.order == len(row.route.stops) else None


def _leg_back(row: Row) -> Cell:
    return _minutes(route.last_leg) if (route := _ended_by(row)) else None


def _time_back(row: Row) -> Cell:
    return row.clock(route.duration) if (route := _ended_by(row)) else None


def _km(distance: Distance | None) -> Cell:
    return round(distance.km, 3) if distance else None


def _km_by(distance: Distance | None) -> Cell:
    return distance.kind if distance else None


def _km_on_paper(row: Row) -> str:
    return row.distance.marked if row.distance else ""


def _x(row: Row) -> Cell:
    return None if row.order == _UNPLACED else row.site.x


def _y(row: Row) -> Cell:
    return None if row.order == _UNPLACED else row.site.y


def _position(row: Row) -> str:
    return "" if row.site.address else f"{row.site.x:.8g}, {row.site.y:.8g}"


def _lat_lon(row: Row) -> str:
    return "" if row.site.address else f"{row.site.y:.5f}, {row.site.x:.5f}"


def _repeat(row: Row) -> str:
    return f"{row.duty.slot + 1} of {row.duty.job.visits}" if row.duty and row.duty.job.visits > 1 else ""


def job(row: Row) -> str:
    """`check, 2 of 3`."""
    name, repeat = row.duty.job.name if row.duty else "", _repeat(row)
    return f"{name}, {repeat}" if name and repeat else name or (repeat and f"visit {repeat}")


def _opens(row: Row) -> str:
    return row.clock(row.duty.opens) if row.duty and (row.duty.job.opens or _repeat(row)) else ""


def _closes(row: Row) -> str:
    return row.clock(row.duty.closes) if row.duty and (row.duty.job.closes or _repeat(row)) else ""


def window(row: Row) -> str:
    """When the visit may begin: `22:00–23:00`, `from 22:00`, `by 23:00` or nothing."""
    opens, closes = _opens(row), _closes(row)
    if opens and closes:
        return f"{opens}–{closes}"
    return f"from {opens}" if opens else closes and f"by {closes}"


def _wait(row: Row) -> Cell:
    return _minutes(row.stop.start - row.stop.arrival) if row.stop else None


def _wait_on_paper(row: Row) -> Cell:
    """The difference between the clock times as they are printed."""
    if row.stop is None or not math.isfinite(row.stop.start):
        return None
    return int(row.stop.start + 0.5) - int(row.stop.arrival + 0.5) or None


def _service(row: Row) -> Cell:
    return _minutes(row.duty.job.service) if row.duty else None


def _guard_name(row: Row) -> Cell:
    return row.rules.guard_name(row.route.guard) if row.route else None


def _plane(instance: Instance) -> bool:
    return instance.coordinates == "plane"


def _geographic(instance: Instance) -> bool:
    return instance.geographic


def _no_clock(instance: Instance) -> bool:
    return not has_clock(instance)


REMARKS = Column(
    "", "Remarks", lambda row: None, lambda instance: not has_notes(instance), share=2.5, blank=True
)

COLUMNS = (
    Column("guard", "", lambda row: row.route.guard if row.route else None),
    Column("guard_name", "", _guard_name, has_guard_names),
    Column("depot", "", lambda row: row.route.depot.id if row.route else None),
    Column("order", "Stop", lambda row: row.order, bold=True),
    Column("id", "ID", lambda row: row.site.id),
    Column("name", "Name", lambda row: row.site.name, share=4, bold=True),
    Column("address", "Address", lambda row: row.site.address, share=4, under="Name"),
    Column("x", "", _x, _plane),
    Column("y", "", _y, _plane),
    Column("lat", "", _y, _geographic),
    Column("lon", "", _x, _geographic),
    # Paper has room for coordinates only where they are the one way to find the site.
    Column("", "Position (x, y)", _position, _plane, share=3, under="Name"),
    Column("", "Latitude, longitude", _lat_lon, _geographic, share=3.5, under="Name"),
    Column("job", "", lambda row: row.duty.job.name if row.duty else None, has_jobs),
    Column("visit", "", _repeat, has_jobs),
    Column("", "Job", job, has_jobs, share=3.3),
    Column("opens", "", _opens, has_windows),
    Column("closes", "", _closes, has_windows),
    Column("", "Window", window, has_windows, under="Job"),
    Column("priority", "", lambda row: row.duty.job.priority if row.duty else None, has_priorities),
    Column("leg", "Leg (min)", lambda row: _minutes(row.leg)),
    Column("km", "", lambda row: _km(row.distance), _geographic),
    Column("km_by", "", lambda row: _km_by(row.distance), _geographic),
    Column("", "km", _km_on_paper, _geographic, under="Leg (min)"),
    Column("arrival", "", lambda row: _minutes(row.arrival)),
    Column("", "Arrival (min)", lambda row: _minutes(row.arrival), _no_clock),
    Column("wait", "", _wait, has_windows),
    Column("service", "", _service, has_service),
    Column("", "On site (min)", _service, lambda instance: has_service(instance) and _no_clock(instance)),
    Column("leg_back", "", _leg_back),
    Column("km_back", "", lambda row: _km(row.distance_back), _geographic),
    Column("km_back_by", "", lambda row: _km_by(row.distance_back), _geographic),
    Column("arrival_time", "Arrive", lambda row: row.clock(row.arrival), has_clock),
    Column("", "Wait", _wait_on_paper, has_windows),
    Column("start_time", "", lambda row: row.clock(row.stop.start if row.stop else None), has_clock),
    Column("departure_time", "Leave", lambda row: row.clock(row.departure), has_clock),
    Column("back_time", "", _time_back, has_clock),
    Column("kept", "", lambda row: row.held, has_pins),
    Column("notes", "Notes", lambda row: row.site.notes, has_notes, share=5.2),
    REMARKS,
)

# Spreadsheets may refer to the CSV's columns by their place, so those added after release 1.0 come last.
ADDED_COLUMNS = (Column("depot_name", "", lambda row: row.route.depot.name if row.route else None),)


def csv_columns(instance: Instance, of_nights: Sequence[Column] = ()) -> list[Column]:
    columns = (*COLUMNS, *of_nights, *ADDED_COLUMNS)
    return [column for column in columns if column.key and column.applies(instance)]


def paper_columns(instance: Instance) -> list[Column]:
    return [column for column in COLUMNS if column.heading and column.applies(instance)]
