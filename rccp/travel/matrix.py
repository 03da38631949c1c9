"""Travel times given as a table. They may be asymmetric and may break the triangle inequality."""

import hashlib
from functools import cached_property

import msgspec
import numpy as np
from numpy.typing import ArrayLike

from .. import limits
from ..errors import InputError
from .places import Floats, Indices, Places


def square_copy(values: ArrayLike) -> Floats:
    """The values as a new square array, in which -0.0 has become 0.0."""
    try:
        given = np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError("A travel time matrix must be rows of numbers, all of one length.") from None
    if given.ndim != 2 or given.shape[0] != given.shape[1]:
        raise InputError(f"A travel time matrix must be square, not {given.shape}.")
    limits.MATRIX_SITES.require(len(given))
    return np.add(given, 0.0, order="C")


class Table:
    """An immutable square array of minutes. Rows are origins, and infinity means that there is no way."""

    def __init__(self, values: ArrayLike) -> None:
        self.values = square_copy(values)
        np.fill_diagonal(self.values, 0.0)
        right = (self.values >= 0) & ((self.values <= limits.LARGEST_NUMBER) | (self.values == np.inf))
        if not right.all():
            row, column = divmod(int(right.argmin()), len(right))
            raise InputError(
                f"Row {row + 1}, column {column + 1} of the matrix holds {self.values[row, column]:g}. "
                f"A travel time is a number of at least 0 and at most {limits.LARGEST_NUMBER:g}."
            )
        self.values.flags.writeable = False

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.values.astype("<f8", copy=False).reshape(-1).data).hexdigest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and (self is other or self.digest == other.digest)

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        return f"Table({len(self.values)} × {len(self.values)})"


class Matrix(msgspec.Struct, frozen=True, dict=True, forbid_unknown_fields=True, tag="matrix"):
    """A table of minutes whose rows and columns are named by site id. It may hold spare sites."""

    ids: tuple[str, ...]
    table: Table

    def __post_init__(self) -> None:
        if len(self.ids) != len(self.table.values):
            raise InputError(f"The matrix has {len(self.table.values)} rows but {len(self.ids)} ids.")
        if len(self.row_of) != len(self.ids):
            repeated = next(id_ for row, id_ in enumerate(self.ids) if self.row_of[id_] != row)
            raise InputError(f"The matrix names the id {repeated} twice.")

    @cached_property
    def row_of(self) -> dict[str, int]:
        return {id_: row for row, id_ in enumerate(self.ids)}

    def rows(self, places: Places) -> Indices:
        """Each site's row of the table, or -1 if it has none."""
        return np.array([self.row_of.get(id_, -1) for id_ in places.ids], dtype=np.intp)

    @cached_property
    def _looked_up(self) -> list[tuple[Places, Indices]]:
        """The last places and their rows. Looking them up takes far longer than a few legs do."""
        return []

    def minutes(self, places: Places, origins: Indices, destinations: Indices) -> Floats:
        """Travel times between sites, given by index. There is no way to a site that the table lacks."""
        rows = next((rows for known, rows in self._looked_up[:] if known is places), None)
        if rows is None:
            rows = self.rows(places)
            self._looked_up[:] = [(places, rows)]
        start, end = rows[origins], rows[destinations]
        known = self.table.values[start, end] if self.ids else np.inf
        return np.where(origins == destinations, 0.0, np.where((start < 0) | (end < 0), np.inf, known))
