"""The window "Vary from Night to Night"."""

import random
from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QSizePolicy, QWidget

from rccp import Options, Project
from rccp.model import Evaluation
from rccp.model.spread import evaluate_nights, spreads
from rccp.model.violation import counted
from rccp.variations import MOST_NIGHTS

from ..common import wording
from ..document import Document
from ..document.plan_facts import last_return
from ..linked.companion import Companion
from ..plans.comparison import misfit
from ..plans.plan_table import PlanTable
from ..widgets.parts import Bar, Number, Text, button, finish_typing, label_for, row, stack
from ..widgets.settings import recall, remember
from .maker import Wish
from .visits import VisitsModel, visits_table

if TYPE_CHECKING:
    from .nights import Nights

_HINT = (
    "A patrol that passes at the same time each night is easy to avoid. Make several plans that meet every "
    "rule and cost little more than the best, with each customer's visit times spread as widely as can be."
)


class NightsDialog(Companion):
    def __init__(self, document: Document, nights: "Nights", parent: QWidget | None) -> None:
        super().__init__(document, "Vary from Night to Night", parent)
        self._nights, self._maker = nights, nights.maker
        self._listed: Project | None = None
        self._build()
        self._maker.changed.connect(self.refresh)
        self.table.itemSelectionChanged.connect(self._night_picked)

    def done(self, result: int) -> None:
        if self._maker.busy:
            self._maker.abandon()
        super().done(result)

    def refresh(self) -> None:
        if not self.isVisible():
            return
        project, listed = self._document.project, self._listed
        with QSignalBlocker(self.table):
            if not listed or listed.instance is not project.instance or listed.nights is not project.nights:
                self._listed = project
                self._list(evaluate_nights(project))
            night = project.nights.index(project.plan) if project.plan in project.nights else None
            if (night, night) != (self.table.chosen, self.visits.night):
                self.table.choose(night)
                self.visits.night = night
                self.chart.viewport().update()
        self._show_activity()

    def _build(self) -> None:
        self.count = Number(2, MOST_NIGHTS, "How many different plans to make")
        self.within = Number(0, 100, "How far above the best plan a night may be", decimals=1, suffix=" %")
        self.seconds = Number(0.1, 3600, "How long to search", decimals=1, suffix=" s")
        self._fields = {"count": self.count, "within": self.within, "seconds": self.seconds}
        form: list[QWidget] = []
        for (key, field), caption, usual in zip(
            self._fields.items(), ("&Nights", "&Allowance", "&Time"), (7.0, 5.0, 10.0), strict=True
        ):
            field.setValue(recall(f"nights/{key}", usual))
            field.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
            field.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 6) + 36)
            form += [label_for(field, caption), field]
        self.make_button = button("&Make Nights", self._make_or_stop)
        self.make_button.setDefault(True)
        self._bar, self.activity = (
            Bar("Progress"),
            Text(kind="muted"),
        )
        self.hint, self.remark = Text(_HINT, "info", wrap=True), Text(kind="warning", wrap=True)
        self.warning, self.verdict = Text(kind="warning", wrap=True), Text(kind="strong", wrap=True)
        headings = ("On the map", "Total travel", "Longest route", "Back at", "Above the best", "")
        self.table = PlanTable(headings, most_rows=7)
        self.table.setAccessibleName("Nights")
        self.visits = VisitsModel(self._document, self)
        self.chart = visits_table(self.visits)
        self._results = QWidget()
        results = stack(self._results, self.table, self.warning, self.verdict, self.chart, spacing=8)
        results.setStretchFactor(self.chart, 1)
        self.csv_button = button("Export &CSV…", self._nights.export_csv)
        self.pdf_button = button("Export &PDF…", self._nights.export_pdf)
        self.clear_button = button("&Delete Nights", self._nights.clear)
        parts = (row(*form, None, self.make_button), self._bar, self.activity, self.remark, self.hint)
        foot = row(self.csv_button, self.pdf_button, self.clear_button, None, button("Close", self.close))
        layout = stack(self, *parts, self._results, foot, spacing=8, margin=14)
        layout.setStretchFactor(self._results, 1)
        layout.insertStretch(len(parts) + 1)
        self.resize(610, 680)

    def _list(self, nights: Sequence[Evaluation]) -> None:
        self._results.setVisible(bool(nights))
        self.hint.setVisible(not nights)
        best = min((night.value for night in nights if night.valid), default=0.0)
        self.table.show_rows([_cells(number, night, best) for number, night in enumerate(nights, 1)])
        broken = [(number, night) for number, night in enumerate(nights, 1) if not night.valid]
        self.warning.say(
            f"{len(broken)} of {counted(len(nights), 'night')} cannot be driven with "
            f"the present sites and rules; make them again. Night {broken[0][0]}: {misfit(broken[0][1])}"
            if broken
            else ""
        )
        found = spreads(nights) if nights else []
        flagged = sum(spread.predictable for spread in found)
        self.verdict.setText(
            f"{flagged:,} of {counted(len(found), 'visit')} {'stays' if flagged == 1 else 'stay'} predictable"
            if flagged
            else "No visit stays predictable"
        )
        self.visits.show_spreads(found)
        self.chart.horizontalHeader().viewport().update()

    def _show_activity(self) -> None:
        busy, fetching = self._maker.busy, self._nights.fetching
        text, share = self._maker.activity or fetching or ("", 0.0)
        self.activity.say(text)
        self._bar.setVisible(bool(text))
        self._bar.show_share(share)
        self.remark.say(self._maker.remark)
        self.make_button.setText("&Stop" if busy else "&Make Nights")
        for field in self._fields.values():
            field.setEnabled(not busy)
        some = bool(self._document.project.nights) and not busy
        self.csv_button.setEnabled(some)
        self.pdf_button.setEnabled(some and not fetching)
        self.clear_button.setEnabled(some)

    def _make_or_stop(self) -> None:
        if self._maker.busy:
            self._maker.stop()
            return
        finish_typing(self)
        self.make_button.setFocus()
        for key, field in self._fields.items():
            remember(f"nights/{key}", field.value())
        # A fresh seed, or next week's nights would repeat this week's.
        options = Options(time_limit=self.seconds.value(), seed=random.randrange(2**31))
        self._maker.start(Wish(int(self.count.value()), self.within.value() / 100, options))

    def _night_picked(self) -> None:
        in_step = self._listed is not None and self._listed.nights is self._document.project.nights
        if in_step and (place := self.table.chosen) is not None:
            self._nights.show_night(place)
            self.refresh()


def _cells(number: int, night: Evaluation, best: float) -> tuple[str, ...]:
    above = "best" if night.value <= best else f"+{night.value / best - 1:.1%}" if best else ""
    return (
        f"Night {number}",
        wording.minutes(night.total),
        wording.minutes(night.longest),
        night.instance.rules.clock(last_return(night)),
        above if night.valid else "",
        "" if night.valid else "⚠ Does not fit",
    )
