"""How quickly the window answers: `python -m tests.benchmarks.window [CUSTOMERS ...]`.

It uses the display if there is one. Each size runs in a fresh process, with the kernels' cache filled, and
"open" counts from that process's launch to the first painted window. A stall is the time between two
ticks of a 5 ms timer. The two tables' columns are in milliseconds.
"""

import json
import os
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
from rccp import compiling
from rccp_app.main import open_window

SIZES = (50, 250, 1000)
TABLE_SIZE = 10_000
SOLVE_SECONDS = 4


def measure(path, launched, solve):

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
    figures |= time_solve(window, longest_stall) if solve else time_table(window, application)
    window.document.undo_stack.setClean()
    window.shut_down()
    print(json.dumps(figures))


def time_solve(window, longest_stall):
    panel = window.workspace.solve
    panel.limits.time_limit.setValue(600)
    end = time.perf_counter() + SOLVE_SECONDS
    QTimer.singleShot(0, panel.solve_action.trigger)
    stall = longest_stall(lambda: time.perf_counter() > end)
    if not window.solver.busy or window.document.evaluation is None:
        raise SystemExit("The solve has ended or has no plan yet, so there is no Stop to time.")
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


def main(sizes):
    from tests.support import scattered  # it imports pytest, which the timed process must not

    subprocess.run(compiling.compile_command(), check=True)
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    for task, counts in ("solve", sizes), ("table", [TABLE_SIZE]):
        for row, customers in enumerate(counts):
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder) / "sites.rccp"
                rccp.write(path, rccp.Project(scattered(customers, depots=4, guards=5)))
                command = [sys.executable, "-m", __spec__.name, "--child", task, str(path), str(time.time())]
                figures = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
            if row == 0:
                print(f"\n| customers | {' | '.join(figures)} |\n" + "|---:" * (len(figures) + 1) + "|")
            cells = " | ".join(f"{1000 * seconds:,.0f}" for seconds in figures.values())
            print(f"| {customers:,} | {cells} |", flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--child"]:
        measure(Path(sys.argv[3]), float(sys.argv[4]), solve=sys.argv[2] == "solve")
    else:
        main([int(size) for size in sys.argv[1:]] or SIZES)
