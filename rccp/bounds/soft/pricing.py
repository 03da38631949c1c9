"""Exact pricing over all legs, which is the only source of the bounds that are published."""

import math
from collections.abc import Generator

import numpy as np

from ...engine.chance import Chance
from ...engine.jit import Flags
from ...engine.problem import Floats, Ints
from .dual import true_value
from .fleet import Fleet
from .model import Model
from .paths import SoftPaths
from .rows import Prices, Rows

# Pricing gets this share of the work that climbing does. Work is counted in vectors that an exact pass reads.
_SHARE = 0.25
_BLOCK_WORK, _ARC_WORK = 60, 40  # for a block of an evaluation, and for making an arc
_MOST_PUT_OFF = 2  # rounds in a row. Where windows are narrow, climbing is so cheap that it earns nothing.
_CLOSE = 5e-4  # of the hope
_WORTH_LOWERING = 0.3  # of the hoped-for gain, if it is lost


class Pricing:
    def __init__(self, model: Model, rows: Rows, fleet: Fleet, chance: Chance, halt: Flags) -> None:
        self._model, self._rows, self._fleet, self._chance, self._halt = model, rows, fleet, chance, halt
        self._credit, self._put_off = 0.0, 0
        self.bound = -math.inf  # the best so far

    def earn(self, evaluated: SoftPaths) -> None:
        self._credit += _SHARE * _BLOCK_WORK * len(evaluated.blocks)

    def price(
        self, point: Floats, hope: float, prices: Prices, temperature: float
    ) -> Generator[None, None, Ints]:
        """Raise the bound, if that is due and the point can. Returns legs that would have kept the hope true.

        The point, the hope and the prices are in units of the temperature.
        """
        wanted, known = np.empty(0, np.int64), max(self.bound / temperature, 0.0)
        self._put_off += 1
        due = self._credit >= 0 or self._put_off > _MOST_PUT_OFF
        if not due or hope <= known * (1 + 1e-4) or (paths := self._model.all_paths()) is None:
            return wanted
        self._credit, self._put_off = max(self._credit, 0.0) - _ARC_WORK * len(paths.graph.arcs), 0
        for attempt in range(2):
            yield
            value, costs = true_value(self._rows, self._fleet, paths, self._rows.costs(point, prices), point)
            if self._halt[0]:
                break
            self.bound, self._credit = max(self.bound, value * temperature), self._credit - paths.work
            if attempt or value >= hope * (1 - _CLOSE):
                break
            wanted = paths.sample(np.ones(len(costs)), 2 * max(self._rows.visits, 50), self._chance)
            if costs.min() >= 0 or hope - value < _WORTH_LOWERING * (hope - known) + 10 * _CLOSE * hope:
                break
            # Every idle guard is credited with the cheapest path. It costs less to lower the visits' prices.
            routes = int(np.isin(self._model.network.tails[wanted], self._model.network.starts).sum())
            point = point.copy()
            point[: self._rows.visits] += costs.min() * routes / max(len(wanted) - routes, 1)
        return wanted
