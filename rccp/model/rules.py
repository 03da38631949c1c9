"""The rules that hold for the whole plan. Those of a single site are on the site."""

import math
from typing import Literal

from .. import limits
from ..errors import InputError
from .clock import clock_of, minutes_of
from .value import Value, require_count


class Rules(Value, frozen=True, kw_only=True):
    guards: int = 1  # k: the number of routes
    at_most: bool = False  # guards may stay idle
    min_stops: int = 2  # on each route in use
    max_stops: int | None = None
    # "total": least total travel. "longest": least largest workload, and then least total travel.
    objective: Literal["total", "longest"] = "total"
    start: str = "00:00"  # when all guards leave
    max_duration: float | None = None  # minutes within which they are back
    guard_names: tuple[str, ...] = ()  # of guards 1, 2, ...; any may be empty or missing
    away: tuple[int, ...] = ()  # guards who are off duty, and get no route. The others keep their numbers.

    def __post_init__(self) -> None:
        limits.GUARDS.require(self.guards)
        require_count("number of guards", self.guards, 1)
        require_count("least number of stops", self.min_stops, 1)
        require_count("largest number of stops", self.max_stops, 1)
        if self.objective not in ("total", "longest"):
            raise InputError(f"There is no objective {self.objective!r}. Choose total or longest.")
        if self.max_duration is not None and not 0 < self.max_duration <= limits.LARGEST_NUMBER:
            raise InputError(
                f"The shift must last more than 0 minutes, not {self.max_duration:g}."
                if self.max_duration <= 0
                else f"No shift lasts {self.max_duration:g} minutes. For one without an end, leave it out."
            )
        minutes_of(self.start)

    @property
    def shift(self) -> float:
        """The minutes that a guard has; infinite without a maximum."""
        return math.inf if self.max_duration is None else self.max_duration

    @property
    def present(self) -> list[int]:
        """The guards on duty."""
        return sorted(set(range(1, self.guards + 1)).difference(self.away))

    def clock(self, minutes: float) -> str:
        """The time of day, so many minutes after the shift's start."""
        return clock_of(minutes_of(self.start) + minutes) if math.isfinite(minutes) else "never"

    def guard_name(self, guard: int) -> str:
        return self.guard_names[guard - 1] if 1 <= guard <= len(self.guard_names) else ""

    def guard_title(self, guard: int) -> str:
        """`Guard 3`, followed by the name in brackets if there is one."""
        name = self.guard_name(guard)
        return f"Guard {guard} ({name})" if name else f"Guard {guard}"
