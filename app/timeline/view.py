"""The timeline's scrolling surface: zoom, pointer, keys and context menu."""

import html

from PySide6.QtCore import QEvent, QPointF, QRect, Qt, QTimer, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QFrame, QMenu, QToolTip

from rccp.model import Visit

from ..document import Document
from ..document.drops import Load, selected
from ..document.plan_actions import add_plan_actions
from ..widgets.drawing_theme import DrawingTheme
from .descriptions import describe, name_of
from .dragging import Drag
from .frame import Frame, Hit, hit
from .painting import NAME_INDENT, Painting
from .rows import Timeline

ZOOM_STEP = 1.5
_PADDING = 8  # pixels before the shift's start and after the last minute
_EDGE = 14  # pixels from the border within which dragged stops scroll the view
_MOST_SCALE = 120.0  # pixels a minute
_MOST_ZOOM = 10_000.0
_Key, _Modifier = Qt.Key, Qt.KeyboardModifier
_ZOOM_KEYS = {
    _Key.Key_Plus: ZOOM_STEP,
    _Key.Key_Equal: ZOOM_STEP,
    _Key.Key_Minus: 1 / ZOOM_STEP,
    _Key.Key_0: 0.0,
}
_ARROWS = {_Key.Key_Left: (0, -1), _Key.Key_Right: (0, 1), _Key.Key_Up: (-1, 0), _Key.Key_Down: (1, 0)}


