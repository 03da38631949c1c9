"""The columns of a site list. Each is one entry in `COLUMNS`, which serves reading and writing alike."""

import re
import unicodedata
from collections.abc import Callable
from typing import Any, NamedTuple

from ..errors import InputError
from .numbers import Numbers
from .text import shown
from .times import read_clock, read_minutes

MOST_VISITS = 1000  # of one job; a slip of the keyboard must not make millions


def _text(cell: str, numbers: Numbers) -> str:
    return cell


def _number(cell: str, numbers: Numbers) -> float:
    return numbers.read(cell)


def _guards(cell: str, numbers: Numbers) -> int:
    if (number := numbers.read(cell)) < 0 or not number.is_integer():
        raise InputError(f"{shown(cell)} is not a number of guards. Write 0, 1, 2 and so on, or nothing.")
    return int(number)


def _visits(cell: str, numbers: Numbers) -> int:
    if not 1 <= (number := numbers.read(cell)) <= MOST_VISITS or not number.is_integer():
        raise InputError(f"{shown(cell)} is not a number of visits. Write 1 to {MOST_VISITS}, or nothing.")
    return int(number)


def _priority(cell: str, numbers: Numbers) -> int:
    try:
        if (number := numbers.read(cell)).is_integer():
            return int(number)
    except InputError:
        pass
    raise InputError(f"{shown(cell)} is not a priority. Write 1, 2, 3 and so on; the highest counts most.")


def _clock(cell: str, numbers: Numbers) -> str:
    return read_clock(cell)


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
    field: str  # of `Site`, or of `Job`
    read: Callable[[str, Numbers], Any] = _text  # is not called for an empty cell
    aliases: tuple[str, ...] = ()  # other headers that mean the same
    coordinates: str = ""  # the kind of instance that has this coordinate column
    optional: bool = False  # written only where a site departs from the default
    of_job: bool = False

    @property
    def numeric(self) -> bool:
        return self.read not in (_text, _type, _clock)


def _of_job(name: str, field: str, read: Callable[[str, Numbers], Any], *aliases: str) -> Column:
    return Column(name, field, read, aliases, optional=True, of_job=True)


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
    _of_job("job", "name", _text),
    _of_job("service", "service", read_minutes, "service_time", "service_min", "time_on_site"),
    _of_job("opens", "opens", _clock, "window_opens", "window_start"),
    _of_job("closes", "closes", _clock, "window_closes", "window_end"),
    _of_job("visits", "visits", _visits),
    _of_job("spacing", "spacing", read_minutes, "spacing_min"),
    _of_job("priority", "priority", _priority),
    Column("depot", "depot", aliases=("tied_depot",), optional=True),
    Column("min_guards", "min_guards", _guards, ("least_guards", "minimum_guards"), optional=True),
    Column("max_guards", "max_guards", _guards, ("most_guards", "maximum_guards"), optional=True),
)

_BY_HEADER = {header: column for column in COLUMNS for header in (column.name, *column.aliases)}


def column_named(header: str) -> Column | None:
    return _BY_HEADER.get(_plain(header))


def _plain(text: str) -> str:
    """`Min Guards:` as `min_guards`."""
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", text).casefold()).strip("_")
