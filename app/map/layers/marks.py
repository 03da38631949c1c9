"""What the dispatcher has pinned, and the stops that break a rule."""

from PySide6.QtGui import QPainter

from ...widgets.drawing_theme import translucent
from ...widgets.glyphs import draw_pins, draw_warning
from ..frame import Frame
from .painting import draw_dots

_MOST_WARNINGS = 150  # in view; more would hide the routes, so they become rings


def draw_pinned(painter: QPainter, frame: Frame) -> None:
    draw_pins(painter, frame.pin_marks, frame.theme.grey(0.9), 1.0 if frame.customer_radius > 3 else 0.7)


def draw_faulty(painter: QPainter, frame: Frame) -> None:
    sites, theme = frame.customers[frame.scene.faulty[frame.customers]], frame.theme
    clear = translucent(theme.alarm, 0)
    draw_dots(painter, frame.pixels[sites], frame.customer_radius + 2, clear, theme.alarm, 1.3)
    for x, y in frame.fault_marks.tolist() if len(sites) <= _MOST_WARNINGS else ():
        draw_warning(painter, x, y, theme)
