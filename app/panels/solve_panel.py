"""The column beside the map: guards, limits, rules, Solve, and what came of it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QFrame, QProgressBar, QPushButton, QScrollArea, QWidget

import rccp
from rccp import InputError, Options, Result
from rccp.model.violation import counted

from .. import wording
from ..document import Document
from ..icons import icon
from ..solving.solver import Solver, State
from .options_forms import AdvancedForm, LimitsForm
from .parts import Section, Text, finish_typing, set_kind, stack
from .rules_form import GuardsForm, RulesSection
from .summary import Summary
from .travel_form import TravelSection

_BAR_STEPS = 1000
_COMPILING = "Preparing the solver for this computer. This happens once; you can go on working."


class SolvePanel(QScrollArea):
    def __init__(self, document: Document, solver: Solver) -> None:
        super().__init__()
        self._document, self._solver = document, solver
        self._obstacles: list[str] = []
        self.solve_action = QAction(icon("solve"), "&Solve", self, shortcut=QKeySequence("F5"))
        self.stop_action = QAction(icon("stop"), "S&top", self, shortcut=QKeySequence("Esc"))
        self.staff, self.limits, self.advanced = GuardsForm(document), LimitsForm(), AdvancedForm()
        self.rules, self.travel = RulesSection(document), TravelSection(document)
        self.button = QPushButton()
        self.button.setObjectName("solve")
        self.bar = QProgressBar(textVisible=False, maximum=_BAR_STEPS)
        self.activity = Text(kind="muted", wrap=True)
        self.stage = Text(kind="muted", wrap=True)
        self.notice = Text(wrap=True)
        self.compile_note = Text(kind="info", wrap=True)
        self.summary = Summary(document)
        self.advanced_section = Section("Advanced", self.advanced)
        self._lay_out()

        self.button.clicked.connect(self._press)
        self.solve_action.triggered.connect(self._solve)
        self.stop_action.triggered.connect(solver.stop)
        document.instance_changed.connect(self._find_obstacles)
        document.bounds_changed.connect(self._show_activity)
        solver.changed.connect(self._refresh)
        solver.kernels.changed.connect(self._refresh)
        self.advanced.method.currentIndexChanged.connect(self._show_method)
        self._find_obstacles()

    def _lay_out(self) -> None:
        body = QWidget()
        body.setObjectName("panel")
        layout = stack(body, Text("Plan", "heading"), self.staff, self.limits, spacing=7, margin=14)
        layout.setContentsMargins(14, 9, 14, 14)
        for section in (self.rules, self.travel):  # above the notices, which would push a field in use away
            layout.addWidget(section)
        layout.addSpacing(3)
        for widget in (self.button, self.bar, self.activity, self.stage, self.notice, self.compile_note):
            layout.addWidget(widget)
        layout.addSpacing(3)
        layout.addWidget(self.summary)
        layout.addWidget(self.advanced_section)
        layout.addStretch()
        self.setWidget(body)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("n" * 34))

    def _show_method(self) -> None:
        method = self.advanced.method
        self.advanced_section.summarise(
            "" if method.currentData() == Options().method else method.currentText()
        )

    def _press(self) -> None:
        (self.stop_action if self._solver.busy else self.solve_action).trigger()

    def _solve(self) -> None:
        finish_typing(self)
        if self._obstacles:
            return
        try:
            options = Options(**self.limits.choices(), **self.advanced.choices())
        except InputError as error:
            self.notice.say(str(error), "warning")
            self.advanced_section.toggle.setChecked(True)
        else:
            self._solver.start(options)

    def _find_obstacles(self) -> None:
        obstacles = rccp.check(self._document.instance)
        self._obstacles = [obstacle.message for obstacle in obstacles]
        remedies = {"stops": self.rules, "too_many_customers": self.rules, "no_travel_times": self.travel}
        for obstacle in obstacles:
            if obstacle.rule in remedies:
                remedies[obstacle.rule].toggle.setChecked(True)
        self._refresh()

    def _refresh(self) -> None:
        solver = self._solver
        self.solve_action.setEnabled(not solver.busy and not self._obstacles)
        self.stop_action.setEnabled(solver.busy)
        self.button.setText("Stop  (Esc)" if solver.busy else "Solve  (F5)")
        self.button.setEnabled(solver.busy or not self._obstacles)
        set_kind(self.button, "stop" if solver.busy else "")
        if solver.busy and self.isAncestorOf(self.window().focusWidget() or self.window()):
            self.button.setFocus()  # or locking a field would hand the focus on to any other
        self.limits.setEnabled(not solver.busy)
        self.advanced.lock(solver.busy)
        kind = "warning" if self._document.instance.sites else "info"
        self.notice.say("\n\n".join(self._obstacles or solver.problems), kind)
        self.compile_note.say(_COMPILING if solver.kernels.compiling else "")
        self._show_activity()

    def _show_activity(self) -> None:
        solver, progress = self._solver, self._document.progress
        self.stage.say(f"Lower bound: {progress.stage}" if progress and progress.stage else "")
        self.bar.setVisible(solver.busy)
        used = progress.seconds / solver.options.time_limit if progress else 0.0
        self.bar.setUpdatesEnabled(False)  # or Qt would paint the whole window at once, new plan and all
        self.bar.setValue(round(_BAR_STEPS * min(used, 1.0)))
        self.bar.setUpdatesEnabled(True)
        if solver.state is State.WAITING:
            words = "Starts as soon as the solver is ready…"
        elif solver.state is State.STOPPING:
            words = "Stopping…"
        elif solver.state is State.RUNNING:
            words = "Solving…"
            if progress:
                words += f" {progress.seconds:,.1f} s, {counted(progress.iterations, 'iteration')}"
        else:
            words = self._ending(solver.result) if solver.result else ""
        self.activity.say(words)

    def _ending(self, result: Result) -> str:
        if result.plan is None:
            return wording.no_plan(result.status)
        if result.plan is not self._document.project.plan:  # undone
            return ""
        return f"Took {result.seconds:,.1f} s, {counted(result.iterations, 'iteration')}"
