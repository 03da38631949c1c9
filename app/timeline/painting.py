"""Draws a timeline within a frame. The legend uses the same marks."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPalette, QPen, QPolygonF

from rccp.model import RouteTimes
from rccp.model.clock import DAY, minutes_of

from ..common.colours import guard_colour
from ..widgets.drawing_theme import DrawingTheme, readable_on, translucent
from ..widgets.glyphs import draw_padlock, draw_pins
from ..widgets.theme import is_dark
from .descriptions import name_of
from .frame import Frame
from .rows import Row, Timeline, finish, has_window

Spans = Iterable[tuple[int, int]]  # (x, width)

NAME_INDENT = 28
_STALE_OPACITY = 0.35
_Role, _Align = QPalette.ColorRole, Qt.AlignmentFlag
_LEFT, _RIGHT = _Align.AlignVCenter | _Align.AlignLeft, _Align.AlignVCenter | _Align.AlignRight


class Marks:
    """Each mark is centred on the height `middle`. They differ in shape, as the colour is the guard's."""

    def __init__(self, painter: QPainter, palette: QPalette, height: int) -> None:
        self.painter, self.height, self.dark = painter, height, is_dark(palette)
        self.base, self.text = palette.color(_Role.Base), palette.color(_Role.Text)
        self.muted, self.line = palette.color(_Role.PlaceholderText), palette.color(_Role.Midlight)
        self.accent = palette.color(_Role.Accent)
        self.alarm = DrawingTheme.of(palette).alarm

    def travel(self, spans: Spans, middle: int, colour: QColor) -> None:
        self._fill(spans, middle, 4, translucent(colour, 0.67))

    def waiting(self, spans: Spans, middle: int, colour: QColor) -> None:
        self.painter.setPen(QPen(colour, 2, Qt.PenStyle.DotLine, Qt.PenCapStyle.FlatCap))
        for x, width in spans:
            self.painter.drawLine(x, middle, x + width, middle)

    def on_site(self, spans: Spans, middle: int, colour: QColor) -> None:
        self._fill(((x, width - (width > 3)) for x, width in spans), middle, self.height, colour)

    def window(self, spans: Spans, middle: int) -> None:
        self._fill(spans, middle, self.height + 6, translucent(self.accent, 0.35 if self.dark else 0.2))

    def window_ends(self, spans: Spans, middle: int) -> None:
        self._fill(spans, middle, self.height + 6, self.accent)

    def selected(self, spans: Spans, middle: int) -> None:
        self.painter.setPen(QPen(self.text, 2, j=Qt.PenJoinStyle.MiterJoin))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        top = middle - self.height // 2 - 1
        self.painter.drawRects([QRect(x - 1, top, width + 1, self.height + 2) for x, width in spans])

    def fault(self, x: float, middle: int) -> None:
        top = middle - self.height / 2 - 3
        self._shape([(x - 6, top), (x + 6, top), (x, top + 10)])

    def pins(self, xs: Iterable[float], middle: int) -> None:
        tips = np.array([(x, middle - self.height / 2 + 8) for x in xs]).reshape(-1, 2)
        draw_pins(self.painter, np.add(tips, (0, 3)), self.base, 1.45)
        draw_pins(self.painter, tips, self.text)

    def unserved(self, x: float, middle: int) -> None:
        self._shape([(x - 6, middle), (x, middle - 6), (x + 6, middle), (x, middle + 6)])

    def write(self, box: QRectF, text: str, colour: QColor, align: Qt.AlignmentFlag = _LEFT) -> None:
        self.painter.setPen(colour)
        line = " ".join(text.split())
        fitting = self.painter.fontMetrics().elidedText(line, Qt.TextElideMode.ElideRight, int(box.width()))
        self.painter.drawText(box, align, fitting)

    def _fill(self, spans: Spans, middle: int, height: int, colour: QColor) -> None:
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(colour)
        self.painter.drawRects([QRect(x, middle - height // 2, width, height) for x, width in spans])

    def _shape(self, corners: list[tuple[float, float]]) -> None:
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.painter.setPen(self.base)
        self.painter.setBrush(self.alarm)
        self.painter.drawPolygon(QPolygonF([QPointF(*corner) for corner in corners]))
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)


class Painting:
    """One pass over the rows in view."""

    def __init__(self, painter: QPainter, palette: QPalette, timeline: Timeline, frame: Frame) -> None:
        self._painter, self._timeline, self._frame = painter, timeline, frame
        self._marks = Marks(painter, palette, (frame.row_height - 7) // 2 * 2)

    def paint(self, selection: frozenset[str]) -> None:
        painter, frame, rows = self._painter, self._frame, self._timeline.rows
        self._clock()
        painter.setOpacity(_STALE_OPACITY if self._timeline.stale else 1.0)
        for number in frame.rows_in_view(len(rows)):
            row, middle = rows[number], int(frame.y(number)) + frame.row_height // 2
            painter.setClipRect(QRectF(0, frame.top, painter.viewport().width(), frame.bottom))
            self._margins(row, middle)
            painter.setClipRect(QRectF(frame.left, frame.top, frame.right - frame.left, frame.bottom))
            self._row(row, middle, row.among(selection))

    def _clock(self) -> None:
        painter, frame, marks, rules = self._painter, self._frame, self._marks, self._timeline.rules
        days, metrics = self._timeline.end > DAY, painter.fontMetrics()
        room = metrics.horizontalAdvance("Day 000 00:00" if days else "00:00") + 14
        taken = QRectF()
        if rules.max_duration is not None and frame.left <= (x := frame.x(rules.shift)) <= frame.right:
            painter.fillRect(
                QRectF(x, frame.top, frame.right - x, frame.bottom), translucent(marks.alarm, 0.09)
            )
            painter.fillRect(QRectF(round(x), 2, 1, frame.bottom), marks.alarm)
            caption = f"Shift ends {rules.clock(rules.shift)}"
            width = metrics.horizontalAdvance(caption) + 2
            taken = QRectF(x - width - 4 if x > width + 4 else x + 4, 0, width, frame.top)
            marks.write(taken, caption, marks.alarm, _RIGHT)
        for minute in frame.ticks(rules.start, room):
            x, text = round(frame.x(minute)), rules.clock(minute)
            painter.fillRect(QRectF(x, frame.top - 2, 1, frame.bottom), marks.line)
            if days:
                text = f"Day {int(minutes_of(rules.start) + minute) // DAY + 1} {text}"
            width = metrics.horizontalAdvance(text) + 8
            box = QRectF(x - width / 2, 0, width, frame.top)
            if not box.intersects(taken.adjusted(0, 0, 5 if taken.width() else 0, 0)):
                marks.write(box, text, marks.muted, _Align.AlignCenter)

    def _colour(self, row: Row) -> QColor:
        return QColor(guard_colour(row.guard, self._marks.dark))

    def _margins(self, row: Row, middle: int) -> None:
        frame, marks, rules = self._frame, self._marks, self._timeline.rules
        top, height = middle - frame.row_height / 2, frame.row_height
        name = QRectF(NAME_INDENT, top, frame.left - NAME_INDENT - 12, height)
        ink = marks.alarm if row.is_unserved or row.guard in self._timeline.route_faults else marks.text
        marks.write(name, name_of(row, rules), ink)
        if row.is_unserved:
            marks.unserved(17, middle)
        elif row.guard in self._timeline.locked:
            draw_padlock(self._painter, 17.5, middle - 0.5, self._colour(row))
        else:
            self._painter.fillRect(12, middle - 5, 10, 10, self._colour(row))
        if row.guard in self._timeline.route_faults:
            marks.fault(frame.left - 5, middle + marks.height // 2 - 2)
        if row.route is None:
            if not row.is_unserved:
                marks.write(QRectF(frame.left + 14, top, 200, height), "No route", marks.muted)
            return
        colour = marks.alarm if row.route.guard in self._timeline.overtime else marks.muted
        marks.write(QRectF(frame.right + 6, top, 200, height), rules.clock(row.route.duration), colour)

    def _row(self, row: Row, middle: int, selected: list[int]) -> None:
        frame, marks = self._frame, self._marks
        _, starts, departures = row.times
        windows = [
            (duty.opens, duty.closes) for place in selected if has_window((duty := row.duties[place]).job)
        ]
        if windows:
            ends = np.array(windows)
            marks.window(frame.spans(*ends.T), middle)
            marks.window_ends(frame.spans(ends.ravel(), ends.ravel(), 1), middle)
        if row.route is None:
            for x in np.unique(np.rint(frame.x(starts) / 2) * 2).tolist():
                if frame.left <= x <= frame.right:
                    marks.unserved(x, middle)
        else:
            self._bar(row, row.route, middle)
        if selected:
            marks.selected(
                frame.spans(starts[selected], departures[selected], 3 if row.route else 12), middle
            )
        middles = (starts + departures)[row.pinned] / 2
        marks.pins((x + width / 2 for x, width in frame.spans(middles, middles, 1)), middle)
        for x, width in frame.spans(starts[row.faulty], starts[row.faulty], 1):
            marks.fault(x + width / 2, middle)

    def _bar(self, row: Row, route: RouteTimes, middle: int) -> None:
        frame, marks, colour = self._frame, self._marks, self._colour(row)
        arrivals, starts, departures = row.times
        marks.travel(
            frame.spans(np.append(0, departures), np.append(arrivals, finish(route))), middle, colour
        )
        marks.waiting(frame.spans(arrivals, starts), middle, colour)
        marks.on_site(frame.spans(starts, departures, 2), middle, colour)
        metrics = self._painter.fontMetrics()
        if marks.height < metrics.ascent():
            return
        lefts, rights = np.maximum(frame.x(starts), frame.left), np.minimum(frame.x(departures), frame.right)
        ink = readable_on(colour)
        for place in np.flatnonzero(rights - lefts > 5 * metrics.averageCharWidth()).tolist():
            box = QRectF(lefts[place] + 3, middle - 20, rights[place] - lefts[place] - 6, 40)
            marks.write(box, row.duties[place].site.label, ink)
