"""The choice between least total time and balanced routes."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QButtonGroup, QHBoxLayout, QPushButton, QWidget

from ...document import Document, edits
from ...widgets.settings import remember_objective

_CHOICES = {
    "total": ("Least total time", "The least travel of all guards together, however unevenly it is shared."),
    "longest": ("Balanced", "The least work for the busiest guard, and then the least travel."),
}
_LOOK = """
QPushButton { background: palette(base); border: 1px solid palette(mid); padding: 5px 6px; outline: none; }
QPushButton#total { border-top-left-radius: 5px; border-bottom-left-radius: 5px; }
QPushButton#longest { border-top-right-radius: 5px; border-bottom-right-radius: 5px; }
QPushButton:checked { background: rgba(52, 116, 220, 20%); border-color: palette(highlight); }
QPushButton:focus { border-color: palette(text); }
"""


class ObjectiveSwitch(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.setStyleSheet(_LOOK)
        self.buttons: dict[str, QPushButton] = {}
        row, group = QHBoxLayout(self), QButtonGroup(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        for objective, (text, tip) in _CHOICES.items():
            button = self.buttons[objective] = QPushButton(text)
            button.setCheckable(True)
            button.setToolTip(tip)
            button.setObjectName(objective)
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            group.addButton(button)
            row.addWidget(button)
        group.buttonClicked.connect(self._chosen)
        document.instance_changed.connect(self._refresh)
        self._refresh()

    def _chosen(self, button: QPushButton) -> None:
        remember_objective(button.objectName())
        edits.change_rules(self._document, "Change the objective", objective=button.objectName())

    def _refresh(self) -> None:
        self.buttons[self._document.instance.rules.objective].setChecked(True)
