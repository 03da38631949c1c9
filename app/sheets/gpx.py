"""A plan as GPX 1.1, for navigation devices. No Qt here.

GPX's own `time` needs a date, which a plan does not have, so the times stand in the descriptions.
"""

import re
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from rccp.formats.basics.files import write_atomically
from rccp.model import Evaluation, RouteTimes
from rccp.model.violation import counted

from ..common.pauses import breaks_on
from ..common.route_wording import break_times, ends
from ..common.wording import minutes
from . import columns
from .legs import ROAD_CREDIT, driven, path_distance, path_points
from .notices import full_notice, require_geographic, short_warning
from .rows import Row, route_rows, stop_rows, unserved_rows
from .usage import has_clock

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_gpx(path: str | Path, evaluation: Evaluation) -> None:
    """A waypoint for each depot, home, stop and unserved visit, and a route and a track for each guard."""
    require_geographic(evaluation.instance, "GPX")
    clock = has_clock(evaluation.instance)
    root = Element("gpx", version="1.1", creator="RCCP planner", xmlns="http://www.topografix.com/GPX/1/1")
    about = [full_notice(evaluation), f"Roads {ROAD_CREDIT}." if evaluation.shapes else ""]
    name = _marked(evaluation, evaluation.instance.name or "Patrol plan")
    _fill(SubElement(root, "metadata"), name=name, desc=" ".join(filter(None, about)))
    for base in evaluation.instance.night.bases.values():
        _fill(_point(root, "wpt", base.x, base.y), name=base.label, desc=base.address, type=base.type)
    for route in evaluation.routes:
        for row in stop_rows(evaluation, route):
            _add_row(root, "wpt", row, f"{route.guard}.{row.order}", clock)
    for row in unserved_rows(evaluation):
        _add_row(root, "wpt", row, "UNSERVED", clock)
    for route in evaluation.routes:
        element = _add_guard(root, "rte", evaluation, route)
        for row in route_rows(evaluation, route):
            _add_row(element, "rtept", row, str(row.order), clock)
    for route in evaluation.routes:
        segment = SubElement(_add_guard(root, "trk", evaluation, route), "trkseg")
        for lon, lat in path_points(evaluation, driven(route)).tolist():
            _point(segment, "trkpt", lon, lat)
    ElementTree.indent(root)
    write_atomically(path, ElementTree.tostring(root, encoding="UTF-8", xml_declaration=True) + b"\n")


def _marked(evaluation: Evaluation, name: str) -> str:
    """A device may show nothing but the name."""
    return f"{mark}: {name}" if (mark := short_warning(evaluation)) else name


def _add_guard(root: Element, tag: str, evaluation: Evaluation, route: RouteTimes) -> Element:
    element = SubElement(root, tag)
    _fill(
        element,
        name=_marked(evaluation, evaluation.instance.rules.guard_title(route.guard)),
        desc=f"{counted(len(route.stops), 'stop')} from {ends(route)}, "
        f"{minutes(route.travel)} of travel, {path_distance(evaluation, route.path)}",
        number=str(route.guard),
    )
    return element


def _add_row(parent: Element, tag: str, row: Row, prefix: str, clock: bool) -> None:
    window = columns.window(row)
    facts = [*_times(row, clock), columns.job(row), window and f"window {window}", row.site.address]
    pauses = breaks_on(row.route, row.place) if row.route and row.order != "Start" else []
    facts += (f"break before it {break_times(row.rules, pause)}" for pause in pauses)
    _fill(
        _point(parent, tag, row.site.x, row.site.y),
        name=f"{prefix} {row.site.label}",
        cmt=row.site.notes,
        desc="; ".join(filter(None, facts)),
        type="stop" if row.stop else row.site.type if row.route else "unserved",
    )


def _times(row: Row, clock: bool) -> list[str]:
    return [
        f"{verb} {row.clock(time)}" if clock else f"{verb} after {minutes(time)}"
        for verb, time in (("arrive", row.arrival), ("leave", row.departure))
        if time is not None
    ]


def _point(parent: Element, tag: str, lon: float, lat: float) -> Element:
    """GPX has the longitude -180, but not 180."""
    return SubElement(parent, tag, lat=f"{lat:.7f}", lon=f"{-180 if round(lon, 7) >= 180 else lon:.7f}")


def _fill(element: Element, **texts: str) -> None:
    """Give the children in the order that the schema prescribes."""
    for tag, text in texts.items():
        if text:
            SubElement(element, tag).text = _NOT_XML.sub(" ", text)
