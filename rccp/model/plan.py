"""A plan names sites by id, so it survives edits of the instance. The checker says whether it still holds."""

from .site import Visit
from .value import Value


class Route(Value, frozen=True):
    """Out of a depot or home, past the stops in order, and on to where the guard's shift ends."""

    guard: int  # counted from 1
    depot: str  # the site's id
    stops: tuple[Visit, ...]
    # The number of stops before each break, where gaps make good places hard to find. It is only advice.
    breaks: tuple[int, ...] = ()


class Pin(Value, frozen=True):
    """A visit that stays with a guard."""

    visit: Visit
    guard: int


class Plan(Value, frozen=True):
    routes: tuple[Route, ...]  # in order of guard
    unserved: tuple[Visit, ...] = ()  # what a partial plan leaves out; the checker does not take its word
