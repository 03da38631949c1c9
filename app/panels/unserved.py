"""The visits that a partial plan leaves out. Selecting one selects its customer."""

import html
from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QHeaderView, QWidget

from rccp.model.violation import counted

from ..document import Document
from ..plan_facts import is_partial
from ..typed import span_text
from .linked_table import LEFT, RIGHT, Index, LinkedModel, LinkedTable, Role
from .parts import Heading, stack


class UnservedModel(LinkedModel):
    """Its records are duties, the highest priority first."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(document, parent)
        self.headings = (("Customer", LEFT), ("Job", LEFT), ("Slot", LEFT), ("Priority", RIGHT))
        document.plan_changed.connect(self._refresh)

    def _refresh(self) -> None:
        evaluation = self.document.evaluation
        visits = evaluation.unserved if evaluation is not None and is_partial(evaluation) else ()
        duties = sorted(
            (self.document.instance.duties[v] for v in visits), key=lambda duty: -duty.job.priority
        )
        self.show_records(duties, same_rows=len(duties) == len(self.records))

    def ids_of(self, rows: Iterable[int]) -> Iterable[str]:
        return (self.records[row].site.id for row in rows)

    def rows_of(self, ids: frozenset[str]) -> list[int]:
        return [row for row, duty in enumerate(self.records) if duty.site.id in ids]

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        duty = self.records[index.row()]
        if role == Role.DisplayRole:
            slot = span_text(self.document.instance.rules, duty.opens, duty.closes)
            return (duty.site.label, duty.job.name, slot, str(duty.job.priority))[index.column()]
        if role == Role.ToolTipRole:
            return f"<qt>{html.escape(duty.title)}</qt>"
        return self.headings[index.column()][1] if role == Role.TextAlignmentRole else None


class UnservedPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.model = UnservedModel(document, self)
        self.table = LinkedTable(self.model)
        self.table.setAccessibleName("Unserved visits")
        self.table.set_widths(10, 8, 11, 6)
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.heading = Heading("Unserved")
        stack(self, self.heading, self.table)
        self.model.refreshed.connect(self._show_count)

    def _show_count(self) -> None:
        self.heading.remark.setText(counted(len(self.model.records), "visit"))
