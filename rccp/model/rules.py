"""The rules that hold for the whole plan. Those of a single site are on the site."""

from ..errors import InputError
from .value import Value


class Rules(Value, frozen=True, kw_only=True):
    guards: int = 1  # k: the number of routes

    def __post_init__(self) -> None:
        if self.guards < 1:
            raise InputError(f"The number of guards must be at least 1, not {self.guards}.")

    @property
    def min_stops(self) -> int:
        return 2
