"""Starting the window."""

import signal
import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from rccp import Project

from ..widgets.settings import PRODUCT
from ..widgets.theme import Theme
from .files import with_usual_objective
from .main_window import MainWindow

# One redraw takes the GIL hundreds of times, and each time it waits this long for a busy worker.
_SWITCH_INTERVAL = 0.0002  # seconds
_FIRST_PAINT = 150  # milliseconds that the window has to itself before the solver is made ready


def open_window(
    application: QApplication, project: Project | None, path: Path | None, *, objective_given: bool = False
) -> MainWindow:
    sys.setswitchinterval(_SWITCH_INTERVAL)
    application.setApplicationName(PRODUCT)
    window = MainWindow(Theme(application))
    application.aboutToQuit.connect(window.shut_down)
    if project is None and path is not None:  # a site list, which may need the preview
        QTimer.singleShot(0, window, partial(window.files.open, path))
        path = None
    project = project or Project()
    window.files.show(project if objective_given else with_usual_objective(project, path), path)
    window.show()
    QTimer.singleShot(_FIRST_PAINT, window, window.solver.kernels.prepare)
    return window


def run(project: Project | None = None, path: Path | None = None, *, objective_given: bool = False) -> int:
    """Show the planner, with `project` as read from `path` if given, until the user closes it.

    A `path` without a project is opened as the user would open it.
    With `objective_given`, the project's objective stands even where the remembered one would apply.
    """
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's own handler would not run inside Qt's loop
    existing = QApplication.instance()
    application = existing if isinstance(existing, QApplication) else QApplication(sys.argv[:1])
    window = open_window(application, project, path, objective_given=objective_given)
    status = application.exec()
    window.shut_down()
    return status
