"""Travel times given as a table. They may be asymmetric and may break the triangle inequality."""

import hashlib
from functools import cached_property

import msgspec
import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from .places import Floats, Indices, Places


class Table:
    """An immutable square array of minutes. Rows are origins, and infinity means that there is no way."""

    def __init__(self, values: ArrayLike) -> None:
        try:
            self.values: Floats = np.array(values, dtype=np.float64)
        except (TypeError, ValueError):
            raise InputError("A travel time matrix must be rows of numbers, all of one length.") from None
        if self.values.ndim != 2 or self.values.shape[0] != self.values.shape[1]:
            raise InputError(f"A travel time matrix must be square, not {self.values.shape}.")
        wrong = np.argwhere(~(self.values >= 0))
        if len(wrong):
            row, column = wrong[0]
            raise InputError(
                f"Row {row + 1}, column {column + 1} of the matrix holds {self.values[row, column]:g}. "
                "A travel time is a number of at least 0."
            )
        np.fill_diagonal(self.values, 0.0)
        self.values.flags.writeable = False

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.values.astype("<f8").tobytes()).hexdigest()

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

    def minutes(self, places: Places, origins: Indices, destinations: Indices) -> Floats:
        """Travel times between sites, given by index. There is no way to a site that the table lacks."""
        rows = np.array([self.row_of.get(id_, -1) for id_ in places.ids], dtype=np.intp)
        start, end = rows[origins], rows[destinations]
        minutes = np.where((start < 0) | (end < 0), np.inf, self.table.values[start, end])
        return np.where(origins == destinations, 0.0, minutes)
