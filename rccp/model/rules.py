"""The rules that hold for the whole plan. Those of a single site are on the site."""

from ..errors import InputError
from .value import Value


class Rules(Value, frozen=True, kw_only=True):
    guards: int = 1  # k: the number of routes
    at_most: bool = False  # guards may stay idle
    min_stops: int = 2  # on each route in use
    max_stops: int | None = None

    def __post_init__(self) -> None:
        for what, number in (
            ("number of guards", self.guards),
            ("least number of stops", self.min_stops),
            ("largest number of stops", self.max_stops),
        ):
            if number is not None and number < 1:
                raise InputError(f"The {what} must be at least 1, not {number}.")
