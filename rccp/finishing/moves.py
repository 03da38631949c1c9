"""The reversals, relocations and tail swaps that leave the travel of a plan as it is."""

from collections.abc import Iterator

import numpy as np

from ..fitting import TimedPlan
from ..fitting.legs import Legs, joined, travel
from ..model import Night, Route
from ..travel.places import Floats

SAME = 1e-11  # minutes of travel that differ by no more are equal but for rounding

Change = tuple[Route, ...]  # the new routes of one or two guards


def reversal(night: Night, route: Route, legs: Legs) -> Iterator[Change]:
    """The whole route the other way round."""
    path = np.concatenate([legs.origins[:1], legs.origins[:0:-1], legs.destinations[-1:]])
    if abs(travel(night, path[:-1], path[1:]).sum() - legs.minutes.sum()) <= SAME:
        yield (Route(route.guard, route.depot, route.stops[::-1]),)


def reversals(night: Night, route: Route, legs: Legs, place: int) -> Iterator[Change]:
    """A stretch that begins with the stop at `place`, the other way round."""
    stops, lasts = route.stops, legs.origins[place + 2 :]  # of the stretches of two stops or more
    inside = np.cumsum(travel(night, lasts, legs.origins[place + 1 : -1]) - legs.minutes[place + 1 : -1])
    added = travel(night, legs.origins[place : place + 1], lasts)
    added += travel(night, legs.destinations[place : place + 1], legs.destinations[place + 2 :])
    for end in _free(added + inside - legs.minutes[place] - legs.minutes[place + 2 :]):
        end += place + 2
        yield (Route(route.guard, route.depot, stops[:place] + stops[place:end][::-1] + stops[end:]),)


class Targets:
    """Routes that may take a stop, or swap their tails."""

    def __init__(self, plan: TimedPlan, legs: dict[int, Legs]) -> None:
        self._night, self._routes = plan.night, [plan.routes[guard] for guard in legs]
        self._legs, self._owners = joined(list(legs.values()))
        self._finals = np.cumsum(np.bincount(self._owners))[self._owners] - 1  # the last leg of each's route

    def __len__(self) -> int:
        return len(self._owners)

    def relocations(self, route: Route, own: Legs, place: int) -> Iterator[Change]:
        """The stop at `place`, on another leg."""
        night, legs, here = self._night, self._legs, own.destinations[place : place + 1]
        shortcut = travel(night, own.origins[place : place + 1], own.destinations[place + 1 : place + 2])
        added = travel(night, legs.origins, here) + travel(night, here, legs.destinations) - legs.minutes
        stop, rest = route.stops[place], route.stops[:place] + route.stops[place + 1 :]
        for other, at in self._at(added + shortcut - own.minutes[place : place + 2].sum()):
            if other.guard != route.guard:
                stops = (*other.stops[:at], stop, *other.stops[at:])
                yield Route(route.guard, route.depot, rest), Route(other.guard, other.depot, stops)
            elif at not in (place, place + 1):
                at -= at > place
                yield (Route(route.guard, route.depot, (*rest[:at], stop, *rest[at:])),)

    def tail_swaps(self, route: Route, own: Legs, place: int) -> Iterator[Change]:
        """The stops from `place` on, for the tail of another route. Each guard keeps their own end."""
        night, legs, finals = self._night, self._legs, self._finals
        fork, end, ends = own.origins[place : place + 1], own.destinations[-1:], legs.destinations[finals]
        given = travel(night, legs.origins, own.destinations[place : place + 1]) - own.minutes[place]
        given += travel(night, own.origins[-1:], ends) - own.minutes[-1]
        tails = travel(night, fork, legs.destinations) + travel(night, legs.origins[finals], end)
        is_last = finals == np.arange(len(finals))
        taken = np.where(is_last, travel(night, fork, end), tails - legs.minutes[finals]) - legs.minutes
        for other, at in self._at(given + taken):
            alike = (night.shift(route.guard), route.depot) == (night.shift(other.guard), other.depot)
            if other.guard != route.guard and (place or at or not alike):
                yield (
                    Route(route.guard, route.depot, route.stops[:place] + other.stops[at:]),
                    Route(other.guard, other.depot, other.stops[:at] + route.stops[place:]),
                )

    def _at(self, added: Floats) -> Iterator[tuple[Route, int]]:
        for leg in _free(added):
            yield self._routes[self._owners[leg]], int(self._legs.places[leg])


def _free(added: Floats) -> list[int]:
    """Which changes add no travel, and save none."""
    return np.flatnonzero(np.abs(added) <= SAME).tolist()
