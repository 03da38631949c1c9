"""The main window. It assembles the parts, and holds no behaviour of its own."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QMimeData, QSize, Qt, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QWidget

from ..document import Document
from ..importing.importer import Importer
from ..nights import Nights
from ..plans import KeptPlans
from ..roads.service import RoadService
from ..solving.solver import Solver
from ..solving.workers import Workers
from ..widgets.icons import icon
from ..widgets.parts import Text, finish_typing
from ..widgets.settings import PRODUCT, recall, remember
from ..widgets.theme import Theme
from .exports import Exports
from .files import Files, document_name
from .menus import Menus
from .workspace import Workspace

_MESSAGE_TIME = 8000  # milliseconds
_FIRST_SIZE = QSize(1400, 860)
_FRAME = QSize(4, 36)  # room for the window manager's border and title


class MainWindow(QMainWindow):
    _dropped = Signal(object)

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.document = Document(self)
        self.workers = Workers(self)
        self.solver = Solver(self.document, self.workers, self)
        self.roads = RoadService(self.document, self.workers, self)
        self.importer = Importer(self.document, self.workers, self)
        self.files = Files(self.document, self.importer, self)
        self.exports = Exports(self.document, self)
        self.workspace = Workspace(self.document, self.solver, self.workers, self.roads)
        self.kept_plans = KeptPlans(self.document, self)
        self.nights = Nights(self.document, self.solver, self.workers, self.roads, self)
        other_plans = [*self.kept_plans.actions, *self.nights.actions]
        self.menus = Menus(
            self, self.document, self.workspace, self.files, self.exports, self.roads, theme, other_plans
        )
        self._selected = Text(kind="muted")
        self.setCentralWidget(self.workspace)
        self.setWindowIcon(icon("planner"))
        self.statusBar().addPermanentWidget(self._selected)
        self.statusBar().setSizeGripEnabled(False)
        for child in self.findChildren(QWidget):  # or a file that is dropped on one would never reach us
            child.setAcceptDrops(False)
        self.setAcceptDrops(True)
        self._connect()
        self._show_title()
        if not self.restoreGeometry(recall("layout/window", QByteArray())):
            self.resize(_FIRST_SIZE.boundedTo(self.screen().availableSize() - _FRAME))
        self.workspace.map.setFocus()

    def _connect(self) -> None:
        map_, document = self.workspace.map, self.document
        map_.open_requested.connect(self.files.choose_and_open)
        map_.example_requested.connect(self.files.open_example)
        self.files.gathering.connect(self._gather)
        self.files.streets_opened.connect(map_.use_streets)
        self.importer.imported.connect(self.workspace.show_all_sites)
        self.importer.message.connect(self._say)
        # Queued, so that a question about unsaved work does not hold up the program that the file came from.
        self._dropped.connect(self.files.open, Qt.ConnectionType.QueuedConnection)
        for speaker in (
            map_,
            document,
            self.files,
            self.exports,
            self.solver,
            self.roads,
            self.kept_plans,
            self.nights,
            self.workspace.to_place,
        ):
            speaker.message.connect(self._say)
        for signal in (document.replaced, document.undo_stack.cleanChanged, self.files.saved):
            signal.connect(self._show_title)
        document.replaced.connect(self.statusBar().clearMessage)
        document.selection_changed.connect(self._show_selection)

    def _gather(self) -> None:
        finish_typing(self)
        self.solver.keep_best()

    def _say(self, message: str) -> None:
        self.statusBar().showMessage(message, _MESSAGE_TIME)

    def _show_title(self) -> None:
        name = document_name(self.document).replace("[*]", "[*][*]")  # doubled, Qt's placeholder is text
        self.setWindowTitle(f"{name}[*] – {PRODUCT}")
        self.setWindowModified(not self.document.undo_stack.isClean())

    def _show_selection(self) -> None:
        count = len(self.document.selection)
        self._selected.setText(f"{count:,} selected" if count else "")

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _one_file(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _one_file(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            self._dropped.emit(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.isVisible() and not self.files.may_discard():
            event.ignore()
            return
        remember("layout/window", self.saveGeometry())
        self.workspace.remember_layout()
        self.shut_down()

    def shut_down(self) -> None:
        """End all work in the background. Qt aborts if a running thread is dropped."""
        self.solver.shut_down()
        self.roads.shut_down()
        self.workspace.map.shut_down()
        self.workers.shut_down()


def _one_file(mime: QMimeData) -> Path | None:
    urls = mime.urls()
    return Path(urls[0].toLocalFile()) if len(urls) == 1 and urls[0].isLocalFile() else None
