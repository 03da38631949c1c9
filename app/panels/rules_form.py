"""The rules of the document. Changing one is an edit."""

from collections.abc import Iterator

from PySide6.QtWidgets import QCheckBox

from rccp import Instance, Rules
from rccp.model.violation import counted

from .. import edits
from ..document import Document
from .fields import Count
from .parts import Form, Section, Text


class GuardsForm(Form):
    """The one rule that is always in sight."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.guards = Count(1, "How many guards there are. Each drives one route.")
        self.add("&Guards", self.guards)
        self.guards.chosen.connect(self._guards_chosen)
        document.instance_changed.connect(self._refresh)
        self._refresh()

    def _guards_chosen(self, guards: int) -> None:
        edits.change_rules(self._document, "Change the number of guards", guards=guards)

    def _refresh(self) -> None:
        self.guards.display({self._document.instance.rules.guards})


class RulesSection(Section):
    """The other rules. Folded, it still says how many are in force."""

    def __init__(self, document: Document) -> None:
        form = Form()
        super().__init__("Rules", form)
        self._document = document
        self.at_most = QCheckBox("Guards may stay &idle")
        self.at_most.setToolTip("Send out fewer guards, if that saves travel.")
        self.min_stops = Count(1, "Each guard who goes out makes at least so many stops.")
        self.max_stops = Count(1, "No guard makes more stops than this. Erase it for no limit.", "No limit")
        self.staffing = Text(kind="muted", wrap=True)
        form.rows.addRow(self.at_most)
        form.add("Least stops", self.min_stops)
        form.add("Most stops", self.max_stops)
        form.rows.addRow(self.staffing)
        self.at_most.clicked.connect(self._at_most_chosen)
        self.min_stops.chosen.connect(self._min_stops_chosen)
        self.max_stops.chosen.connect(self._max_stops_chosen)
        document.instance_changed.connect(self._refresh)
        self._refresh()

    def _at_most_chosen(self) -> None:
        edits.change_rules(self._document, "Change idle guards", at_most=self.at_most.isChecked())

    def _min_stops_chosen(self, stops: int) -> None:
        edits.change_rules(self._document, "Change the least stops", min_stops=stops)

    def _max_stops_chosen(self, stops: int | None) -> None:
        edits.change_rules(self._document, "Change the most stops", max_stops=stops)

    def _refresh(self) -> None:
        instance = self._document.instance
        self.at_most.setChecked(instance.rules.at_most)
        self.min_stops.display({instance.rules.min_stops})
        self.max_stops.display({instance.rules.max_stops})
        limited = _staffing(instance)
        self.staffing.setText(
            f"{limited}. Select a depot to change that." if limited else "Select a depot to limit its guards."
        )
        in_force = list(_in_force(instance))
        self.summarise(f"{len(in_force)} in force" if in_force else "", "\n".join(in_force), "badge")


def _staffing(instance: Instance) -> str:
    limited = sum(depot.limits_guards for depot in instance.depots)
    return f"Guards are limited at {counted(limited, 'depot')}" if limited else ""


def _in_force(instance: Instance) -> Iterator[str]:
    """The rules that differ from the usual."""
    rules = instance.rules
    if rules.at_most:
        yield "Guards may stay idle"
    if rules.min_stops != Rules().min_stops:
        yield f"At least {counted(rules.min_stops, 'stop')} on a route"
    if rules.max_stops is not None:
        yield f"At most {counted(rules.max_stops, 'stop')} on a route"
    if limited := _staffing(instance):
        yield limited
