"""What the windows of kept plans and of nights are both made of."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QColor, QPalette, QShowEvent
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QHeaderView,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from ..document import Document
from ..panels.linked_table import LEFT, RIGHT
from ..widgets.theme import is_dark

_SETTLING = 120  # milliseconds


def warning_colour(palette: QPalette) -> QColor:
    return QColor("#f4b350" if is_dark(palette) else "#b45309")


def button(text: str, slot: Callable[[], object]) -> QPushButton:
    made = QPushButton(text, autoDefault=False)
    made.clicked.connect(slot)
    return made


def row(*widgets: QWidget | None) -> QWidget:
    """Side by side. None is a gap that takes up the spare room."""
    made = QWidget()
    layout = QHBoxLayout(made)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        if widget is None:
            layout.addStretch()
        else:
            layout.addWidget(widget)
    return made


class Companion(QDialog):
    """A window that stays open beside the map, and follows the document without slowing its edits."""

    def __init__(self, document: Document, title: str, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setObjectName("panel")
        self._document, self._placed = document, False
        self._settle = QTimer(self, interval=_SETTLING, singleShot=True)
        self._settle.timeout.connect(self.refresh)
        document.bounds_changed.connect(self._refresh_soon)
        document.replaced.connect(self.close)

    def refresh(self) -> None:
        """Show the document as it is now."""
        raise NotImplementedError

    def present(self) -> None:
        """At first at the main window's right edge, to leave the map in sight."""
        if not self._placed and (owner := self.parentWidget()) is not None:
            self.resize(self.size().boundedTo(self.screen().availableSize() * 0.92))
            self.move(owner.mapToGlobal(QPoint(max(owner.width() - self.width() - 8, 0), 0)))
        self._placed = True
        self.show()
        self.raise_()
        self.activateWindow()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        super().showEvent(event)

    def _refresh_soon(self) -> None:
        if self.isVisible() and not self._settle.isActive():
            self._settle.start()


class PlanTable(QTableWidget):
    """A few plans, one to a row: a name, figures and a remark."""

    def __init__(self, headings: Sequence[str], most_rows: int) -> None:
        super().__init__(0, len(headings))
        self._most_rows = most_rows
        self.setObjectName("linked")
        self.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setStretchLastSection(True)
        header.setMaximumSectionSize(self.fontMetrics().horizontalAdvance("n" * 24))
        for column, heading in enumerate(headings):
            self.setHorizontalHeaderItem(column, self._cell(column, heading))

    @property
    def chosen(self) -> int | None:
        return next((index.row() for index in self.selectedIndexes()), None)

    def choose(self, place: int | None) -> None:
        if place is None:
            self.clearSelection()
        else:
            self.setCurrentCell(place, 0)

    def show_rows(self, rows: Sequence[Sequence[str]]) -> None:
        self.setRowCount(len(rows))
        for place, texts in enumerate(rows):
            for column, text in enumerate(texts):
                self.setItem(place, column, self._cell(column, text))
        self.ensurePolished()
        lines = min(len(rows), self._most_rows) * self.verticalHeader().defaultSectionSize()
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + lines + 3)

    def _cell(self, column: int, text: str) -> QTableWidgetItem:
        cell = QTableWidgetItem(text)
        cell.setTextAlignment(RIGHT if 0 < column < self.columnCount() - 1 else LEFT)
        return cell
