"""Message boxes. Their text is plain, since it quotes users' files."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from ..widgets.settings import PRODUCT

Button = QMessageBox.StandardButton


def _ask(parent: QWidget, icon: QMessageBox.Icon, text: str, buttons: Button, default: Button) -> Button:
    box = QMessageBox(icon, PRODUCT, "", buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setDefaultButton(default)
    answer = Button(box.exec())
    box.deleteLater()
    return answer


def show_error(parent: QWidget, headline: str, cause: str) -> None:
    _ask(parent, QMessageBox.Icon.Warning, f"{headline}\n\n{cause}", Button.Ok, Button.Ok)


def ask_to_save(parent: QWidget, name: str) -> Button:
    """Save, Discard or Cancel."""
    text = f"Save the changes to “{name}”?\n\nThey are lost if you do not."
    buttons = Button.Save | Button.Discard | Button.Cancel
    return _ask(parent, QMessageBox.Icon.Question, text, buttons, Button.Save)


def confirm(parent: QWidget, question: str) -> bool:
    return _ask(parent, QMessageBox.Icon.Warning, question, Button.Yes | Button.No, Button.No) == Button.Yes


def show_about(parent: QWidget) -> None:
    text = (
        f"{PRODUCT} {version('rccp-planner')}\n\n"
        "Plans security patrols, and says how far from the best possible plan each one can be."
    )
    _ask(parent, QMessageBox.Icon.Information, text, Button.Ok, Button.Ok)


@contextmanager
def waiting() -> Iterator[None]:
    """Show the busy cursor."""
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()
