"""XLSX, XLS and ODS workbooks, as sheets of text."""

import datetime
import io
import re

from ..errors import InputError
from .basics import archives
from .basics.source import Source
from .basics.spreadsheet import Row, Sheet, trimmed

_MOST_CELLS = 30_000_000  # in the rectangle around a sheet's cells, which is what the parser allocates
_FILLED_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,7})"[^>/]*>')


def recognises(source: Source) -> bool:
    return not source.is_text


def unpack(source: Source) -> dict[str, Sheet]:
    """The sheets that hold anything, hidden ones last."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if archives.is_archive(source):
        _require_modest(source)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
        tabs = [tab for tab in book.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet]
        tabs.sort(key=lambda tab: tab.visible != SheetVisibleEnum.Visible)
        values = {tab.name: book.get_sheet_by_name(tab.name).to_python(skip_empty_area=False) for tab in tabs}
    except CalamineError as error:
        raise InputError(
            f"{source.name} cannot be read as a workbook ({error}). Save it again as XLSX or CSV, without a "
            "password."
        ) from None
    sheets = {}
    for name, table in values.items():
        rows = [Row(n, cells) for n, row in enumerate(table, 1) if (cells := trimmed(map(_text, row)))]
        if rows:
            sheets[name] = Sheet(source.name if len(values) == 1 else f"{source.name}, sheet {name}", rows)
    if not sheets:
        raise InputError(f"{source.name} is empty.")
    return sheets


def _require_modest(source: Source) -> None:
    """Each member is unpacked here first, so one that belies its stated size fails its checksum."""
    with archives.opened(source) as archive:
        for member in archive.infolist():
            with archive.open(member) as file:
                cells = _FILLED_CELL.findall(file.read(member.file_size + 1))
            if not cells:
                continue
            letters = max({column for column, _ in cells}, key=lambda column: (len(column), column))
            width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
            if width * (height := max(int(row) for _, row in cells)) > _MOST_CELLS:
                raise InputError(
                    f"{source.name} has cells as far out as column {letters.decode()} and row {height}. "
                    "Clear the stray ones, or copy the list into a new workbook."
                )


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, float):
        text = f"{value:.15g}"
        # 1.234 could be taken for thousands where text cells have decimal commas; 1.2340 cannot.
        return text + "0" if text[-4:-3] == "." and "e" not in text else text
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    if isinstance(value, datetime.datetime):
        return (value + datetime.timedelta(seconds=0.5)).isoformat(" ", "seconds")
    return str(value)
