"""Numbers as people write them: 1.5, 1,5, 1,234.5, 1 234,5 and their full-width forms."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cached_property

from ...errors import InputError
from .text import shown

LARGEST = 1e12

_PLAIN = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")  # decimals, or thousands
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_MANGLED = re.compile(r"[+-]?\d{1,3}(?:\.\d{3}){2,}")


class Numbers:
    """Reads the numbers of one file. Its other cells tell whether 1,234 has decimals or thousands."""

    def __init__(self, cells: Iterable[str] = (), *, decimal_comma: bool = False) -> None:
        self._cells = cells
        self._decimal_comma = decimal_comma

    def read(self, cell: str, *, small: bool = False) -> float:
        """`small`: the value is below 1,000 by nature. The error names no place; the caller adds it."""
        text = _normalised(cell)
        if _MANGLED.fullmatch(text):
            raise InputError(
                f"{shown(cell)} has several decimal points. A spreadsheet has probably taken the decimals "
                "for thousands. Export the list again from its source."
            )
        if either := _EITHER.fullmatch(text):
            if not small and not self._is_decimal(either[1], cell):
                text = text.replace(either[1], "")
        elif grouped := _GROUPED.fullmatch(text):
            text = text.replace(grouped[1], "")
        text = text.replace(",", ".")
        if not _PLAIN.fullmatch(text):
            raise InputError(f"{shown(cell)} is not a number. Write it like 12.5.")
        if abs(value := float(text)) > LARGEST:
            raise InputError(f"{shown(cell)} is too large. The most is {LARGEST:g}.")
        return value

    def _is_decimal(self, mark: str, cell: str) -> bool:
        if self._decimal_marks:
            return mark in self._decimal_marks
        if mark == "." or self._decimal_comma:
            return True
        raise InputError(
            f"{shown(cell)} may mean {cell.replace(',', '')} or {cell.replace(',', '.')}. Write one of these."
        )

    @cached_property
    def _decimal_marks(self) -> set[str]:
        """The marks that some cell uses in a way that can only mean decimals."""
        marks = set()
        for text in map(_normalised, self._cells):
            last = re.search(r"([.,])\d+$", text)
            if last and text.count(last[1]) == 1 and not _EITHER.fullmatch(text):
                marks.add(last[1])
        return marks


def _normalised(cell: str) -> str:
    return cell if cell.isascii() else unicodedata.normalize("NFKC", cell).replace("−", "-")
