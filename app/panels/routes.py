"""The list of routes. Selecting a route selects its stops."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPalette, QPixmap
from PySide6.QtWidgets import QHeaderView, QWidget

from .. import wording
from ..colours import guard_colour
from ..document import Document
from ..theme import is_dark
from .linked_table import LEFT, RIGHT, Index, LinkedModel, LinkedTable, Role
from .parts import Heading, stack


def _swatch(colour: str) -> QIcon:
    """The same in a selected row, where Qt would tint it."""
    square, swatch = QPixmap(12, 12), QIcon()
    square.fill(QColor(colour))
    for mode in (QIcon.Mode.Normal, QIcon.Mode.Selected):
        swatch.addPixmap(square, mode)
    return swatch


class RouteModel(LinkedModel):
    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(document, parent)
        self.headings = (("Guard", LEFT), ("Depot", LEFT), ("Stops", RIGHT), ("Travel", RIGHT))
        self.caveat = ""  # why the routes are not to be driven
        document.plan_changed.connect(self.refresh)

    def refresh(self) -> None:
        evaluation = self.document.evaluation
        self.caveat = ""
        if evaluation is not None:
            self.caveat = (
                "Out of date" if evaluation.stale else "" if evaluation.valid else "Breaks the rules"
            )
        routes = evaluation.routes if evaluation is not None else ()
        self.show_records(routes, same_rows=len(routes) == len(self.records))

    def ids_of(self, rows: Iterable[int]) -> Iterable[str]:
        return (stop.site.id for row in rows for stop in self.records[row].stops)

    def rows_of(self, ids: frozenset[str]) -> list[int]:
        return [row for row, route in enumerate(self.records) if any(site.id in ids for site in route.path)]

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        route, column = self.records[index.row()], index.column()
        if role == Role.DisplayRole:
            cells = (
                str(route.guard),
                route.depot.label,
                f"{len(route.stops):,}",
                wording.minutes(route.travel),
            )
            return cells[column]
        if role == Role.TextAlignmentRole:
            return self.headings[column][1]
        if role == Role.DecorationRole and column == 0:
            return _swatch(guard_colour(route.guard, is_dark(QGuiApplication.palette())))
        if role == Role.ForegroundRole and self.caveat:
            return QGuiApplication.palette().color(QPalette.ColorGroup.Disabled, QPalette.ColorRole.Text)
        return None


class RoutesPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.model = RouteModel(document, self)
        self.table = LinkedTable(self.model)
        self.table.setAccessibleName("Routes")
        self.table.set_widths(8, 10, 7, 13)
        self.table.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.heading = Heading("Routes")
        stack(self, self.heading, self.table)
        self.model.refreshed.connect(self._show_remark)

    def _show_remark(self) -> None:
        evaluation = self.model.document.evaluation
        self.heading.remark.setText(self.model.caveat or wording.idle(evaluation.idle if evaluation else ()))
