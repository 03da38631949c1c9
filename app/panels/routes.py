"""The list of routes. Selecting a route selects its stops, and a double click names its guard."""

import html
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPalette, QPixmap
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QWidget

from rccp.model import RouteTimes, Rules

from .. import edits, wording
from ..colours import guard_colour
from ..document import Document
from ..map.descriptions import describe_route
from ..plan_facts import is_partial, uses_times, whole_routes
from ..theme import is_dark
from .linked_table import LEFT, RIGHT, Index, LinkedModel, LinkedTable, Role
from .parts import Heading, stack


class _Column(NamedTuple):
    caption: str
    alignment: Qt.AlignmentFlag
    letters: int  # its first width
    show: Callable[[RouteTimes, Rules], str]


_GUARD = _Column(
    "Guard", LEFT, 7, lambda route, rules: f"{route.guard}  {rules.guard_name(route.guard)}".strip()
)
_NAMED_GUARD = _GUARD._replace(letters=11)
_DEPOT = _Column("Depot", LEFT, 8, lambda route, _: route.depot.label)
_STOPS = _Column("Stops", RIGHT, 5, lambda route, _: f"{len(route.stops):,}")
_TRAVEL = _Column("Travel", RIGHT, 11, lambda route, _: wording.minutes(route.travel))
_WORKLOAD = _Column("Workload", RIGHT, 10, lambda route, _: wording.minutes(route.workload))
_BACK = _Column("Back at", RIGHT, 6, lambda route, rules: rules.clock(route.duration))


def _swatch(colour: str) -> QIcon:
    """The same in a selected row, where Qt would tint it."""
    square, swatch = QPixmap(12, 12), QIcon()
    square.fill(QColor(colour))
    for mode in (QIcon.Mode.Normal, QIcon.Mode.Selected):
        swatch.addPixmap(square, mode)
    return swatch


class RouteModel(LinkedModel):
    columns_changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(document, parent)
        self.columns: list[_Column] = []
        self.caveat = ""  # why the routes are not to be driven
        self._choose_columns()
        document.instance_changed.connect(self._choose_columns)
        document.plan_changed.connect(self.refresh)

    def _choose_columns(self) -> None:
        instance = self.document.instance
        timed, rules = uses_times(instance), instance.rules
        columns = [_NAMED_GUARD if any(rules.guard_names) else _GUARD, _DEPOT, _STOPS]
        columns += [_WORKLOAD, _BACK] if timed else [_WORKLOAD if rules.objective == "longest" else _TRAVEL]
        if columns != self.columns:
            self.beginResetModel()
            self.columns, self.headings = columns, [(column.caption, column.alignment) for column in columns]
            self.endResetModel()
            self.columns_changed.emit()

    def refresh(self) -> None:
        evaluation = self.document.evaluation
        self.caveat = ""
        if evaluation is not None and not is_partial(evaluation):
            self.caveat = (
                "Out of date" if evaluation.stale else "" if evaluation.valid else "Breaks the rules"
            )
        routes = evaluation.routes if evaluation is not None else ()
        self.show_records(routes, same_rows=len(routes) == len(self.records))

    def ids_of(self, rows: Iterable[int]) -> Iterable[str]:
        return (stop.site.id for row in rows for stop in self.records[row].stops)

    def rows_of(self, ids: frozenset[str]) -> list[int]:
        """Whole routes alone, though others may call at their customers too; else all that touch a site."""
        return whole_routes(self.records, ids) or [
            row for row, route in enumerate(self.records) if any(site.id in ids for site in route.path)
        ]

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() == 0 else flags

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role != Role.EditRole or index.column() != 0:
            return False
        edits.name_guard(self.document, self.records[index.row()].guard, value)
        return True

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        route, column, rules = self.records[index.row()], index.column(), self.document.instance.rules
        if role == Role.DisplayRole:
            return self.columns[column].show(route, rules)
        if role == Role.EditRole:
            return rules.guard_name(route.guard)
        if role == Role.ToolTipRole:
            lines = [*describe_route(self.document, route), "Double-click the guard to give a name."]
            return f"<p style='white-space:pre'>{'<br>'.join(map(html.escape, lines))}</p>"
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
        self.table.setItemDelegate(_NameEditor(self))
        self._lay_out_columns()
        self.heading = Heading("Routes")
        stack(self, self.heading, self.table)
        self.model.refreshed.connect(self._show_remark)
        self.model.columns_changed.connect(self._lay_out_columns)

    def _lay_out_columns(self) -> None:
        self.table.set_widths(*(column.letters for column in self.model.columns))
        self.table.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)

    def _show_remark(self) -> None:
        evaluation, rules = self.model.document.evaluation, self.model.document.instance.rules
        idle = evaluation.idle if evaluation else []
        names = ", ".join(filter(None, map(rules.guard_name, idle)))
        self.heading.remark.setText(
            self.model.caveat
            or ("Partial plan" if is_partial(evaluation) else "")
            or wording.idle(idle) + (f" ({names})" if names else "")
            or ("" if rules.guard_names else "Double-click a guard to give a name")
        )


class _NameEditor(QStyledItemDelegate):
    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """A running solve's next plan must not wipe out what is being typed."""
        if not editor.property("modified"):
            super().setEditorData(editor, index)
