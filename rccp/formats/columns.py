"""The columns of a site list. Each is one entry in `COLUMNS`, which serves reading and writing alike."""

import re
import unicodedata
from collections.abc import Callable
from typing import Any, NamedTuple

from ..errors import InputError
from .numbers import Numbers
from .text import shown


def _text(cell: str, numbers: Numbers) -> str:
    return cell


def _number(cell: str, numbers: Numbers) -> float:
    return numbers.read(cell)


def _guards(cell: str, numbers: Numbers) -> int:
    if (number := numbers.read(cell)) < 0 or not number.is_integer():
        raise InputError(f"{shown(cell)} is not a number of guards. Write 0, 1, 2 and so on, or nothing.")
    return int(number)


def _type(cell: str, numbers: Numbers) -> str:
    if (word := _plain(cell)) not in ("depot", "customer"):
        raise InputError(f"{shown(cell)} is not a type of site. Write depot or customer.")
    return word


def _latitude(cell: str, numbers: Numbers) -> float:
    if abs(degrees := numbers.read(cell.removesuffix("°"), small=True)) > 90:
        hint = "Are the latitude and longitude columns swapped?" if abs(degrees) <= 180 else _NOT_DEGREES
        raise InputError(f"latitude {cell} is out of range. {hint}")
    return degrees


def _longitude(cell: str, numbers: Numbers) -> float:
    if abs(degrees := numbers.read(cell.removesuffix("°"), small=True)) > 180:
        raise InputError(f"longitude {cell} is out of range. {_NOT_DEGREES}")
    return degrees


_NOT_DEGREES = "Write decimal degrees, or name the columns x and y if they are on a plane."


class Column(NamedTuple):
    name: str  # the header that we write
    field: str  # of `Site`
    read: Callable[[str, Numbers], Any] = _text  # is not called for an empty cell
    aliases: tuple[str, ...] = ()  # other headers that mean the same
    coordinates: str = ""  # the kind of instance that has this coordinate column
    optional: bool = False  # written only where a site departs from the default

    @property
    def numeric(self) -> bool:
        return self.read not in (_text, _type)


COLUMNS = (
    Column("id", "id"),
    Column("name", "name", aliases=("名称",)),
    Column("type", "type", _type),
    Column("x", "x", _number, coordinates="plane"),
    Column("y", "y", _number, coordinates="plane"),
    Column("lat", "y", _latitude, ("latitude", "breitengrad", "緯度"), "geographic"),
    Column("lon", "x", _longitude, ("longitude", "lng", "long", "längengrad", "経度"), "geographic"),
    Column("address", "address", aliases=("住所",)),
    Column("notes", "notes", aliases=("note",)),
    Column("min_guards", "min_guards", _guards, ("least_guards", "minimum_guards"), optional=True),
    Column("max_guards", "max_guards", _guards, ("most_guards", "maximum_guards"), optional=True),
)

_BY_HEADER = {header: column for column in COLUMNS for header in (column.name, *column.aliases)}


def column_named(header: str) -> Column | None:
    return _BY_HEADER.get(_plain(header))


def _plain(text: str) -> str:
    """`Min Guards:` as `min_guards`."""
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", text).casefold()).strip("_")
