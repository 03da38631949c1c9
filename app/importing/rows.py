"""The preview's tables: the list's rows as they stand in the file, and the findings."""

import html
from bisect import bisect_left
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractListModel, QAbstractTableModel, QModelIndex, QObject, Qt, Signal
from PySide6.QtGui import QColor

from rccp.formats.lists.importing import Choices, Finding, Row

from ..linked.table import Index, Role
from .reading import Reading

_ROOT = QModelIndex()
_SKIPPED, _REMARKED = QColor(220, 40, 30, 50), QColor(240, 170, 0, 50)  # thin enough for either theme
_LONGEST = 300  # characters of a cell that are shown


class RowsModel(QAbstractTableModel):
    """The rows below the header. The first column holds the depots' ticks."""

    ticked = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.rows: list[Row] = []
        self.depots: set[int] = set()  # the numbers of the rows that the user ticked
        self._reading = Reading(Choices(), [])
        self._header = self._reading.header
        self._given: set[int] = set()  # rows that are depots without a tick of their own
        self._tints: dict[int | None, QColor] = {}

    def show(self, reading: Reading) -> bool:
        """True if these are other rows than before."""
        old, new = self._reading, reading
        other = new.rows is not old.rows or new.choices.header_row != old.choices.header_row
        if other:
            self.beginResetModel()
        self._reading, self._header, self.depots = new, new.header, set(new.choices.depots)
        self._given, self._tints = set(), {}
        if new.imported is not None:
            project = new.imported.project
            ids = {site.id for site in (*project.instance.depots, *project.unplaced) if site.is_depot}
            self._given = {row for row, id_ in new.imported.site_of_row.items() if id_ in ids} - self.depots
            for finding in sorted(new.imported.findings, key=lambda finding: finding.skipped):
                self._tints[finding.row] = _SKIPPED if finding.skipped else _REMARKED
        if other:
            self.rows = [row for row in new.rows if row.number > (new.choices.header_row or 0)]
            self.endResetModel()
        elif self.rows:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.rows) - 1, self.columnCount() - 1))
        return other

    def place_of(self, number: int) -> int:
        return bisect_left(self.rows, number, key=lambda row: row.number)

    def next_with(self, text: str, start: int) -> int | None:
        """The first row from `start` on, and round again, that holds the text."""
        text = text.casefold()
        places = (*range(start, len(self.rows)), *range(start))
        return next((at for at in places if text in "\t".join(self.rows[at].cells).casefold()), None)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else 1 + len(self._reading.choices.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(self.rows[section].number)
        return " ".join(self._header.cell(section - 1).split()) or f"Column {section}" if section else "Depot"

    def flags(self, index: Index) -> Qt.ItemFlag:
        tickable = index.isValid() and not index.column() and self.rows[index.row()].number not in self._given
        return super().flags(index) | Qt.ItemFlag.ItemIsUserCheckable if tickable else super().flags(index)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = self.rows[index.row()], index.column() - 1
        if role == Role.BackgroundRole:
            return self._tints.get(row.number)
        if column < 0:
            if role == Role.CheckStateRole:
                is_depot = row.number in self.depots or row.number in self._given
                return Qt.CheckState.Checked if is_depot else Qt.CheckState.Unchecked
            return None
        if role == Role.ToolTipRole and row.cell(column):
            return f"<qt>{html.escape(row.cell(column)[:_LONGEST])}</qt>"
        if role == Role.ForegroundRole and not self._reading.choices.columns[column]:
            return QColor(Qt.GlobalColor.darkGray)
        return " ".join(row.cell(column)[:_LONGEST].split()) if role == Role.DisplayRole else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role != Role.CheckStateRole:
            return False
        is_depot = Qt.CheckState(value) == Qt.CheckState.Checked
        (self.depots.add if is_depot else self.depots.discard)(self.rows[index.row()].number)
        self.dataChanged.emit(index, index)
        self.ticked.emit()
        return True


class FindingsModel(QAbstractListModel):
    def __init__(self, name: str, parent: QObject) -> None:
        super().__init__(parent)
        self._name = name  # of the file, which the dialog's title gives already
        self.findings: Sequence[Finding] = ()

    def show(self, reading: Reading) -> None:
        """Skipped rows come first, and the many rows that only lack coordinates last."""
        own = reading.imported.findings if reading.imported else ()
        self.beginResetModel()
        self.findings = (
            sorted(own, key=lambda finding: (not finding.skipped, finding.kind == "unplaced"))
            + reading.consequences
        )
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.findings)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        finding = self.findings[index.row()]
        if role == Role.DisplayRole:
            text = finding.message.removeprefix(self._name).lstrip(",: ")
            return ("Skipped. " if finding.skipped else "") + text[:1].upper() + text[1:]
        if role == Role.ToolTipRole:
            return f"<qt>{html.escape(finding.message)}</qt>"
        return _SKIPPED if role == Role.BackgroundRole and finding.skipped else None
