"""How quickly the window answers.

It uses the display if there is one. Each size runs in a fresh process, with the kernels' cache filled, and
"open" counts from that process's launch to the first painted window. A stall is the time between two
ticks of a 5 ms timer. The window counts as fluid if no stall of a solve is above a tenth of a second.
"""

import json
import math
import subprocess
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import rccp
from rccp_app.window.start import open_window

SIZES = (1000, 3000, 10_000)
TABLE_SIZE = 10_000
SOLVE_SECONDS = 10
FLUID_SECONDS = 0.1


def measure(path, launched, solve_seconds):
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(path.parent))
    application = QApplication([])
    window = open_window(application, rccp.read(path), path)
    window.resize(1366, 740)
    QTest.qWaitForWindowExposed(window)
    window.repaint()
    figures = {"open": time.time() - launched}

    def longest_stall(done):
        loop, timer, ticks = QEventLoop(), QTimer(interval=5), [time.perf_counter()]

        def tick():
            ticks.append(time.perf_counter())
            if done():
                loop.quit()

        timer.setTimerType(Qt.TimerType.PreciseTimer)
        timer.timeout.connect(tick)
        timer.start()
        loop.exec()
        timer.stop()
        return max(later - earlier for earlier, later in pairwise(ticks))

    figures["stall, loading"] = longest_stall(lambda: window.solver.kernels.ready)
    figures |= (
        time_solve(window, longest_stall, solve_seconds) if solve_seconds else time_table(window, application)
    )
    window.document.undo_stack.setClean()
    window.shut_down()
    print(json.dumps(figures))


def time_solve(window, longest_stall, seconds):
    panel = window.workspace.solve
    panel.limits.time_limit.setValue(600)
    end = time.perf_counter() + seconds
    panel.solve_action.trigger()
    stall = longest_stall(
        lambda: not window.solver.busy or (time.perf_counter() > end and window.document.evaluation)
    )
    if window.document.evaluation is None:
        raise SystemExit(f"The solve ended without a plan. {window.solver.problems}")
    if not window.solver.busy:  # proven, so there is no Stop to time
        return {"stall, solving": stall, "stop": math.nan}
    pressed = time.perf_counter()
    panel.stop_action.trigger()
    stall = max(stall, longest_stall(lambda: not window.solver.busy))
    return {"stall, solving": stall, "stop": time.perf_counter() - pressed}


def time_table(window, application):
    document, table = window.document, window.workspace.sites.table
    ids, model = list(document.instance.index_of), table.model()
    steps = {
        "scroll": table.scrollToBottom,
        "select all": table.selectAll,
        "select half": lambda: document.select(ids[::2]),
        "select one": lambda: document.select(ids[:1]),
        "edit": lambda: model.setData(model.index(0, 3), "1"),
        "sort": lambda: table.sortByColumn(0, Qt.SortOrder.DescendingOrder),
    }
    figures = {}
    for name, step in steps.items():
        began = time.perf_counter()
        step()
        application.processEvents()
        figures[name] = time.perf_counter() - began
    return figures


def main(settings):
    # These import pytest, which the timed process must not.
    from .cases import clustered, figure, heading, line, target
    from .processes import allow_no_display

    def rows(title, sizes, solve_seconds):
        for row, customers in enumerate(sizes):
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder) / "sites.rccp"
                rccp.write(path, clustered(customers, depots=20, guards=customers // 100))
                command = [sys.executable, "-m", __spec__.name, path, str(time.time()), str(solve_seconds)]
                figures = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
            if row == 0:
                heading(f"{title}, in milliseconds", "customers", *figures)
            line(f"{customers:,}", *(figure(1000 * seconds, ",.0f") for seconds in figures.values()))
            yield figures

    allow_no_display()
    solves = rows("The window during a solve", settings.some(SIZES), settings.seconds(SOLVE_SECONDS))
    stall = max(figures["stall, solving"] for figures in solves)
    target(
        f"the longest stall during a solve is {stall:.3f} s (at most {FLUID_SECONDS})", stall <= FLUID_SECONDS
    )
    list(rows("The table of sites", [TABLE_SIZE], 0))


if __name__ == "__main__":  # the timed process
    measure(Path(sys.argv[1]), float(sys.argv[2]), float(sys.argv[3]))
