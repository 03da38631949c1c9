"""Whether routes can be given times: choose each break's leg and each visit's window, then Bellman–Ford."""

import math
from itertools import combinations_with_replacement

from .reading import SLACK

_ZERO = "zero"


def can_be_timed(reading, trips, leaving=None, back=None):
    """Only the gaps between the visits of these trips count.

    `leaving` and `back` map guards to a time before which they may not leave, and by which they must be back.
    """
    if any(math.isinf(trip.travel) for trip in trips):
        return False
    made = {visit for trip in trips for visit in trip.stops}
    fixed, choices = [], []
    for first, second, least, most in reading.gaps:
        if first in made and second in made:
            fixed += [(first, second, least), (second, first, -most)]
    for trip in trips:
        worker, guard = reading.workers[trip.guard], trip.guard
        fixed += _between(("leaves", guard), max(worker.leaves, (leaving or {}).get(guard, 0)), math.inf)
        fixed += _between(("back", guard), 0, min(worker.due, (back or {}).get(guard, math.inf)))
        fixed += _legs(reading, trip, ())
        for visit in trip.stops:
            choices.append([_between(visit, *window) for window in reading.calls[visit].windows])
        if worker.pauses:
            choices.append(list(_ways_to_rest(reading, trip)))
    fixed += [edge for options in choices if len(options) == 1 for edge in options[0]]
    return _some_choice_holds(fixed, [options for options in choices if len(options) != 1])


def _between(event, earliest, latest):
    """An edge (a, b, minutes) says that b comes at least so long after a."""
    return [(_ZERO, event, earliest), (event, _ZERO, -latest)]


def _legs(reading, trip, places):
    """The edges along a trip whose first breaks fall on these legs."""
    pauses, guard = reading.workers[trip.guard].pauses, trip.guard
    events = [("leaves", guard), *trip.stops, ("back", guard)]
    services = [0.0, *(reading.calls[visit].service for visit in trip.stops)]
    edges = []
    for leg, minutes in enumerate(trip.legs):
        last, busy, resting = events[leg], services[leg], 0.0
        for number in (number for number, place in enumerate(places) if place == leg):
            pause, event = pauses[number], ("break", guard, number)
            edges += [(last, event, busy), *_between(event, pause.opens, pause.closes)]
            last, busy, resting = event, pause.minutes, resting + pause.minutes
        edges += [
            (last, events[leg + 1], busy),
            (events[leg], events[leg + 1], services[leg] + minutes + resting),
        ]
    return edges


def _ways_to_rest(reading, trip):
    """A guard takes the first so many breaks, and is back before the period of any other is over."""
    pauses = reading.workers[trip.guard].pauses
    for taken in range(len(pauses) + 1):
        spared = [(("back", trip.guard), _ZERO, -pause.closes) for pause in pauses[taken:]]
        for places in combinations_with_replacement(range(len(trip.legs)), taken):
            yield _legs(reading, trip, places) + spared


def _some_choice_holds(edges, choices):
    if not _is_consistent(edges):
        return False
    return not choices or any(_some_choice_holds(edges + option, choices[1:]) for option in choices[0])


def _is_consistent(edges):
    """Whether no cycle has a positive length."""
    times = dict.fromkeys((event for edge in edges for event in edge[:2]), 0.0)
    for _ in range(len(times) + 1):
        moved = False
        for first, second, minutes in edges:
            if times[first] + minutes > times[second] + SLACK / 100:
                times[second], moved = times[first] + minutes, True
        if not moved or times[_ZERO] > 0:
            return not moved
    return False
