"""What Insert or a guard's absence changed. The list stays until it is closed, undone or solved over."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPlainTextEdit, QPushButton, QWidget

from ...document import Document
from ...widgets.parts import Heading, stack


class ChangesPanel(QWidget):
    changed = Signal()  # `listing`

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.listing = False
        self._stack, self._step = document.undo_stack, 0
        self.heading = Heading("What changed")
        self.close_button = QPushButton("Close")
        self.heading.row.addWidget(self.close_button)
        self.text = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.text.setObjectName("changes")
        self.text.setAccessibleName("What changed")
        stack(self, self.heading, self.text)
        self.close_button.clicked.connect(self.dismiss)
        document.changes_listed.connect(self._list)
        document.replaced.connect(self.dismiss)
        document.undo_stack.indexChanged.connect(self._stepped)

    def dismiss(self) -> None:
        if self.listing:
            self.listing = False
            self.changed.emit()

    def _list(self, title: str, sentences: Sequence[str]) -> None:
        self.listing, self._step = True, self._stack.index()
        self.heading.remark.setText(title)
        self.text.setPlainText("\n".join(sentences) or "Nothing changed.")
        self.changed.emit()

    def _stepped(self, step: int) -> None:
        if step < self._step:
            self.dismiss()
