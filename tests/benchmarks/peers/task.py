"""An instance as the peers take it: whole numbers, with the depots first and then the visits."""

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
    scale = next((s for s in (1, 10, 100) if np.abs(minutes * s - np.rint(minutes * s)).max() < 1e-6), 1000)
    guards = instance.rules.guards
    staffing = [
        (depot.min_guards, guards if depot.max_guards is None else min(depot.max_guards, guards))
        for depot in instance.depots
    ]
    return Task(np.rint(minutes * scale).astype(np.int64), staffing, instance.rules, seconds)
