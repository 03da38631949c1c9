"""The sites as rows. A further field of a site is one more entry of `_columns`."""

import html
import math
import re
import unicodedata
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Qt, Signal

from rccp import InputError, Site

from .. import edits
from ..document import Document
from .linked_table import LEFT, RIGHT, Index, LinkedModel, Role

_FIXED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _FIXED | Qt.ItemFlag.ItemIsEditable


class Column(NamedTuple):
    caption: str
    field: str  # of `Site`
    letters: int  # its first width
    parse: Callable[[str], Any] | None = str.strip  # None: cannot be edited
    show: Callable[[Any], str] = str
    choices: tuple[str, ...] = ()


def _number(text: str) -> float:
    try:
        number = float(unicodedata.normalize("NFKC", text).replace("−", "-").replace(",", "."))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"“{text}” is not a number. Write it like 12.5.")
    return number


def _rounded(digits: int) -> Callable[[float], str]:
    return lambda value: f"{round(value, digits) + 0.0:.12g}"


def _columns(geographic: bool) -> tuple[Column, ...]:
    if geographic:
        first = Column("Latitude", "y", 8, _number, "{:.5f}".format)
        second = Column("Longitude", "x", 9, _number, "{:.5f}".format)
    else:
        first, second = Column("X", "x", 6, _number, _rounded(2)), Column("Y", "y", 6, _number, _rounded(2))
    return (
        Column("Id", "id", 4, None),
        Column("Name", "name", 15),
        Column("Type", "type", 9, str.lower, str.capitalize, ("Customer", "Depot")),
        first,
        second,
        Column("Address", "address", 26),
        Column("Notes", "notes", 26),
    )


def _natural(value: str | float) -> Any:
    """A sort key under which `Gate 9` comes before `Gate 10`."""
    if not isinstance(value, str):
        return value
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), value.casefold())


class SiteModel(LinkedModel):
    refused = Signal(str)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(document, parent)
        self.columns: tuple[Column, ...] = ()
        self._geographic: bool | None = None
        self._order: tuple[int, bool] | None = None  # the column, and whether it falls
        document.instance_changed.connect(self._refresh)
        self._refresh()

    def ids_of(self, rows: Iterable[int]) -> Iterable[str]:
        return (self.records[row].id for row in rows)

    def rows_of(self, ids: frozenset[str]) -> list[int]:
        return [row for row, site in enumerate(self.records) if site.id in ids]

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if index.isValid() and self.columns[index.column()].parse else _FIXED

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.TextAlignmentRole:
            return self.headings[index.column()][1]
        if role not in (Role.DisplayRole, Role.EditRole, Role.ToolTipRole):
            return None
        column = self.columns[index.column()]
        value = getattr(self.records[index.row()], column.field)
        if role == Role.EditRole and column.parse is _number:
            return repr(float(value)).removesuffix(".0")
        text = column.show(value)
        if role == Role.ToolTipRole:
            return f"<qt>{html.escape(text)}</qt>" if len(text) > column.letters else None
        return text

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        column, site = self.columns[index.column()], self.records[index.row()]
        if role != Role.EditRole or column.parse is None:
            return False
        try:
            change = {column.field: column.parse(value)}
            edits.change_sites(self.document, f"Change {column.caption.lower()}", [site.id], **change)
        except InputError as error:
            self.refused.emit(f"{column.caption} of {site.label} was not changed. {error}")
            return False
        return True

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = (column, order == Qt.SortOrder.DescendingOrder) if column >= 0 else None
        self._refresh()

    def _refresh(self) -> None:
        instance = self.document.instance
        if instance.geographic != self._geographic:
            self._geographic, self.columns = instance.geographic, _columns(instance.geographic)
            self.headings = [(c.caption, RIGHT if c.parse is _number else LEFT) for c in self.columns]
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.columns) - 1)
        sites: list[Site] = list(instance.sites)
        if self._order:
            field, falling = self.columns[self._order[0]].field, self._order[1]
            sites.sort(key=lambda site: _natural(getattr(site, field)), reverse=falling)
        self.show_records(sites, same_rows=[s.id for s in sites] == [s.id for s in self.records])
