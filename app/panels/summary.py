"""What the plan costs and how good it is, or why it cannot be trusted."""

from PySide6.QtWidgets import QFrame

from rccp.model import Evaluation

from .. import wording
from ..document import Document
from .parts import Text, stack

_MOST_VIOLATIONS = 3


class Summary(QFrame):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setObjectName("card")
        self._document = document
        self.total = Text(kind="figure", wrap=True)
        self.bound = Text(kind="muted", wrap=True)
        self.bound.setToolTip("It is proven that no plan needs less travel than this.")
        self.guards = Text(kind="muted", wrap=True)
        self.verdict = Text(wrap=True)
        caption = Text("Total travel", "muted")
        layout = stack(self, caption, self.total, self.bound, self.guards, spacing=1, margin=12)
        layout.addSpacing(7)
        layout.addWidget(self.verdict)
        document.bounds_changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        evaluation = self._document.evaluation
        self.setVisible(evaluation is not None)
        if evaluation is None:
            return
        self.total.setText(wording.minutes(evaluation.total))
        self.total.setEnabled(evaluation.valid and not evaluation.stale)
        bound = evaluation.lower_bound
        self.bound.say("" if bound is None else f"Lower bound {wording.minutes(bound)}")
        working, guards = len(evaluation.routes), evaluation.instance.rules.guards
        self.guards.say(f"Uses {working:,} of {guards:,} guards" if evaluation.idle else "")
        self.verdict.say(*_verdict(evaluation))


def _verdict(evaluation: Evaluation) -> tuple[str, str]:
    """The words, and their kind."""
    if evaluation.valid and not evaluation.stale:
        return wording.gap_sentence(evaluation.gap), "good" if evaluation.optimal else "info"
    if evaluation.stale:
        lines = ["Out of date: the sites or rules have changed since this plan was made. Solve again."]
    else:
        lines = ["This plan breaks the rules. Solve again."]
    lines += [f"• {violation}" for violation in evaluation.violations[:_MOST_VIOLATIONS]]
    if (more := len(evaluation.violations) - _MOST_VIOLATIONS) > 0:
        lines.append(f"• and {more:,} more")
    return "\n".join(lines), "warning"
