"""Clock times. The model keeps them as people write them, `22:30`, and reckons in minutes."""

import re
from functools import lru_cache

from ..errors import InputError

DAY = 24 * 60
TIME_SLACK = 1e-6  # minutes by which a visit or a return may be late, since sums of times are inexact

_CLOCK = re.compile(r"([0-9]{1,2}):([0-5][0-9])(?::([0-5][0-9]))?")


@lru_cache(maxsize=4096)
def minutes_of(clock: str) -> float:
    """`HH:MM` or `HH:MM:SS`, from 00:00 to 24:00, as minutes after midnight."""
    if found := _CLOCK.fullmatch(clock):
        minutes = 60 * int(found[1]) + int(found[2]) + int(found[3] or 0) / 60
        if minutes <= DAY:
            return minutes
    raise InputError(f"{clock!r} is not a time of day. Write it as HH:MM, such as 22:30.")


def clock_of(minutes: float) -> str:
    """Minutes after a midnight as `HH:MM`, to the nearest minute."""
    return "{:02}:{:02}".format(*divmod(int(minutes + 0.5) % DAY, 60))
