"""How much one edit may do, so that the window never waits long. Work is counted in stops scheduled."""

import math
from collections.abc import Collection

from ..errors import InputError
from .draft import Draft

_MOST_WORK = 4_000_000  # some seconds
_WORK_OF_A_ROUTE = 10  # looking at its places
_NEW_ROUTES = 8  # what the idle guards count for
_TRIALS_WITH_GAPS = 20  # each of which drives all routes
_WORK_OF_FAILING = 100_000  # on places that the deadlines let through, and that then break a rule
_LEAST_ALLOWANCE = 4_000


def most_to_place(draft: Draft, guards: Collection[int] = ()) -> int:
    """How many visits can be placed one by one on the routes of these guards, or on any."""
    sizes = [len(draft.stops[guard]) for guard in guards or draft.stops]
    each = max(sizes, default=0) + _WORK_OF_A_ROUTE * (len(guards) or len(sizes) + _NEW_ROUTES)
    growth = 1  # the longest route may grow with every visit
    if draft.instance.night.chains:
        growth = _TRIALS_WITH_GAPS
        each += growth * sum(map(len, draft.stops.values()))
    return int((math.sqrt(each**2 + 2 * growth * _MOST_WORK) - each) / growth)


def require_placeable(visits: int, draft: Draft, guards: Collection[int] = ()) -> None:
    if visits > (most := most_to_place(draft, guards)):
        raise InputError(
            f"In a plan of this size at most {most:,} visits can be placed at once, not {visits:,}. "
            "Solve instead: that goes on from this plan."
        )


def allowance(visits: int) -> float:
    """The work that each of so many visits may take in finding its place."""
    return max(_WORK_OF_FAILING / visits, _LEAST_ALLOWANCE)