class TimelineView(QAbstractScrollArea):
    picked = Signal(object)  # the ids of the sites that the user selected here

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.timeline: Timeline | None = None
        self.zoom = 1.0  # 1 shows the whole shift
        self._names_width = 0
        self._cursor: Hit | None = None  # the stop that the arrow keys go on from
        self._picking = False
        self._pressed: QPointF | None = None  # where the button went down, or where the drag has got to
        self._panning = False
        self.drag: Drag | None = None
        self._creep = QTimer(self, interval=40)
        self._creep.timeout.connect(self._scroll_at_edge)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Timeline")
        self.viewport().setMouseTracking(True)
        self.horizontalScrollBar().setSingleStep(20)
        document.plan_changed.connect(self._refresh)
        document.selection_changed.connect(self._follow_selection)
        document.replaced.connect(self.fit)
        self._refresh()

    @property
    def frame(self) -> Frame:
        metrics, size = self.fontMetrics(), self.viewport().size()
        left = min(self._names_width + NAME_INDENT + 16, size.width() // 4)
        right = max(size.width() - metrics.horizontalAdvance("00:00") - 16, left + 3 * _PADDING)
        top, line = metrics.height() + 4, metrics.height()
        rows, end = (len(self.timeline.rows), self.timeline.end) if self.timeline else (0, 1.0)
        room = self.height() - top - self.horizontalScrollBar().sizeHint().height()  # zooming hides no row
        row_height = min(max(room // max(rows, 1), line + 1), 2 * line)
        scale = self.zoom * (right - left - 2 * _PADDING) / end
        first = (self.horizontalScrollBar().value() - _PADDING) / scale
        return Frame(
            left, right, top, size.height(), row_height, self.verticalScrollBar().value(), first, scale
        )

    def hit_at(self, point: QPointF) -> Hit | None:
        return hit(self.timeline, self.frame, point.x(), point.y()) if self.timeline else None

    def zoom_by(self, factor: float, x: float | None = None) -> None:
        """The minute under `x`, by default the one in the middle, stays where it is."""
        before = self.frame
        x = (before.left + before.right) / 2 if x is None else x
        self.zoom = max(1.0, min(self.zoom * min(factor, _MOST_SCALE / before.scale), _MOST_ZOOM))
        self._set_ranges()
        self._scroll_by(self.frame.x(before.minute(x)) - x, 0)

    def fit(self) -> None:
        self.zoom_by(0.0)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), self.palette().base())
            if self.timeline is not None:
                Painting(painter, self.palette(), self.timeline, self.frame).paint(self._document.selection)
        if self.drag is not None:
            with QPainter(self.viewport()) as painter:
                self.drag.paint(painter, DrawingTheme.of(self.palette()), self.frame, self.viewport().size())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._set_ranges()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if event.modifiers() & _Modifier.ControlModifier:
            self.zoom_by(ZOOM_STEP ** (turn.y() / 120), event.position().x())
        elif event.modifiers() & _Modifier.ShiftModifier or not self.verticalScrollBar().maximum():
            self._scroll_by(-(turn.x() or turn.y()) / 2, 0)
        else:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._let_go()
        if event.button() in (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton):
            self._pressed = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed is None:
            over = self.hit_at(event.position())
            self.viewport().setCursor(
                Qt.CursorShape.PointingHandCursor if over else Qt.CursorShape.ArrowCursor
            )
            return
        moved = self._pressed - event.position()
        if not (self.drag or self._panning) and moved.manhattanLength() >= QApplication.startDragDistance():
            self._take_hold(
                self.hit_at(self._pressed) if event.buttons() & Qt.MouseButton.LeftButton else None
            )
        if self.drag is not None:
            self.drag.move(self.frame, event.position())
            self.viewport().update()
        elif self._panning:
            self._pressed = event.position()
            self._scroll_by(moved.x(), moved.y())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, clicked = self.drag, self._pressed is not None and not self._panning
        self._let_go()
        if drag is not None:
            drag.move(self.frame, event.position())
            if drag.drop is not None:
                drag.load.land(drag.drop)
        elif clicked and event.button() == Qt.MouseButton.LeftButton:
            adding = event.modifiers() & (_Modifier.ControlModifier | _Modifier.ShiftModifier)
            self._pick(self.hit_at(event.position()), toggle=bool(adding))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        over = self.hit_at(QPointF(event.pos())) if by_mouse else self._cursor
        if over is not None and not (over.part == "stop" and over in self._selected_stops()):
            self._pick(over)
        visits, guards = self._meant_by(over)
        if visits or guards:
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            add_plan_actions(menu, self._document, visits, guards, self)
            menu.popup(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == _Key.Key_Escape and self._pressed is not None:
            self._let_go()
        elif event.key() in _ZOOM_KEYS:
            self.zoom_by(_ZOOM_KEYS[_Key(event.key())])
        elif event.key() in _ARROWS and self.timeline is not None:
            self._step(self.timeline, *_ARROWS[_Key(event.key())])
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        overriding = event.type() == QEvent.Type.ShortcutOverride
        held = self._pressed is not None  # then Esc ends the drag, and not the solve
        if overriding and isinstance(event, QKeyEvent) and (held or event.key() in _ZOOM_KEYS):
            event.accept()  # with the focus here, these keys zoom the timeline and not the map
            return True
        return super().event(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            over = self.hit_at(QPointF(event.pos()))
            lines = describe(self.timeline, over) if self.timeline and over else []
            tip = "".join(f"<div style='white-space:pre'>{html.escape(line)}</div>" for line in lines)
            near = QRect(event.x() - 2, event.y() - 2, 5, 5)
            QToolTip.showText(event.globalPos(), tip, self.viewport(), near)
            return True
        return super().viewportEvent(event)

    def _refresh(self) -> None:
        evaluation = self._document.evaluation
        self.timeline = timeline = Timeline(evaluation) if evaluation is not None else None
        names = [name_of(row, timeline.rules) for row in timeline.rows] if timeline else []
        self._names_width = max(map(self.fontMetrics().horizontalAdvance, names), default=0)
        self._cursor = None
        if self.drag is not None:
            self._let_go()
        self._set_ranges()

    def _meant_by(self, over: Hit | None) -> tuple[list[Visit], list[int]]:
        """The visits and guards of a row or a stop; or of the selection, if the stop is one of several."""
        evaluation, selection = self._document.evaluation, self._document.selection
        if evaluation is None or self.timeline is None:
            return [], []
        if over is None:
            return selected(evaluation, selection)
        row = self.timeline.rows[over.row]
        visits = row.visits[over.place : over.place + 1] if over.part == "stop" else row.visits
        if over.part == "stop" and len(selection) > 1:
            chosen, guards = selected(evaluation, selection)
            if visits[0] in chosen:
                return chosen, guards
        return visits, [row.guard] if row.route else []

    def _take_hold(self, over: Hit | None) -> None:
        """Of a stop or, anywhere else, of the view."""
        evaluation = self._document.evaluation
        self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
        if evaluation is None or self.timeline is None or over is None or over.part != "stop":
            self._panning = True
            return
        self.drag = Drag(self.timeline, Load(self._document, evaluation, self._meant_by(over)[0]))
        self._creep.start()

    def _let_go(self) -> None:
        self._pressed, self._panning, self.drag = None, False, None
        self._creep.stop()
        self.viewport().unsetCursor()
        self.viewport().update()

    def _scroll_at_edge(self) -> None:
        if self.drag is not None:
            frame, (x, y) = self.frame, (self.drag.pointer.x(), self.drag.pointer.y())
            across = x - min(max(x, frame.left + _EDGE), frame.right - _EDGE)
            down = y - min(max(y, frame.top + _EDGE / 2), frame.bottom - _EDGE / 2)
            self._scroll_by(across, down / 2)
            if self.frame != frame:
                self.drag.move(self.frame, self.drag.pointer)

    def _set_ranges(self) -> None:
        frame, rows = self.frame, len(self.timeline.rows) if self.timeline else 0
        across, down = self.horizontalScrollBar(), self.verticalScrollBar()
        width, height = int(frame.right - frame.left - 2 * _PADDING), int(frame.bottom - frame.top)
        across.setRange(0, round(width * (self.zoom - 1)))
        across.setPageStep(width)
        down.setRange(0, max(0, rows * frame.row_height - height))
        down.setPageStep(height)
        down.setSingleStep(frame.row_height)
        self.viewport().update()

    def _scroll_by(self, x: float, y: float) -> None:
        for bar, pixels in ((self.horizontalScrollBar(), x), (self.verticalScrollBar(), y)):
            bar.setValue(bar.value() + round(pixels))

    def _pick(self, over: Hit | None, toggle: bool = False) -> None:
        """A stop selects its site, and the rest of a row all of that row's."""
        ids: frozenset[str] = frozenset()
        if self.timeline is not None and over is not None:
            visits = self.timeline.rows[over.row].visits
            chosen = visits[over.place : over.place + 1] if over.part == "stop" else visits
            ids = frozenset(visit.customer for visit in chosen)
        before = self._document.selection if toggle else frozenset()
        self._picking = True
        self._document.select(before - ids if ids <= before else before | ids)
        self._picking = False
        self._cursor = over if over is not None and over.part == "stop" else None
        if ids and ids <= self._document.selection:
            self.picked.emit(ids)

    def _step(self, timeline: Timeline, down: int, right: int) -> None:
        """To the next stop of the row, or to the one nearest in time in the next row."""
        filled = [number for number, row in enumerate(timeline.rows) if row.visits]
        if not filled:
            return
        to = Hit(filled[0], "stop")
        if at := self._cursor or next(iter(self._selected_stops()), None):
            number = filled[min(max(filled.index(at.row) + down, 0), len(filled) - 1)]
            starts, now = timeline.rows[number].times[1], timeline.rows[at.row].times[1, at.place]
            place = at.place + right if number == at.row else int(abs(starts - now).argmin())
            to = Hit(number, "stop", min(max(place, 0), len(starts) - 1))
        self._pick(to)
        self._scroll_by(*self._way_to(timeline, to))

    def _selected_stops(self) -> list[Hit]:
        rows, selection = self.timeline.rows if self.timeline else [], self._document.selection
        return [
            Hit(number, "stop", place) for number, row in enumerate(rows) for place in row.among(selection)
        ]

    def _follow_selection(self) -> None:
        """Bring a selected stop into view, unless one is."""
        if not self._picking and self.timeline is not None:
            self._cursor = None
            ways = [self._way_to(self.timeline, stop) for stop in self._selected_stops()[:50]]
            if ways and (0, 0) not in ways:
                self._scroll_by(*ways[0])
        self.viewport().update()

    def _way_to(self, timeline: Timeline, stop: Hit) -> tuple[float, float]:
        """How far to scroll to see a stop."""
        frame = self.frame
        x, y = frame.x(float(timeline.rows[stop.row].times[1, stop.place])), frame.y(stop.row)
        across = 0 if frame.left <= x <= frame.right else x - (frame.left + frame.right) / 2
        return across, y - min(max(y, frame.top), frame.bottom - frame.row_height)
