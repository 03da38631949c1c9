"""A guard's night, in minutes from the night's start. Guards with equal shifts are interchangeable."""

from typing import NamedTuple

from .clock import DAY, minutes_of
from .crew import Break, Guard, skill_set
from .rules import Rules


class Rest(NamedTuple):
    """A break that begins between `opens` and `closes`."""

    minutes: float
    opens: float
    closes: float


class Shift(NamedTuple):
    leaves: float  # at the earliest
    due: float  # back at the latest; may be infinite
    origin: str  # a site's id, or empty for any depot
    destination: str | None  # a site's id, empty for the origin, or None for the last stop
    skills: frozenset[str]
    # In order of time. None opens before the one before it can be over.
    rests: tuple[Rest, ...]


def shift_of(guard: Guard, rules: Rules) -> Shift:
    leaves, due = rules.hours(guard)
    rests = (rest_of(pause, rules, leaves) for pause in guard.breaks or rules.breaks)
    needed = sorted((rest for rest in rests if rest.closes < due), key=by_end)
    destination = "" if guard.destination == guard.origin else guard.destination
    return Shift(leaves, due, guard.origin, destination, skill_set(guard.skills), _in_turn(needed, leaves))


def rest_of(pause: Break, rules: Rules, leaves: float) -> Rest:
    """The first occurrence of a break's period that is not over when a guard leaves."""
    length = (minutes_of(pause.closes) - minutes_of(pause.opens)) % DAY
    closes = (minutes_of(pause.closes) - rules.zero) % DAY
    closes += DAY if closes < leaves else 0
    return Rest(pause.minutes, closes - length, closes)


def by_end(rest: Rest) -> tuple[float, float]:
    """The key of the order in which breaks are taken."""
    return rest.closes, rest.opens


def _in_turn(rests: list[Rest], leaves: float) -> tuple[Rest, ...]:
    free = leaves
    for index, rest in enumerate(rests):
        rests[index] = rest = rest._replace(opens=max(rest.opens, free))
        free = rest.opens + rest.minutes
    return tuple(rests)
