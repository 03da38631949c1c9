"""Choose the edge to branch on: the one expected to raise the bound most on both sides."""

from collections.abc import Generator

import numpy as np

from ...engine.jit import Floats, Ints
from .program import Limit, Program

_TRIALS = 6  # edges that are tried out at one node
_TRIAL_ITERATIONS = 30
_TRUSTED_AFTER = 2  # trials of an edge


class Brancher:
    def __init__(self, program: Program) -> None:
        self._program = program
        self._gains: dict[int, Floats] = {}  # by name: trials, and the summed gains per unit down and up

    def split(self, values: Floats, columns: Ints, room: float) -> Generator[None, None, tuple[Limit, Limit]]:
        """Two limits, one of which every plan keeps. A gain of `room` would close a branch."""
        program = self._program
        edges = program.columns[columns]
        steps = program.steps(edges)
        below = np.floor(values[columns] / steps) * steps
        shares = (values[columns] - below) / steps
        moves = np.column_stack([shares, 1 - shares])
        names = program.names[edges].tolist()

        known = np.array([self._gains.get(name, np.zeros(3)) for name in names])
        usual = known[:, 1:].sum(axis=0) / known[:, 0].sum() if known[:, 1:].any() else np.ones(2)
        gains = moves * np.where(known[:, :1] > 0, known[:, 1:] / np.maximum(known[:, :1], 1), usual)
        promise = _score(gains, room)
        promise[edges >= program.starts[program.shape.counters]] *= 100  # a depot's degree settles much
        ranked = np.argsort(-promise, kind="stable")[: 2 * _TRIALS]
        untried = ranked[known[ranked, 0] < _TRUSTED_AFTER][:_TRIALS]
        if len(untried) and len(columns) > 1:
            base = float(program.edges.costs[program.columns] @ values)
            basis = program.simplex.basis()
            for place in untried.tolist():
                column, edge = columns[place : place + 1], edges[place : place + 1]
                lower, upper = program.lower[edge], program.upper[edge]
                floor = below[place : place + 1]
                for side, bounds in enumerate([(lower, floor), (floor + steps[place], upper)]):
                    program.simplex.set_bounds(column, *bounds)
                    gain = program.simplex.estimate(_TRIAL_ITERATIONS) * program.unit - base
                    gains[place, side] = np.clip(gain, 0.0, room)
                    program.simplex.set_bounds(column, lower, upper)
                    program.simplex.restore(basis)
                    yield
                self._gains[names[place]] = known[place] + [1, *gains[place] / np.maximum(moves[place], 0.05)]
                known[place, 0] += 1
            ranked = ranked[known[ranked, 0] > 0]
        best = ranked[_score(gains[ranked], room).argmax()]
        edge, name = edges[best], names[best]
        down = Limit(name, program.lower[edge], below[best])
        up = Limit(name, below[best] + steps[best], program.upper[edge])
        return (up, down) if shares[best] > 0.5 else (down, up)


def _score(gains: Floats, room: float) -> Floats:
    return np.clip(gains, 1e-4 * room, room).prod(axis=1)
