"""A vector map on paper: lines with arrows, sites, and labels that never overlap."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from rccp.model import Site

from .pages import Block
from .parts import cross
from .placement import Placer
from .text import GREY, INK, Style, Text
from .viewport import Viewport

_BADGE = 12.0
_DEPOT = 4.5  # half the side of a depot's square
_CROSS = 3.5  # half the side of the cross on an unserved site
_ARROW_SPACING = 34.0


class Label(NamedTuple):
    site: QPointF
    box: QRectF
    text: Text
    colour: str | None  # of its ring; a depot's name has none


class RouteMap:
    """Add lines and sites first, then the labels, the most important first."""

    def __init__(self, view: Viewport) -> None:
        self._view = view
        self._placer = Placer(view.area)
        self._lines: list[tuple[list[QPointF], str, bool]] = []
        self._dots: list[tuple[list[QPointF], str]] = []
        self._depots: list[tuple[QPointF, bool]] = []
        self.crosses: list[QPointF] = []
        self.labels: list[Label] = []

    def add_line(self, sites: Sequence[Site], colour: str) -> None:
        self._lines.append((self._view.points(sites), colour, False))

    def add_way_out(self, site: Site, beyond: Site, colour: str) -> None:
        """A dashed leg towards a site that may lie far off the map."""
        leg = QLineF(*self._view.points([site, beyond]))
        leg.setLength(min(leg.length(), 2 * self._view.frame.width()))
        self._lines.append(([leg.p1(), leg.p2()], colour, True))

    def add_customers(self, sites: Sequence[Site], colour: str) -> None:
        points = self._view.points(sites)
        self._dots.append((points, colour))
        for point in points:
            self._placer.keep_visible(point)

    def add_unserved(self, sites: Sequence[Site]) -> None:
        self.crosses = self._view.points(sites)
        for point in self.crosses:
            self._placer.take(_square(point, _CROSS))

    def add_depot(self, depot: Site, staffed: bool = True) -> None:
        (point,) = self._view.points([depot])
        self._depots.append((point, staffed))
        self._placer.take(_square(point, _DEPOT))

    def name(self, site: Site, name: str) -> bool:
        """Write a name beside a site, and say whether there was room."""
        text = Text(name, Style(7.5, True), 130)
        return self._label(site, text, text.width + 4, text.height + 1, None, 30)

    def number(self, site: Site, number: int | str, colour: str, reach: float) -> bool:
        """Put a ringed number on a site or at most `reach` from it, and say whether there was room."""
        text = Text(str(number), Style(7, True))
        return self._label(
            site, text, max(_BADGE, text.width + (4 if str(number).isdigit() else 7)), _BADGE, colour, reach
        )

    def _label(
        self, site: Site, text: Text, width: float, height: float, colour: str | None, reach: float
    ) -> bool:
        (point,) = self._view.points([site])
        box = self._placer.place(point, width, height, reach)
        if box is not None:
            self.labels.append(Label(point, box, text, colour))
        return box is not None

    def block(self) -> Block:
        return Block(self._view.frame.height() + 12, self._draw)

    def _draw(self, painter: QPainter) -> None:
        self._view.draw(painter)
        painter.setClipRect(self._view.area)
        fine = sum(len(points) for points, _ in self._dots) > 300
        for points, colour, dashed in self._lines:
            pen = QPen(QColor(colour), 0.7 if fine or dashed else 1.3)
            pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
            pen.setStyle(Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine)
            painter.setPen(pen)
            painter.drawPolyline(points)
            if not dashed:
                self._draw_arrows(painter, points, colour, 2.6 if fine else 3.6)
        painter.setPen(QPen(QColor(GREY), 0.4))
        for label in self.labels:
            if label.box.center() != label.site:
                painter.drawLine(label.site, label.box.center())
        painter.setPen(Qt.PenStyle.NoPen)
        radius = 1.0 if fine else 2.0
        for points, colour in self._dots:
            painter.setBrush(QColor(colour))
            for point in points:
                painter.drawEllipse(point, radius, radius)
        for point in self.crosses:
            cross(painter, point, 0.6 * _CROSS if fine else _CROSS)
        painter.setPen(QPen(QColor(INK), 1))
        for point, staffed in self._depots:
            painter.setBrush(QColor(INK if staffed else "white"))
            painter.drawRect(_square(point, _DEPOT - 0.5))
        for label in self.labels:
            _draw_label(painter, label)

    def _draw_arrows(self, painter: QPainter, points: list[QPointF], colour: str, size: float) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colour))
        since_last = _ARROW_SPACING
        for origin, destination in pairwise(points):
            length = QLineF(origin, destination).length()
            since_last += length
            if length < 3 * size or since_last < _ARROW_SPACING:
                continue
            # A long leg's arrow is off its middle, so that a way out and back shows two of them.
            middle = origin + (destination - origin) * (0.42 if length > 80 else 0.5)
            if self._placer.is_free(_square(middle, size * 0.7)):
                ahead = (destination - origin) * (size / length)
                aside = QPointF(-ahead.y(), ahead.x()) * 0.8
                tail = middle - ahead
                painter.drawPolygon([middle + ahead, tail + aside, middle - ahead * 0.5, tail - aside])
                since_last = 0


def _draw_label(painter: QPainter, label: Label) -> None:
    painter.setBrush(QColor("white"))
    painter.setPen(QPen(QColor(label.colour or GREY), 1 if label.colour else 0.4))
    radius = _BADGE / 2 if label.colour else 1.5
    painter.drawRoundedRect(label.box.adjusted(0.3, 0.3, -0.3, -0.3), radius, radius)
    label.text.draw_centred(painter, label.box.center())


def _square(centre: QPointF, half: float) -> QRectF:
    return QRectF(centre.x() - half, centre.y() - half, 2 * half, 2 * half)
