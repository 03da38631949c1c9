"""TSPLIB's symmetric and asymmetric instances. A unit of distance is a minute."""

import math
import re

import numpy as np

from ..errors import InputError
from ..model import Instance, Project, Site
from ..travel import GreatCircle, Matrix, Plane, Table
from ..travel.places import Floats
from .basics.numbers import LARGEST, Numbers
from .basics.source import Line, Source, at
from .basics.text import shown
from .layout import laid_out

_METRICS: dict[str, Plane | GreatCircle] = {
    "EUC_2D": Plane(rounding="nearest"),
    "CEIL_2D": Plane(rounding="up"),
    "ATT": Plane(speed=math.sqrt(10), rounding="up"),
    "GEO": GreatCircle(speed=60, rounding="tsplib"),
}

# The triangle that each layout fills row by row, and its distance from the diagonal. The matrix is
# symmetric, so the columns of one triangle are the rows of the other.
_TRIANGLES = {
    "UPPER_ROW": (np.triu_indices, 1),
    "LOWER_COL": (np.triu_indices, 1),
    "UPPER_DIAG_ROW": (np.triu_indices, 0),
    "LOWER_DIAG_COL": (np.triu_indices, 0),
    "LOWER_ROW": (np.tril_indices, -1),
    "UPPER_COL": (np.tril_indices, -1),
    "LOWER_DIAG_ROW": (np.tril_indices, 0),
    "UPPER_DIAG_COL": (np.tril_indices, 0),
}
_SECTIONS = ("NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION")
_KEYWORD = re.compile(r"([A-Za-z_]+_SECTION\b|EOF$|[A-Za-z_]+(?=\s*:))\s*:?\s*(.*)", re.IGNORECASE)


class _Parts:
    """A file's keywords with their values, and its sections with their lines."""

    def __init__(self, source: Source) -> None:
        self.name = source.name
        self.values: dict[str, str] = {}
        self.places: dict[str, str] = {}
        self.sections: dict[str, list[Line]] = {}
        section = None
        for line in source.lines():
            found = _KEYWORD.match(" ".join(line.words)) if line.words[0][0].isalpha() else None
            if found is None:
                if section is None:
                    raise InputError(f"{line.place}: expected a keyword, like DIMENSION: 52.")
                section.append(line)
                continue
            keyword = found[1].upper()
            if keyword == "EOF":
                break
            self.values[keyword], self.places[keyword] = found[2], line.place
            section = self.sections.setdefault(keyword, []) if keyword.endswith("_SECTION") else None
            if section is not None and found[2]:
                section.append(Line(line.place, found[2].split()))

    def word(self, keyword: str) -> str:
        if not self.values.get(keyword):
            raise InputError(f"{self.name}: the line {keyword} is missing. A TSPLIB file needs it.")
        return self.values[keyword].split()[0].upper()

    def choice(self, keyword: str, known: list[str]) -> str:
        if (word := self.word(keyword)) not in known:
            raise InputError(
                f"{self.places[keyword]}: {keyword} {shown(word)} cannot be read. Use {', '.join(known)}."
            )
        return word

    def section(self, keyword: str) -> list[Line]:
        if keyword not in self.sections:
            raise InputError(f"{self.name}: the {keyword} is missing. Is the file cut off?")
        return self.sections[keyword]

    @property
    def dimension(self) -> int:
        if not re.fullmatch(r"0*[1-9][0-9]{0,8}", word := self.word("DIMENSION")):
            raise InputError(f"{self.places['DIMENSION']}: {shown(word)} is not a number of nodes.")
        return int(word)

    def require_count(self, keyword: str, found: int, needed: int, what: str) -> None:
        if found != needed:
            raise InputError(
                f"{self.places[keyword]}: DIMENSION {self.dimension} calls for {needed:,} {what}, but the "
                f"{keyword} has {found:,}. Is the file cut off, or the dimension wrong?"
            )


def recognises(source: Source) -> bool:
    return bool(re.search(r"(?mi)^[ \t]*(?:DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*:", source.text[:10_000]))


