"""The rules of the document. Changing one is an edit."""

from collections.abc import Iterator

from PySide6.QtWidgets import QCheckBox

from rccp import InputError, Instance, Rules
from rccp.model.violation import counted

from ...common import typed
from ...document import Document, edits
from ...widgets.fields import Count, Entry
from ...widgets.parts import Form, Section, Text


class GuardsForm(Form):
    """The one rule that is always in sight."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.guards = Count(1, "How many guards there are. Each drives one route.")
        self.refusal = Text(kind="warning", wrap=True)
        self.add("&Guards", self.guards)
        self.rows.addRow(self.refusal)
        self.guards.chosen.connect(self._guards_chosen)
        document.instance_changed.connect(self._refresh)
        self._refresh()

    def _guards_chosen(self, guards: int) -> None:
        try:
            edits.change_rules(self._document, "Change the number of guards", guards=guards)
        except InputError as error:
            self._refresh(str(error))

    def _refresh(self, refusal: str = "") -> None:
        self.guards.display({self._document.instance.rules.guards})
        self.refusal.setText(refusal)
        self.rows.setRowVisible(self.refusal, bool(refusal))


class RulesSection(Section):
    """The other rules. Folded, it still says how many are in force."""

    def __init__(self, document: Document) -> None:
        form = Form()
        super().__init__("&Rules", form)
        self._document = document
        self.start = Entry("When all guards leave, such as 22:00.", Rules().start, typed.clock)
        tip = "All guards are back within this time, such as 8 h or 450 min. Erase it for no limit."
        self.length = Entry(tip, "No limit", typed.shift_length, typed.duration_text)
        self.shift = Text(kind="muted", wrap=True)
        self.at_most = QCheckBox("Guards may stay &idle")
        self.at_most.setToolTip("Send out fewer guards, if that saves travel.")
        self.min_stops = Count(1, "Each guard who goes out makes at least so many stops.")
        self.max_stops = Count(1, "No guard makes more stops than this. Erase it for no limit.", "No limit")
        self.staffing = Text(kind="muted", wrap=True)
        form.add("Shift start", self.start)
        form.add("Shift length", self.length)
        form.rows.addRow(self.shift)
        form.rows.addRow(self.at_most)
        form.add("Least stops", self.min_stops)
        form.add("Most stops", self.max_stops)
        form.rows.addRow(self.staffing)
        self.start.chosen.connect(self._start_chosen)
        self.length.chosen.connect(self._length_chosen)
        self.start.refused.connect(self._refuse)
        self.length.refused.connect(self._refuse)
        self.at_most.clicked.connect(self._at_most_chosen)
        self.min_stops.chosen.connect(self._min_stops_chosen)
        self.max_stops.chosen.connect(self._max_stops_chosen)
        document.instance_changed.connect(self._refresh)
        self._refresh()

    def _start_chosen(self, start: str) -> None:
        edits.change_rules(self._document, "Change the shift's start", start=start or Rules().start)
        self._refresh()

    def _length_chosen(self, minutes: float | None) -> None:
        try:
            edits.change_rules(self._document, "Change the shift's length", max_duration=minutes)
        except InputError as error:
            self._refuse(str(error))
        else:
            self._refresh()

    def _refuse(self, cause: str) -> None:
        self.shift.say(cause, "warning")

    def _at_most_chosen(self) -> None:
        edits.change_rules(self._document, "Change idle guards", at_most=self.at_most.isChecked())

    def _min_stops_chosen(self, stops: int) -> None:
        edits.change_rules(self._document, "Change the least stops", min_stops=stops)

    def _max_stops_chosen(self, stops: int | None) -> None:
        edits.change_rules(self._document, "Change the most stops", max_stops=stops)

    def _refresh(self) -> None:
        instance = self._document.instance
        length = instance.rules.max_duration
        self.start.display({instance.rules.start})
        self.length.display({length})
        self.shift.say(f"Guards are back by {instance.rules.clock(length)}." if length else "", "muted")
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
    if rules.start != Rules().start:
        yield f"The shift starts at {rules.start}"
    if rules.max_duration is not None:
        yield f"The shift lasts at most {typed.duration_text(rules.max_duration)}"
    if rules.at_most:
        yield "Guards may stay idle"
    if rules.min_stops != Rules().min_stops:
        yield f"At least {counted(rules.min_stops, 'stop')} on a route"
    if rules.max_stops is not None:
        yield f"At most {counted(rules.max_stops, 'stop')} on a route"
    if limited := _staffing(instance):
        yield limited
