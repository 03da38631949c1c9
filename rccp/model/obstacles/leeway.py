"""From which depots and between which times each visit can be made, alone or with one other.

Everything here errs on the generous side, so what it rules out is in no plan.
"""

import math

import numpy as np

from ...travel.places import Floats, Indices
from ..clock import TIME_SLACK
from ..instance import Instance
from .reach import Flags
from .ways import Ways


def is_restricted(instance: Instance) -> bool:
    """Whether there is a shift's end, a closing time or a tie: a rule that can bar a route."""
    return instance.rules.max_duration is not None or any(
        site.depot or any(job.closes for job in site.jobs) for site in instance.customers
    )


class Leeway:
    """Visits and depots are numbered in the instance's order. Tables are (depots, visits).

    Where the depots are pooled, they act as one that is as near to each visit as any that may serve it.
    """

    def __init__(self, instance: Instance, ways: Ways | None = None) -> None:
        self.instance, self.ways = instance, ways or Ways(instance)
        self.duties = duties = list(instance.duties.values())
        shift, rows = instance.rules.shift, {depot.id: row for row, depot in enumerate(instance.depots)}
        # Being late by less than this proves nothing.
        self.margin = 2 * TIME_SLACK + (1e-9 * shift if math.isfinite(shift) else 0.0)
        self.sites = np.array([instance.index_of[duty.site.id] for duty in duties])
        self.service = np.array([duty.job.service for duty in duties], dtype=np.float64)
        self.opens = np.array([duty.opens for duty in duties], dtype=np.float64)
        self.closes = np.array([duty.closes for duty in duties], dtype=np.float64)
        self.ties = np.array([rows.get(duty.site.depot, -1) for duty in duties])  # or -1
        staffed, untied = np.array([depot.max_guards != 0 for depot in instance.depots]), self.ties < 0
        if self.ways.pooled:
            self.allowed: Flags = np.where(untied, staffed.any(), staffed[self.ties])[None, :]
        else:
            self.allowed = staffed[:, None] & (untied | (self.ties == np.arange(len(rows))[:, None]))
        self.out, self.back = self.ways.out[:, self.sites], self.ways.back[:, self.sites]
        connected = np.isfinite(self.out + self.back)
        starts = np.maximum(self.out, self.opens)
        deadlines = np.minimum(self.closes, shift - self.service - np.where(connected, self.back, 0.0))
        self.possible: Flags = self.allowed & connected & (starts <= deadlines + self.margin)
        self._starts = np.where(self.possible, starts, np.inf)
        self._deadlines = np.where(self.possible, deadlines + self.margin, -np.inf)
        self.earliest, self.latest = self._starts.min(axis=0), self._deadlines.max(axis=0)  # start, of each

    def alone(self) -> Floats:
        """For each visit, the least workload of a route that makes it."""
        return np.where(self.possible, self.out + self.back, np.inf).min(axis=0) + self.service

    def together(self, some: Indices, others: Indices) -> Floats:
        """(some, others): the least workload of a route that makes both. Infinite if there is none."""
        least = np.minimum(self._in_order(some, others), self._in_order(others, some).T)
        least[some[:, None] == others] = np.inf
        return least

    def _in_order(self, first: Indices, second: Indices) -> Floats:
        gaps = self.service[first, None] + self.ways.between(self.sites[first, None], self.sites[second])
        least = np.full(gaps.shape, np.inf)
        for depot in np.flatnonzero(self.possible[:, first].any(axis=1)):
            in_time = self._starts[depot, first, None] + gaps <= self._deadlines[depot, second]
            in_time &= self.possible[depot, first, None]
            np.minimum(
                least, self.out[depot, first, None] + self.back[depot, second], out=least, where=in_time
            )
        return least + gaps + self.service[second]

    def may_follow(self, first: Indices) -> Flags:
        """(first, visits): whether a route can drive straight from the one to the other."""
        legs = self.instance.minutes(self.sites[first, None], self.sites)
        in_time = (self.earliest + self.service)[first, None] + legs <= self.latest
        possible = self.possible.astype(np.float32)
        return in_time & (possible[:, first].T @ possible > 0)

    def affordable(self, pairs: float) -> int:
        """How many visits can be compared with each other, if `pairs` comparisons are to be made."""
        return max(2, math.isqrt(int(pairs / (len(self.allowed) + 3))))
