"""The rules that hold for the whole plan. Those of a single site are on the site."""

import math
from functools import cached_property
from typing import Literal

from msgspec.structs import force_setattr

from .. import limits
from ..errors import InputError
from .clock import DAY, clock_of, minutes_of
from .crew import Break, Guard
from .value import Value, require_count, require_minutes

Timing = Literal["early", "compact", "spread"]

_EARLY = 6 * 60  # a guard who starts so long before the plan does is early, and not on the next day


class Rules(Value, frozen=True, kw_only=True, dict=True):
    guards: int = 1  # k: the number of routes. With a crew, the number of its rows.
    at_most: bool = False  # guards may stay idle
    min_stops: int = 2  # on each route in use
    max_stops: int | None = None
    # "total": least total travel. "longest": least largest workload, and then least total travel.
    # "even": least largest workload, then the second largest, and so on.
    objective: Literal["total", "longest", "even"] = "total"
    start: str = "00:00"  # when the guards leave, but for those with hours of their own
    max_duration: float | None = None  # minutes from a guard's start within which that guard is back
    guard_names: tuple[str, ...] = ()  # of guards 1, 2, ...; any may be empty or missing
    away: tuple[int, ...] = ()  # guards who are off duty, and get no route. The others keep their numbers.
    crew: tuple[Guard, ...] = ()  # guards 1, 2, ...
    breaks: tuple[Break, ...] = ()  # of each guard who has none of their own
    min_gap: float | None = None  # for each job that has neither a gap nor a spacing of its own
    jobs_in_order: bool = False  # at a customer, each job's visits end before the next job's begin
    same_guard: bool = False  # one guard makes all of a customer's visits
    timing: Timing = "early"  # where finished routes put their idle time
    max_routes: int | None = None  # where guards may stay idle, at most so many go out

    def __post_init__(self) -> None:
        if self.crew:
            force_setattr(self, "guards", len(self.crew))
        limits.GUARDS.require(self.guards)
        require_count("number of guards", self.guards, 1)
        require_count("least number of stops", self.min_stops, 1)
        require_count("largest number of stops", self.max_stops, 1)
        require_count("largest number of routes", self.max_routes, 1)
        require_minutes("least gap", self.min_gap)
        if self.objective not in ("total", "longest", "even"):
            raise InputError(f"There is no objective {self.objective!r}. Choose total, longest or even.")
        if self.timing not in ("early", "compact", "spread"):
            raise InputError(f"There is no timing {self.timing!r}. Choose early, compact or spread.")
        if self.max_duration is not None and not 0 < self.max_duration <= limits.LARGEST_NUMBER:
            raise InputError(
                f"The shift must last more than 0 minutes, not {self.max_duration:g}."
                if self.max_duration <= 0
                else f"No shift lasts {self.max_duration:g} minutes. For one without an end, leave it out."
            )
        limits.BREAKS.require(max([len(self.breaks), *(len(guard.breaks) for guard in self.crew)]))
        minutes_of(self.start)

    @property
    def balanced(self) -> bool:
        """Whether a plan's value is its largest workload."""
        return self.objective != "total"

    @cached_property
    def zero(self) -> float:
        """The time of day, in minutes, from which all times count: `start`, unless a guard starts earlier."""
        start, earliest = minutes_of(self.start), 0.0
        for guard in (guard for guard in self.crew if guard.start):
            early = (start - minutes_of(guard.start)) % DAY
            if early <= _EARLY and (not guard.end or _between(guard.start, guard.end) > early):
                earliest = max(earliest, early)
        return start - earliest + (DAY if start < earliest else 0)

    @cached_property
    def shift(self) -> float:
        """When the night's last shift ends; infinite if one has no end."""
        return max(self.hours(guard)[1] for guard in self.crew or (Guard(),))

    def hours(self, guard: Guard) -> tuple[float, float]:
        """When a guard may leave and must be back, in minutes from `zero`."""
        start = guard.start or self.start
        leaves = (minutes_of(start) - self.zero) % DAY
        return leaves, leaves + (_between(start, guard.end) if guard.end else self.max_duration or math.inf)

    @property
    def present(self) -> list[int]:
        """The guards on duty."""
        return sorted(set(range(1, self.guards + 1)).difference(self.away))

    def clock(self, minutes: float) -> str:
        """The time of day, so many minutes after `zero`."""
        return clock_of(self.zero + minutes) if math.isfinite(minutes) else "never"

    def guard(self, number: int) -> Guard:
        """The crew's row for a guard, or an empty one."""
        return self.crew[number - 1] if 1 <= number <= len(self.crew) else Guard()

    def guard_name(self, guard: int) -> str:
        listed = self.guard_names[guard - 1] if 1 <= guard <= len(self.guard_names) else ""
        return self.guard(guard).name or listed

    def guard_title(self, guard: int) -> str:
        """`Guard 3`, followed by the name in brackets if there is one."""
        name = self.guard_name(guard)
        return f"Guard {guard} ({name})" if name else f"Guard {guard}"


def _between(start: str, end: str) -> float:
    """The minutes from one time of day until the other next comes round."""
    return (minutes_of(end) - minutes_of(start)) % DAY or DAY
