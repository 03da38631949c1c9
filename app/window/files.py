"""New, Open and Save. Whatever fails, the open document stays as it was."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

import rccp
from rccp import InputError, Project
from rccp.formats.lists.importing import is_site_list

from ..dialogs import choosers, messages
from ..document import Document
from ..importing.importer import Importer
from ..widgets.settings import prefers_balance, recent_files, set_recent_files

_SUFFIX = ".rccp"
_STREET_SUFFIXES = (".osm", ".pbf", ".osm.gz", ".osm.bz2")


def document_name(document: Document) -> str:
    return document.path.name if document.path else document.instance.name or "Untitled"


def document_stem(document: Document) -> str:
    """What to call files that are made from the document."""
    return document.path.stem if document.path else document_name(document)


def with_usual_objective(project: Project, source: Path | None) -> Project:
    """New and imported documents get the objective that the user last chose. A planner file has its own."""
    if not prefers_balance() or project.plan is not None or (source and source.suffix.lower() == _SUFFIX):
        return project
    instance = project.instance
    return project.replace(instance=instance.replace(rules=instance.rules.replace(objective="longest")))


class Files(QObject):
    gathering = Signal()  # work that is not yet in the project must go there now
    saved = Signal()
    streets_opened = Signal(object)  # the path of a street file, which is a background and no document
    message = Signal(str)

    def __init__(self, document: Document, importer: Importer, window: QWidget) -> None:
        super().__init__(window)
        self._document, self.importer, self._window = document, importer, window

    def new(self) -> None:
        if self.may_discard():
            self.show(with_usual_objective(Project(), None), None)

    def choose_and_open(self) -> None:
        if path := choosers.file_to_open(self._window):
            self.open(path)

    def open(self, path: Path) -> None:
        if path.name.lower().endswith(_STREET_SUFFIXES):
            self.streets_opened.emit(path)
        elif is_site_list(path):
            if (project := self.importer.open(path)) is not None and self.may_discard():
                self.show(with_usual_objective(project, path), path)
        elif self.may_discard() and (project := self._read(path)) is not None:
            self.show(project, path)

    def open_example(self, path: Path) -> None:
        """As an untitled document, so that Save leaves the example alone."""
        if self.may_discard() and (project := self._read(path)) is not None:
            self.show(project, None)

    def show(self, project: Project, path: Path | None) -> None:
        path = path and path.absolute()
        self._document.load(project, path)
        if path:
            _note_use(path)

    def save(self) -> bool:
        """A site list or a benchmark is never written over: it could not hold the plan."""
        path = self._document.path
        return self._write(path) if path and path.suffix.lower() == _SUFFIX else self.save_as()

    def save_as(self) -> bool:
        stem = document_stem(self._document)
        path = choosers.file_to_write(self._window, "Save As", stem, "Patrol plan", _SUFFIX)
        return path is not None and self._write(path)

    def may_discard(self) -> bool:
        """Offer to save unsaved work. False if the user would rather stay with this document."""
        self.gathering.emit()
        if self._document.undo_stack.isClean():
            return True
        answer = messages.ask_to_save(self._window, document_name(self._document))
        return self.save() if answer == messages.Button.Save else answer == messages.Button.Discard

    def _read(self, path: Path) -> Project | None:
        try:
            with messages.waiting():
                return with_usual_objective(rccp.read(path), path)
        except InputError as error:
            messages.show_error(self._window, f"“{path.name}” could not be opened.", str(error))
            return None

    def _write(self, path: Path) -> bool:
        self.gathering.emit()
        try:
            with messages.waiting():
                rccp.write(path, self._document.project)
        except InputError as error:
            messages.show_error(self._window, f"“{path.name}” could not be saved.", str(error))
            return False
        self._document.path = path
        self._document.undo_stack.setClean()
        _note_use(path)
        self.saved.emit()
        self.message.emit(f"Saved {path}")
        return True


def _note_use(path: Path) -> None:
    set_recent_files([path, *recent_files()])
    choosers.remember_folder(path)
