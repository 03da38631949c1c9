"""`.rccp`: a project as readable JSON. The model's structs are the schema."""

import math
import re
from typing import Any

import msgspec
import numpy as np

from ..errors import InputError
from ..model import Project
from ..travel import Table
from . import geojson
from .basics.source import Source

VERSION = 1


def recognises(source: Source) -> bool:
    return source.text.lstrip().startswith("{") and not geojson.recognises(source)


def read(source: Source) -> Project:
    fields = _parse(source)
    version = fields.pop("version", None) if isinstance(fields, dict) else None
    if type(version) is not int or version < 1:
        raise InputError(f'{source.name} is not a planner file: it has no "version" such as {VERSION}.')
    if version > VERSION:
        raise InputError(
            f"{source.name} was saved by a newer planner (file version {version}; this one reads up to "
            f"{VERSION}). Update the planner to open it."
        )
    try:
        return msgspec.convert(fields, Project, dec_hook=_from_json)
    except msgspec.ValidationError as error:
        cause, _, path = str(error).partition(" - at `$.")
        place = f"{source.name}, at {path.rstrip('`')}" if path else source.name
        remedy = "Correct it, or update the planner." if "unknown field" in cause else ""
        raise InputError(f"{place}: {cause.rstrip('.')}. {remedy}".rstrip()) from None


def _parse(source: Source) -> Any:
    data = source.text.encode()
    try:
        return msgspec.json.decode(data)
    except (msgspec.DecodeError, RecursionError) as error:
        cause = str(error).removeprefix("JSON is malformed: ")
        found = re.search(r" \(byte (\d+)\)", cause)
        line = data.count(b"\n", 0, int(found[1]) if found else len(data.rstrip())) + 1
        cause = "it ends too early" if "truncated" in cause else cause[: found.start() if found else None]
        raise InputError(
            f"{source.name}, line {line}: the file is damaged ({cause}). Correct it, or open an earlier copy."
        ) from None


def write(project: Project) -> bytes:
    fields = {"version": VERSION} | msgspec.to_builtins(project, enc_hook=_to_json)
    return _laid_out(fields, b"") + b"\n"


def _laid_out(value: Any, indent: bytes) -> bytes:
    """Whatever holds only plain values takes one line: a site, a stop, a row of the matrix."""
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list | tuple) else ()
    if {dict, list, tuple}.isdisjoint(map(type, items)):
        return msgspec.json.format(msgspec.json.encode(value), indent=0)
    inner = indent + b"  "
    lines = [_laid_out(item, inner) for item in items]
    if isinstance(value, dict):
        lines = [msgspec.json.encode(key) + b": " + line for key, line in zip(value, lines, strict=True)]
    opening, closing = (b"{", b"}") if isinstance(value, dict) else (b"[", b"]")
    return opening + b"\n" + b",\n".join(inner + line for line in lines) + b"\n" + indent + closing


def _to_json(value: Any) -> Any:
    if isinstance(value, Table):
        return value.values.tolist()  # infinity is encoded as null
    if isinstance(value, np.generic):
        return value.item()
    raise TypeError(f"{type(value).__name__} has no form in a .rccp file.")


def _from_json(kind: type, value: Any) -> Any:
    if kind is not Table:
        raise NotImplementedError(kind)
    try:
        rows = msgspec.convert(value, list[list[float | None]])
    except msgspec.ValidationError as error:
        raise InputError(str(error).replace(" - at `$", " in the cell `")) from None
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows):
            raise InputError(f"Row {number} of the matrix has {len(row)} cells, not {len(rows)}.")
    minutes = np.array(rows, dtype=np.float64).reshape(len(rows), len(rows))
    return Table(np.where(np.isnan(minutes), math.inf, minutes))
