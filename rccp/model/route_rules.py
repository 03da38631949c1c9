"""The rules that a route keeps or breaks by itself. They are part of the checker."""

import math
from collections.abc import Iterator
from itertools import pairwise

from .clock import TIME_SLACK
from .instance import Instance
from .schedule import RouteTimes
from .violation import Violation, counted


def broken_on(instance: Instance, route: RouteTimes) -> Iterator[Violation]:
    for test in (_stop_count, _ways, _ties, _times):
        yield from test(instance, route)


def _stop_count(instance: Instance, route: RouteTimes) -> Iterator[Violation]:
    rules, stops = instance.rules, len(route.stops)
    if limit := outside(stops, rules.min_stops, rules.max_stops):
        rule = "min_stops" if stops < rules.min_stops else "max_stops"
        yield Violation(rule, f"Guard {route.guard} has {counted(stops, 'stop')}; {limit}.", route.guard)


def outside(number: int, least: int, most: int | None) -> str:
    """The limit that a number breaks, in words, if any."""
    if number < least:
        return f"the least is {least}"
    return f"the most is {most}" if most is not None and number > most else ""


def _ways(instance: Instance, route: RouteTimes) -> Iterator[Violation]:
    if math.isfinite(route.travel):
        return
    legs = [*(stop.leg for stop in route.stops), route.last_leg]
    for (origin, destination), leg in zip(pairwise(route.path), legs, strict=True):
        if math.isinf(leg):
            yield Violation(
                "no_way",
                f"Guard {route.guard} has no way from {origin.title} to {destination.title}.",
                route.guard,
            )


def _ties(instance: Instance, route: RouteTimes) -> Iterator[Violation]:
    for stop in route.stops:
        if stop.site.depot and stop.site.depot != route.depot.id:
            yield Violation(
                "tied_depot",
                f"The keys of {stop.site.title} are at depot {stop.site.depot}, but "
                f"{instance.rules.guard_title(route.guard)} starts at {route.depot.title}.",
                route.guard,
                stop.visit,
            )


def _times(instance: Instance, route: RouteTimes) -> Iterator[Violation]:
    rules = instance.rules
    for stop in route.stops:
        if stop.start > stop.duty.closes + TIME_SLACK and stop.duty.closes != rules.shift:
            yield Violation(
                "window",
                f"{rules.guard_title(route.guard)} reaches {stop.duty.title} at {rules.clock(stop.start)}, "
                f"but the visit must begin by {rules.clock(stop.duty.closes)}.",
                route.guard,
                stop.visit,
            )
    if route.duration > rules.shift + TIME_SLACK:
        yield Violation(
            "shift",
            f"{rules.guard_title(route.guard)} is back at {rules.clock(route.duration)}, "
            f"but the shift ends at {rules.clock(rules.shift)}.",
            route.guard,
        )
