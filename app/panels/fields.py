"""Fields that stand for one setting of the document, or for the same setting of many sites.

Each has `display(values)`, and emits `chosen(value)` for the user's changes alone.
"""

from collections.abc import Mapping, Set
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent, QValidator, QWheelEvent
from PySide6.QtWidgets import QComboBox, QSizePolicy

from .parts import Number

_MIXED = "Mixed"
_MOST = 99_999


class Count(Number):
    """A whole number. If there are words for `absent`, the field may be emptied, which chooses None."""

    chosen = Signal(object)

    def __init__(self, least: int, tip: str, absent: str = "") -> None:
        self._blank, self._absent, self._mixed = least - 1, absent, False  # `_blank` shows as no text
        super().__init__(least, _MOST, tip)
        self.valueChanged.connect(self._choose)

    def display(self, values: Set[int | None]) -> None:
        self._mixed = len(values) > 1
        value = None if self._mixed else next(iter(values))
        with QSignalBlocker(self):
            self.setRange(self._blank + (0 if self._absent or self._mixed else 1), max(_MOST, value or 0))
            self.setValue(self._blank if value is None else value)
        self.lineEdit().setPlaceholderText(_MIXED if self._mixed else self._absent)

    def textFromValue(self, value: float) -> str:
        return "" if value == self._blank else super().textFromValue(value)

    def valueFromText(self, text: str) -> float:
        if text.strip():
            return super().valueFromText(text)
        return self._blank if self._absent else self.value()

    def validate(self, text: str, position: int) -> Any:
        return super().validate(text, position) if text.strip() else QValidator.State.Acceptable

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A mixed field looks empty already, so erasing it is what lifts the limit of all."""
        erasing = event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace)
        if erasing and self._mixed and self._absent and not self.text():
            self.chosen.emit(None)
        else:
            super().keyPressEvent(event)

    def _choose(self, value: float) -> None:
        if value != self._blank:
            self.chosen.emit(int(value))
        elif self._absent:
            self.chosen.emit(None)


class Choice(QComboBox):
    """One of a few named values."""

    chosen = Signal(object)

    def __init__(self, names: Mapping[Any, str], tip: str) -> None:
        super().__init__()
        for value, name in names.items():
            self.addItem(name, value)
        self.setPlaceholderText(_MIXED)
        self.setToolTip(tip)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.activated.connect(self._choose)

    def display(self, values: Set[Any]) -> None:
        self.setCurrentIndex(self.findData(next(iter(values))) if len(values) == 1 else -1)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling past the field must not change it."""
        event.ignore()

    def _choose(self) -> None:
        self.chosen.emit(self.currentData())


Field = Count | Choice
