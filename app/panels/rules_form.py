"""The rules of the document. Changing one is an edit."""

from PySide6.QtCore import QSignalBlocker

from .. import edits
from ..document import Document
from .parts import Form, Number

_MOST_GUARDS = 99_999


class RulesForm(Form):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.guards = Number(1, _MOST_GUARDS, "How many guards go out. Each drives one route.")
        self.add("&Guards", self.guards)
        self.guards.valueChanged.connect(self._guards_changed)
        document.instance_changed.connect(self._refresh)
        self._refresh()

    def _guards_changed(self, guards: float) -> None:
        edits.change_rules(self._document, "Change the number of guards", guards=int(guards))

    def _refresh(self) -> None:
        guards = self._document.instance.rules.guards
        with QSignalBlocker(self.guards):
            self.guards.setMaximum(max(_MOST_GUARDS, guards))
            self.guards.setValue(guards)
