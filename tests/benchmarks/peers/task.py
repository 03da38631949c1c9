"""An instance as the peers take it: whole numbers, with the depots first and then the visits."""

import math
from typing import NamedTuple

import numpy as np

from rccp import Rules

_MOST_SITES = 5000


class CannotPoseError(Exception):
    """The peer, or our model for it, has no way to state the problem."""


class Task(NamedTuple):
    times: np.ndarray  # (nodes, nodes); all times share this unit
    staffing: list[tuple[int, int]]  # each depot's least and most guards
    rules: Rules  # for its guards and stops
    seconds: float
    objective: str = "total"  # or "longest"
    service: list[int] | None = None  # each visit's time on site
    windows: list[tuple[int, int]] | None = None  # when each visit may begin, from the shift's start
    max_duration: int | None = None
    ties: list[int | None] | None = None  # the one depot whose guards may make each visit
    seed: int = 0

    @property
    def depots(self):
        return len(self.staffing)

    @property
    def visits(self):
        return len(self.times) - self.depots

    @property
    def timed(self):
        return self.windows is not None or self.max_duration is not None


class Answer(NamedTuple):
    routes: list[tuple[int, list[int]]]  # a depot and its visits, each counted from 0
    found: float  # seconds from the start of the search, without building the model


def task_of(instance, seconds):
    if len(instance.sites) > _MOST_SITES:
        raise CannotPoseError(f"our model of it holds all travel times, for {_MOST_SITES:,} sites at most")
    ids = [*(depot.id for depot in instance.depots), *(visit.customer for visit in instance.visits)]
    nodes = np.array([instance.index_of[id_] for id_ in ids])
    minutes = instance.minutes(nodes[:, None], nodes)
    if np.isinf(minutes).any():
        raise CannotPoseError("our model of it has no missing ways")
    rules, duties = instance.rules, list(instance.duties.values())
    service = np.array([duty.job.service for duty in duties])
    ends = np.array([(max(duty.opens, 0), min(duty.closes, rules.shift)) for duty in duties])
    given = np.concatenate([minutes.ravel(), service, ends.ravel(), [rules.shift]])
    given = given[np.isfinite(given)]
    scale = next((s for s in (1, 10, 100, 60) if np.abs(given * s - np.rint(given * s)).max() < 1e-6), 1000)
    windowed = any(duty.opens > 0 or duty.closes < rules.shift for duty in duties)
    horizon = minutes.max(axis=1).sum() + service.sum() + ends[:, 0].max()
    ends[np.isinf(ends)] = horizon
    # Against a clock, rounding must err on the safe side, or the checker would refuse the peer's plan.
    whole = round_up if windowed or rules.max_duration else np.rint
    depots = {depot.id: index for index, depot in enumerate(instance.depots)}
    guards = instance.rules.guards
    staffing = [
        (depot.min_guards, guards if depot.max_guards is None else min(depot.max_guards, guards))
        for depot in instance.depots
    ]
    return Task(
        whole(minutes * scale).astype(np.int64),
        staffing,
        rules,
        seconds,
        rules.objective,
        [int(whole(time * scale)) for time in service] if service.any() else None,
        [(int(round_up(opens * scale)), round_down(closes * scale)) for opens, closes in ends]
        if windowed
        else None,
        rules.max_duration and round_down(rules.max_duration * scale),
        [depots.get(duty.site.depot) for duty in duties] if any(duty.site.depot for duty in duties) else None,
    )


def round_up(time):
    return np.ceil(time - 1e-7)


def round_down(time):
    return math.floor(time + 1e-7)
