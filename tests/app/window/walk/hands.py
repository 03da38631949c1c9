"""Mouse and keys. Events enter at the window, as the system's do, and Qt finds the widget that they hit.

A gesture is a generator of calls. Any call may open a dialog and return only once that is closed.
"""

from functools import partial

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QHelpEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QScrollArea
from shiboken6 import isValid

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PLAIN, CONTROL, SHIFT, ALT = Qt.NoModifier, Qt.ControlModifier, Qt.ShiftModifier, Qt.AltModifier


def in_front():
    """The menu or dialog that takes all input, if there is one."""
    return QApplication.activePopupWidget() or QApplication.activeModalWidget()


def _send(window, event, *arguments):
    if isValid(window) and window.windowHandle() is not None:
        event(window.windowHandle(), *arguments)


def _spot(widget, point):
    """In the window. The origin is avoided, since QTest takes it for the centre."""
    return widget.mapTo(widget.window(), point) or QPoint(1, 1)


def scroll_to(widget):
    parent = widget.parentWidget()
    while parent is not None:
        if isinstance(parent, QScrollArea):
            parent.ensureWidgetVisible(widget, 0, 0)
        parent = parent.parentWidget()


def click(widget, point, button=LEFT, held=PLAIN):
    window, spot = widget.window(), _spot(widget, point)
    yield partial(_send, window, QTest.mousePress, button, held, spot)
    yield partial(_send, window, QTest.mouseRelease, button, held, spot)


def double_click(widget, point):
    yield partial(_send, widget.window(), QTest.mouseDClick, LEFT, PLAIN, _spot(widget, point))


def drag(widget, start, target, end, held=PLAIN, meanwhile=()):
    """`meanwhile` is a gesture of the other hand, before the button is let go."""
    window, first, last = widget.window(), _spot(widget, start), _spot(target, end)
    yield partial(_send, window, QTest.mousePress, LEFT, held, first)
    for spot in (QPoint(first.x(), last.y()), last):
        yield partial(_send, window, QTest.mouseMove, spot)
    yield from meanwhile
    yield partial(_send, window, QTest.mouseRelease, LEFT, held, last)


def hover(widget, point):
    """Long enough for a tooltip."""
    help_ = QHelpEvent(QEvent.Type.ToolTip, point, widget.mapToGlobal(point))
    yield partial(_send, widget.window(), QTest.mouseMove, _spot(widget, point))
    if isValid(widget):
        yield partial(QApplication.sendEvent, widget, help_)


def wheel(widget, point, notches):
    places = QPointF(point), QPointF(widget.mapToGlobal(point))
    turn = QWheelEvent(
        *places, QPoint(), QPoint(0, 120 * notches), Qt.NoButton, PLAIN, Qt.NoScrollPhase, False
    )
    yield partial(QApplication.sendEvent, widget, turn)


def press(window, key, held=PLAIN):
    yield partial(_send, window, QTest.keyClick, key, held)


def type_over(window, text):
    """In place of what the field with the focus holds."""

    def type_letters(handle):
        for letter in text:
            QTest.sendKeyEvent(QTest.KeyAction.Click, handle, Qt.Key_unknown, letter, PLAIN)

    yield from press(window, Qt.Key_A, CONTROL)
    if text:
        yield partial(_send, window, type_letters)
    else:
        yield from press(window, Qt.Key_Backspace)
