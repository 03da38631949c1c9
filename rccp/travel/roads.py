"""Travel times along streets: a matrix that knows where each of its sites stood when it was measured."""

from typing import Literal

import numpy as np

from ..errors import InputError
from .matrix import Matrix
from .places import Indices, Places

Profile = Literal["car", "bicycle", "foot"]


class Roads(Matrix, frozen=True, dict=True, forbid_unknown_fields=True, tag="roads"):
    """A site that is new or has moved has no times until they are fetched."""

    positions: tuple[tuple[float, float], ...]  # longitude and latitude, for each id
    offsets: tuple[float, ...]  # metres to the nearest road, for each id
    profile: Profile = "car"
    source: str = ""  # the path of a street file, or a server's address
    network: str = ""  # equal for the same streets, wherever their file lies

    def __post_init__(self) -> None:
        super().__post_init__()
        if not len(self.ids) == len(self.positions) == len(self.offsets):
            raise InputError(
                f"The road times have {len(self.ids)} ids, but {len(self.positions)} positions and "
                f"{len(self.offsets)} offsets."
            )

    def rows(self, places: Places) -> Indices:
        """Each site's row of the table, or -1 if it was not measured where it stands."""
        rows = super().rows(places)
        measured = np.array([*self.positions, (np.nan, np.nan)], dtype=np.float64)
        return np.where((measured[rows] == places.xy).all(axis=1), rows, -1)