def read(source: Source) -> Project:
    parts = _Parts(source)
    if "TYPE" in parts.values:
        parts.choice("TYPE", ["TSP", "ATSP"])
    for keyword in parts.sections:
        if keyword not in _SECTIONS:
            raise InputError(f"{parts.places[keyword]}: the planner has no rule for a {keyword}. Remove it.")
    metric = parts.choice("EDGE_WEIGHT_TYPE", [*_METRICS, "EXPLICIT"])
    instance = _explicit(parts) if metric == "EXPLICIT" else _measured(parts, metric, source.rounding)
    first, *others = instance.sites
    return Project(
        instance.replace(
            sites=(first if source.depots else first.replace(type="depot"), *others),
            name=parts.values.get("NAME", "").removesuffix(".tsp") or source.title,
        )
    )


def _measured(parts: _Parts, metric: str, rounding: bool) -> Instance:
    sites, travel = _nodes(parts, "NODE_COORD_SECTION"), _METRICS[metric]
    if not rounding:
        travel = type(travel)(speed=travel.speed)
    with at(parts.name):
        if metric != "GEO":
            return Instance(sites, travel=travel)
        sites = tuple(site.replace(x=_degrees(site.y), y=_degrees(site.x)) for site in sites)
        return Instance(sites, travel=travel, coordinates="geographic")


def _degrees(value: float) -> float:
    """GEO writes 38° 24′ as 38.24."""
    whole = math.trunc(value)
    return whole + 5 * (value - whole) / 3


def _explicit(parts: _Parts) -> Instance:
    weights = _weights(parts)
    drawn = next(
        (name for name in ("DISPLAY_DATA_SECTION", "NODE_COORD_SECTION") if name in parts.sections), ""
    )
    ids = tuple(str(node) for node in range(1, len(weights) + 1))
    nodes = {site.id: site for site in _nodes(parts, drawn)} if drawn else {}
    with at(parts.name):
        matrix = Matrix(ids, Table(weights))
        if not drawn:
            return laid_out(Instance(tuple(Site(id_, 0, 0) for id_ in ids), travel=matrix))
        if nodes.keys() != set(ids):
            raise InputError(f"The {drawn} must number its nodes from 1 to {len(ids)}.")
        return Instance(tuple(nodes[id_] for id_ in ids), travel=matrix)


def _nodes(parts: _Parts, keyword: str) -> tuple[Site, ...]:
    sites, numbers = [], Numbers()
    for line in parts.section(keyword):
        with at(line.place):
            if len(line.words) != 3:
                raise InputError("A node takes three values: its number, x and y.")
            x, y = map(numbers.read, line.words[1:])
            sites.append(Site(line.words[0].lstrip("0") or "0", x, y))
    parts.require_count(keyword, len(sites), parts.dimension, "nodes")
    return tuple(sites)


def _weights(parts: _Parts) -> Floats:
    layout, size = parts.choice("EDGE_WEIGHT_FORMAT", ["FULL_MATRIX", *_TRIANGLES]), parts.dimension
    values = [value for line in parts.section("EDGE_WEIGHT_SECTION") for value in _values(line)]
    needed = size * size if layout == "FULL_MATRIX" else size * (size + (1 if "DIAG" in layout else -1)) // 2
    parts.require_count("EDGE_WEIGHT_SECTION", len(values), needed, "weights")
    if layout == "FULL_MATRIX":
        weights = np.reshape(values, (size, size))
    else:
        triangle, offset = _TRIANGLES[layout]
        rows, columns = triangle(size, offset)
        weights = np.zeros((size, size))
        weights[rows, columns] = weights[columns, rows] = values
    np.fill_diagonal(weights, 0)  # files put anything there
    return weights


def _values(line: Line) -> list[float]:
    if all(map(str.isdecimal, line.words)) and max(values := list(map(float, line.words))) <= LARGEST:
        return values
    with at(line.place):
        return list(map(Numbers().read, line.words))
