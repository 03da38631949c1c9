"""What is done at a customer, and when."""

import math

from .. import limits
from ..errors import InputError
from .clock import DAY, TIME_SLACK, minutes_of
from .rules import Rules
from .value import Value, require_count


class Job(Value, frozen=True):
    name: str = ""  # such as "lock up"
    service: float = 0.0  # minutes on site at each visit
    opens: str = ""  # a visit begins between these clock times; empty for the shift's start or end
    closes: str = ""
    visits: int = 1
    spacing: float = 0.0  # minutes between the slots of repeat visits
    priority: int = 1  # a higher number is given up later when not everything fits

    def __post_init__(self) -> None:
        for what, minutes in (("time on site", self.service), ("spacing", self.spacing)):
            if not 0 <= minutes <= 1e9:
                raise InputError(f"The {what} must be a number of minutes of at least 0, not {minutes:g}.")
        limits.VISITS_OF_A_JOB.require(self.visits)
        require_count("number of visits", self.visits, 1)
        require_count("priority", self.priority, -limits.LARGEST_COUNT)
        for clock in filter(None, (self.opens, self.closes)):
            minutes_of(clock)

    def window(self, rules: Rules) -> tuple[float, float]:
        """In minutes from the shift's start: the occurrence that holds that start, else the next one.

        It is not cut to the shift, so it may open before 0 and close after the shift's end.
        """
        start = minutes_of(rules.start)
        if not self.closes:
            return (minutes_of(self.opens) - start) % DAY if self.opens else 0.0, rules.shift
        if not self.opens:
            return 0.0, (minutes_of(self.closes) - start) % DAY or DAY
        length = minutes_of(self.closes) - minutes_of(self.opens)
        length += DAY if length < 0 else 0
        opens = (minutes_of(self.opens) - start) % DAY
        opens -= DAY if opens + length > DAY else 0
        return opens, opens + length

    def slots(self, rules: Rules) -> list[tuple[float, float]] | None:
        """When each visit may begin. None if the window has no end, or is too short for the spacing."""
        opens, closes = self.window(rules)
        if self.visits == 1:
            return [(opens, closes)]
        length = (closes - opens - (self.visits - 1) * self.spacing) / self.visits
        if not -TIME_SLACK <= length < math.inf:
            return None
        step = max(length, 0.0) + self.spacing
        return [(opens + slot * step, opens + slot * step + max(length, 0.0)) for slot in range(self.visits)]
