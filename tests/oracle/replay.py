"""Hold the clock times that the planner reports against every rule of time."""

from itertools import pairwise

from .plans import trip_of
from .reading import SLACK

_SLACK = 2 * SLACK


def replay_times(reading, routes):
    """What is wrong with these `RouteTimes`, in a few words each."""
    faults = {fault for route in routes for fault, holds in _claims(reading, route) if not holds}
    start = {stop.visit: stop.start for route in routes for stop in route.stops}
    for first, second, least, most in reading.gaps:
        if first in start and second in start and not _rising(least, start[second] - start[first], most):
            faults.add("gap")
    return faults


def _claims(reading, route):
    worker = reading.workers[route.guard]
    trip = trip_of(reading, route.guard, route.depot.id, [stop.visit for stop in route.stops])
    yield "end", (route.end and route.end.id) == trip.end
    yield "sums", _equal(route.travel, trip.travel) and _equal(route.workload, trip.workload)
    yield "hours", _rising(worker.leaves, route.leaves, route.duration, worker.due)
    for stop in route.stops:
        call = reading.calls[stop.visit]
        yield "window", any(_rising(opens, stop.start, closes) for opens, closes in call.windows)
        yield "time on site", _equal(stop.departure, stop.start + call.service)

    for taken, pause in zip(route.breaks, worker.pauses, strict=False):
        yield "break", taken.minutes == pause.minutes and _rising(pause.opens, taken.start, pause.closes)
        yield "break", 0 <= taken.leg < len(trip.legs)
    yield "break", len(route.breaks) <= len(worker.pauses)
    yield "no break", all(_rising(route.duration, one.closes) for one in worker.pauses[len(route.breaks) :])

    departures = [route.leaves, *(stop.departure for stop in route.stops)]
    arrivals = [*(stop.arrival for stop in route.stops), route.duration]
    starts = [*(stop.start for stop in route.stops), route.duration]
    for leg, (left, arrived, began) in enumerate(zip(departures, arrivals, starts, strict=True)):
        rests = [(one.start, one.start + one.minutes) for one in route.breaks if one.leg == leg]
        yield "overlap", _rising(left, *(time for rest in rests for time in rest), began)
        resting = sum(max(min(end, arrived) - start, 0) for start, end in rests)
        yield "drive", _rising(left + trip.legs[leg] + resting, arrived, began)


def _rising(*times):
    return all(one <= other + _SLACK for one, other in pairwise(times))


def _equal(one, other):
    return abs(one - other) <= _SLACK
