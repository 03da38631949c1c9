"""A night with a crew as VROOM takes it, and what our checker makes of its answer."""

import importlib.util
from typing import NamedTuple

import numpy as np

from rccp import Route
from rccp.model.crew import skill_set

from ..processes import in_fresh_process
from . import NOT_INSTALLED, Outcome, judged, solve_with
from .task import round_down, round_up

_UNITS = 600  # in a minute; road times come in tenths of a second
_NEVER = 7 * 24 * 60


class Call(NamedTuple):
    site: int
    service: int
    windows: list[tuple[int, int]]
    needs: set[int]


class Car(NamedTuple):
    guard: int
    origin: int
    end: int | None
    hours: tuple[int, int]
    skills: set[int]
    breaks: list[tuple[int, tuple[int, int]]]  # how long each lasts, and when it begins


class CrewTask(NamedTuple):
    times: np.ndarray  # (sites, sites)
    calls: list[Call]
    cars: list[Car]
    seconds: float
    level: int  # of exploration
    threads: int = 2


def vroom_outcome(instance, seconds, level):
    """Its `found` is when VROOM ended, which may be before or after the limit."""
    night = instance.night
    if importlib.util.find_spec("vroom") is None:
        return NOT_INSTALLED
    if night.chains or not all(shift.origin for shift in night.shifts.values()):
        return Outcome(excuse="not run, as it cannot pose gaps, or guards without a place to start.")
    stops, took = in_fresh_process(solve_with, "py_vroom", _task(night, seconds, level))
    routes = (
        Route(guard, night.shifts[guard].origin, tuple(night.visits[stop] for stop in own))
        for guard, own in sorted(stops.items())
    )
    return judged(instance, routes, took)


def _task(night, seconds, level):
    numbers = {}

    def numbered(skills):
        return {numbers.setdefault(skill, len(numbers)) for skill in skills}

    calls = [
        Call(
            night.index_of[duty.site.id],
            _length(duty.job.service),
            [_period(*period) for period in duty.periods],
            numbered(skill_set(duty.job.needs)),
        )
        for duty in night.duties.values()
    ]
    cars = []
    for guard, shift in night.shifts.items():
        end, hours = night.end(shift, night.site(shift.origin)), _period(shift.leaves, shift.due)
        ends = night.index_of[shift.origin], end and night.index_of[end.id]
        breaks = [(_length(rest.minutes), _period(rest.opens, rest.closes)) for rest in shift.rests]
        cars.append(Car(guard, *ends, hours, numbered(shift.skills), breaks))
    sites = np.arange(len(night.sites))
    times = round_up(np.minimum(night.minutes(sites[:, None], sites), _NEVER) * _UNITS)
    return CrewTask(times.astype(np.uint32), calls, cars, seconds, level)


def _length(minutes):
    return int(round_up(minutes * _UNITS))


def _period(opens, closes):
    return _length(max(opens, 0)), round_down(min(closes, _NEVER) * _UNITS)
