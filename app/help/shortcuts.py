"""The keyboard shortcuts, read from the menus, so that the list cannot go stale."""

import re
from collections.abc import Iterator

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from ..dialogs.reading import ReadingDialog
from ..widgets.parts import Text
from .listing import listing

_HINT = (
    "Keys for the map's tools and sites work while the map has the focus. Tab moves the focus, "
    "and Alt with an underlined letter opens a menu."
)


class ShortcutsDialog(ReadingDialog):
    def __init__(self, window: QMainWindow) -> None:
        super().__init__("Keyboard Shortcuts", window)
        self.table = listing("Shortcuts", ("Menu", "Command", "Keys"), _rows(window))
        self.lay_out(self.table, Text(_HINT, "muted", wrap=True), size=(560, 620))


def plain_name(action: QAction) -> str:
    """`Save &As…` is `Save As`."""
    return re.sub("&(.)", r"\1", action.text()).rstrip("…")


def _rows(window: QMainWindow) -> Iterator[tuple[str, str, str]]:
    menus = {menu.menuAction(): menu for menu in window.findChildren(QMenu)}

    def commands(action: QAction) -> list[QAction]:
        if action not in menus:
            return [action]
        return [command for entry in menus[action].actions() for command in commands(entry)]

    for title in window.menuBar().actions():
        for command in commands(title):
            if keys := command.shortcut().toString(QKeySequence.SequenceFormat.NativeText):
                yield plain_name(title), plain_name(command), keys
