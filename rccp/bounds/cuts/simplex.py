"""HiGHS's dual simplex, run in short slices from the last basis. Nothing that it says is taken on trust."""

from collections.abc import Generator

import highspy
import numpy as np

from ...engine.jit import Floats, Ints
from .edges import Nodes

_Status = highspy.HighsModelStatus
_OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "presolve": "off",
    "solver": "simplex",
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 1,  # Devex: steepest edge starts afresh after every change
}
_SLICE_WORK = 10_000_000  # iterations in a slice, times the size of the program
_MOST_ITERATIONS = 200_000


class Simplex:
    def __init__(self) -> None:
        self._highs = highspy.Highs()
        for option, value in _OPTIONS.items():
            self._highs.setOptionValue(option, value)

    def add_rows(self, lower: Floats, upper: Floats, rows: Nodes, columns: Ints, values: Floats) -> None:
        """The entries are sorted by row, counted from the first new one."""
        starts = np.searchsorted(rows, np.arange(len(lower))).astype(np.int32)
        self._highs.addRows(len(lower), lower, upper, len(values), starts, columns.astype(np.int32), values)

    def add_columns(
        self, costs: Floats, bounds: tuple[Floats, Floats], rows: Ints, columns: Ints, values: Floats
    ) -> None:
        order = np.argsort(columns, kind="stable")
        starts = np.searchsorted(columns[order], np.arange(len(costs))).astype(np.int32)
        rows = rows[order].astype(np.int32)
        self._highs.addCols(len(costs), costs, *bounds, len(values), starts, rows, values[order])

    def delete_rows(self, rows: Ints) -> None:
        self._highs.deleteRows(len(rows), rows.astype(np.int32))

    def delete_columns(self, columns: Ints) -> None:
        self._highs.deleteCols(len(columns), columns.astype(np.int32))

    def set_bounds(self, columns: Ints, lower: Floats, upper: Floats) -> None:
        self._highs.changeColsBounds(len(columns), columns.astype(np.int32), lower, upper)

    def solve(self) -> Generator[None, None, bool]:
        """Whether an optimum was found. Yields between slices."""
        iterations = self._slice()
        for _attempt in range(2):
            for _ in range(_MOST_ITERATIONS // iterations):
                status = self._run(iterations)
                if status != _Status.kIterationLimit:
                    break
                yield
            if status in (_Status.kOptimal, _Status.kInfeasible):
                break
            self._highs.clearSolver()
        return bool(status == _Status.kOptimal)

    def solution(self) -> tuple[Floats, Floats, Floats]:
        """The columns' values, the rows' values and the rows' duals."""
        solution = self._highs.getSolution()
        return np.array(solution.col_value), np.array(solution.row_value), np.array(solution.row_dual)

    def ray(self) -> Floats | None:
        """Duals that show why the program has no solution."""
        if self._highs.getModelStatus() != _Status.kInfeasible:
            return None
        _, exists, ray = self._highs.getDualRay()
        return np.array(ray) if exists else None

    def basis(self) -> highspy.HighsBasis:
        return self._highs.getBasis()

    def restore(self, basis: highspy.HighsBasis) -> None:
        self._highs.setBasis(basis)

    def estimate(self, iterations: int) -> float:
        """The objective after a few more iterations."""
        status = self._run(min(iterations, self._slice()))
        return np.inf if status == _Status.kInfeasible else float(self._highs.getObjectiveValue())

    def _slice(self) -> int:
        return max(30, _SLICE_WORK // (self._highs.getNumNz() + 20 * self._highs.getNumRow()))

    def _run(self, iterations: int) -> highspy.HighsModelStatus:
        self._highs.setOptionValue("simplex_iteration_limit", iterations)
        self._highs.run()
        return self._highs.getModelStatus()
