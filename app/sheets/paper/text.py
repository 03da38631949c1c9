"""Plain text, wrapped and measured in points. Nothing in it is read as markup."""

import re
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QTextLayout, QTextOption

from .fonts import font, require_font

INK, GREY, RULE, SHADE, ALARM = "#1b2430", "#566170", "#c3cad3", "#eef1f5", "#b3261e"
ALARM_SHADE = "#fdf0ee"

_FINE = 10  # text is set this much larger and scaled down, since Qt's pixel sizes are whole numbers
_LEADING = 1.3
_BREAKS = re.compile(r"[\x00-\x20\x7f-\x9f\u2028\u2029]+")


class Style(NamedTuple):
    size: float = 9
    bold: bool = False
    colour: str = INK
    align: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft

    def right(self) -> "Style":
        return self._replace(align=Qt.AlignmentFlag.AlignRight)


class Text:
    """At most `lines` lines of at most `room` points; what is left over becomes an ellipsis."""

    def __init__(self, text: str, style: Style, room: float = 10_000, lines: int = 1) -> None:
        text = _BREAKS.sub(" ", text).strip()
        require_font(text)
        self._style = style
        while (kept := self._set(text, room, lines)) is not None and len(text) > 1:
            shown = text.encode("utf-16-le")[: 2 * kept].decode("utf-16-le", "ignore")
            text = shown.rstrip()[:-1] + "…"
        count = self._layout.lineCount()
        self.height = count * style.size * _LEADING
        self.width = max(self._layout.lineAt(line).naturalTextWidth() for line in range(count)) / _FINE

    def _set(self, text: str, room: float, lines: int) -> int | None:
        """Lay the text out. If it is too long, say how many UTF-16 units of it fit."""
        size = self._style.size * _FINE
        option = QTextOption(self._style.align | Qt.AlignmentFlag.AlignAbsolute)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        option.setUseDesignMetrics(True)
        self._layout = layout = QTextLayout(text, font(round(size), self._style.bold))
        layout.setTextOption(option)
        layout.setCacheEnabled(True)
        layout.beginLayout()
        kept = None
        while (line := layout.createLine()).isValid():
            line.setLineWidth(room * _FINE)
            # Baselines are evenly spaced, whichever fonts a line happens to mix.
            line.setPosition(QPointF(0, size * (1 + line.lineNumber() * _LEADING) - line.ascent()))
            if line.lineNumber() == lines:
                kept = line.textStart()
                break
        layout.endLayout()
        return kept

    def draw(self, painter: QPainter, left: float, top: float) -> None:
        painter.save()
        painter.translate(left, top)
        painter.scale(1 / _FINE, 1 / _FINE)
        painter.setPen(QColor(self._style.colour))
        self._layout.draw(painter, QPointF())
        painter.restore()

    def draw_centred(self, painter: QPainter, centre: QPointF) -> None:
        self.draw(painter, centre.x() - self.width / 2, centre.y() - self.height / 2)
