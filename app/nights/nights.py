"""The commands for nights."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from rccp import InputError
from rccp.model import Evaluation
from rccp.model.spread import evaluate_nights

from ..dialogs import choosers, messages
from ..document import Document
from ..plans.keeping import made_current
from ..roads import RoadService
from ..solving.solver import Solver
from ..solving.workers import Workers
from ..window.exports import Exports
from ..window.files import document_stem
from .dialog import NightsDialog
from .maker import Activity, NightMaker


class Nights(QObject):
    message = Signal(str)

    def __init__(
        self, document: Document, solver: Solver, workers: Workers, roads: RoadService | None, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self._document, self._solver, self._roads, self._window = document, solver, roads, parent
        self._sheets = Exports(document, parent)  # knows the paper size
        self.maker = NightMaker(document, solver, workers, roads, self)
        self.dialog: NightsDialog | None = None
        self.vary_action = QAction("&Vary from Night to Night…", self)
        self.actions = [self.vary_action]
        self.vary_action.triggered.connect(self.open)
        self.maker.message.connect(self.message)
        document.bounds_changed.connect(self._enable)
        self._enable()

    @property
    def fetching(self) -> Activity | None:
        """What the roads are busy with. The sheets' maps wait for it."""
        return self._roads.activity if self._roads else None

    def open(self) -> None:
        if self.dialog is None:
            self.dialog = NightsDialog(self._document, self, self._window)
            if self._roads is not None:
                self._roads.changed.connect(self.dialog.refresh)
        self.dialog.present()

    def show_night(self, place: int) -> None:
        """Make it the current plan, so that every view shows it. A run of these is one undo step."""
        if self._solver.busy:
            self.message.emit("Stop the solve first: it would replace the plan.")
            return
        project = self._document.project
        self._document.edit("Show night", made_current(project, project.nights[place]), "show night")
        self.message.emit(f"Night {place + 1} is now the current plan. Undo brings back the one you had.")

    def clear(self) -> None:
        self._document.edit("Delete nights", self._document.project.replace(nights=()))

    def export_csv(self) -> None:
        from ..sheets.csv_sheet import write_nights_csv

        self._export("Spreadsheet", ".csv", write_nights_csv)

    def export_pdf(self) -> None:
        from ..sheets.paper.pdf import write_nights_pdf

        paper = self._sheets.paper
        self._export(
            f"PDF on {paper} paper", ".pdf", lambda path, nights: write_nights_pdf(path, nights, paper)
        )

    def _export(self, kind: str, suffix: str, write: Callable[[Path, Sequence[Evaluation]], object]) -> None:
        owner, nights = self.dialog or self._window, evaluate_nights(self._document.project)
        broken = sum(not night.valid for night in nights)
        question = (
            f"Nights that no longer fit the sites and rules: {broken} of {len(nights)}.\n\n"
            "Export all the same? Their sheets will be marked."
        )
        if not nights or (broken and not messages.confirm(owner, question)):
            return
        stem = f"{document_stem(self._document)} nights"
        if (path := choosers.file_to_write(owner, "Export All Nights", stem, kind, suffix)) is None:
            return
        try:
            with messages.waiting():
                write(path, nights)
        except InputError as error:
            messages.show_error(owner, "The nights could not be exported.", str(error))
        else:
            self.message.emit(f"Exported {path}")

    def _enable(self) -> None:
        instance = self._document.instance
        self.vary_action.setEnabled(
            bool((instance.customers and instance.depots) or self._document.project.nights)
        )
