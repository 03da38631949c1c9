"""The commands for nights."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from rccp.model import Evaluation
from rccp.model.spread import evaluate_nights

from ..dialogs import messages
from ..document import Document
from ..exporting.exports import Exports
from ..plans.keeping import made_current
from ..roads import RoadService
from ..solving.solver import Solver
from ..solving.workers import Workers
from .dialog import NightsDialog
from .maker import Activity, NightMaker


class Nights(QObject):
    message = Signal(str)

    def __init__(
        self, document: Document, solver: Solver, workers: Workers, roads: RoadService | None, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self._document, self._solver, self._roads, self._window = document, solver, roads, parent
        self._exports = Exports(document, parent)
        self.maker = NightMaker(document, solver, workers, roads, self)
        self.dialog: NightsDialog | None = None
        self.vary_action = QAction("&Vary from Night to Night…", self)
        self.actions = [self.vary_action]
        self.vary_action.triggered.connect(self.open)
        self.maker.message.connect(self.message)
        self._exports.message.connect(self.message)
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

        if nights := self._nights_to_export():
            self._exports.export("nights", "Spreadsheet", ".csv", lambda path: write_nights_csv(path, nights))

    def export_pdf(self) -> None:
        from ..sheets.paper.pdf import draw_nights_pdf

        if nights := self._nights_to_export():
            paper = self._exports.paper
            draw = partial(draw_nights_pdf, nights, paper)
            self._exports.export_drawn("nights", f"PDF on {paper} paper", ".pdf", draw)

    def _nights_to_export(self) -> Sequence[Evaluation]:
        """Nothing, if some no longer fit and the user would rather make them again."""
        nights = evaluate_nights(self._document.project)
        broken = sum(not night.valid for night in nights)
        question = (
            f"Nights that no longer fit the sites and rules: {broken} of {len(nights)}.\n\n"
            "Export all the same? Their sheets will be marked."
        )
        return () if broken and not messages.confirm(self.dialog or self._window, question) else nights

    def _enable(self) -> None:
        instance = self._document.instance
        self.vary_action.setEnabled(
            bool((instance.customers and instance.night.bases) or self._document.project.nights)
        )
