"""What a lookup gives, whatever its source."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from ..errors import InputError
from ..model import Site
from ..travel.great_circle import kilometres

_SAME_PLACE_KM = 0.25


class Match(NamedTuple):
    x: float  # longitude
    y: float  # latitude
    label: str  # what was found, in the source's words
    doubt: str = ""  # why a person should check it


class AmbiguousMiss(InputError):
    """The source's answer means either that it does not know this address, or that it is no geocoder."""


class Geocoder(Protocol):
    def find(self, site: Site, should_stop: Callable[[], bool] | None = None) -> Match | None: ...


def first_of(rivals: Sequence[Match]) -> Match:
    """The first of equally good matches, in doubt if another lies elsewhere."""
    xy = np.array([(match.x, match.y) for match in rivals])
    if not rivals[0].doubt and (apart := kilometres(xy[:1], xy).max()) > _SAME_PLACE_KM:
        return rivals[0]._replace(doubt=f"Another place {apart:.1f} km away fits as well.")
    return rivals[0]
