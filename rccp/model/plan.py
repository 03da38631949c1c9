"""A plan names sites by id, so it survives edits of the instance. The checker says whether it still holds."""

from .site import Visit
from .value import Value


class Route(Value, frozen=True):
    """Out of a depot, past the stops in order, and back to the same depot."""

    guard: int  # counted from 1
    depot: str  # the site's id
    stops: tuple[Visit, ...]


class Pin(Value, frozen=True):
    """A visit that stays with a guard."""

    visit: Visit
    guard: int


class Plan(Value, frozen=True):
    routes: tuple[Route, ...]  # in order of guard
    unserved: tuple[Visit, ...] = ()  # what a partial plan leaves out; the checker does not take its word
