"""Route sheets and pictures, from the window. The sheets' code is loaded when it is first used."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QIODevice, QObject, QSaveFile, Signal
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QWidget

from rccp import InputError

from ..dialogs import choosers, messages
from ..document import Document
from ..widgets.settings import recall, remember
from .files import document_stem


class Exports(QObject):
    """Sheets show the plan that was on screen when they were asked for, even if a solve goes on."""

    message = Signal(str)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window

    @property
    def papers(self) -> list[str]:
        from ..sheets.paper.pdf import PAPERS

        return list(PAPERS)

    @property
    def paper(self) -> str:
        from ..sheets.paper.pdf import default_paper

        chosen = recall("sheets/paper", "")
        return chosen if chosen in self.papers else default_paper()

    def choose_paper(self, paper: str) -> None:
        remember("sheets/paper", paper)

    def csv(self) -> None:
        from ..sheets.csv_sheet import write_csv

        if (evaluation := self._document.evaluation) is not None:
            self._export("route sheets", "Spreadsheet", ".csv", lambda path: write_csv(path, evaluation))

    def pdf(self) -> None:
        from ..sheets.paper.pdf import write_pdf

        if (evaluation := self._document.evaluation) is not None:
            paper = self.paper
            self._export(
                "route sheets",
                f"PDF on {paper} paper",
                ".pdf",
                lambda path: write_pdf(path, evaluation, paper),
            )

    def gpx(self) -> None:
        from ..sheets.gpx import write_gpx

        if (evaluation := self._document.evaluation) is not None:
            self._export("routes", "GPS tracks", ".gpx", lambda path: write_gpx(path, evaluation))

    def geojson(self) -> None:
        from ..sheets.geojson import write_geojson

        if (evaluation := self._document.evaluation) is not None:
            self._export("routes", "GeoJSON", ".geojson", lambda path: write_geojson(path, evaluation))

    def preview(self) -> None:
        from ..dialogs.preview import SheetPreview

        if (evaluation := self._document.evaluation) is None:
            return
        dialog = SheetPreview(evaluation, self.paper, self._window)
        dialog.exec()
        if dialog.error:
            messages.show_error(self._window, "The route sheets could not be printed.", dialog.error)
        dialog.deleteLater()

    def picture(self, what: str, image: QImage) -> None:
        self._export(what, "Picture", ".png", lambda path: _write_png(path, image))

    def _export(self, what: str, description: str, suffix: str, write: Callable[[Path], object]) -> None:
        stem = f"{document_stem(self._document)} {what}"
        path = choosers.file_to_write(self._window, f"Export the {what}", stem, description, suffix)
        if path is None:
            return
        try:
            with messages.waiting():
                write(path)
        except InputError as error:
            messages.show_error(self._window, f"The {what} could not be exported.", str(error))
        else:
            self.message.emit(f"Exported {path}")


def _write_png(path: Path, image: QImage) -> None:
    file = QSaveFile(str(path))
    written = file.open(QIODevice.OpenModeFlag.WriteOnly) and image.save(file, "PNG")  # type: ignore[call-overload]
    if not (written and file.commit()):
        raise InputError(f"{path}: {file.errorString()}. Choose another folder or name.")
