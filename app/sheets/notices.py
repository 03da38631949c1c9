"""What a sheet must say about a plan that cannot be trusted. No Qt here."""

from rccp.model import Evaluation, Violation
from rccp.model.violation import counted

# A partial plan may also be short of routes or stops. Any other broken rule makes it unfit to drive.
_SHORTAGES = frozenset({"unserved", "guards", "min_stops", "staffing"})


def warning(evaluation: Evaluation) -> str:
    """The line that stands on every page and row, or nothing for a sound plan."""
    sentences = []
    if evaluation.stale:
        sentences.append("OUT OF DATE: the sites or rules changed after this plan was made.")
    if partial := is_partial(evaluation):
        sentences.append(f"PARTIAL PLAN: it leaves {counted(len(evaluation.unserved), 'visit')} unserved.")
    if any(not partial or found.rule not in _SHORTAGES for found in evaluation.violations):
        sentences.append("NOT VALID: this plan breaks the rules.")
    return " ".join(sentences)


def is_partial(evaluation: Evaluation) -> bool:
    return evaluation.partial and bool(evaluation.unserved)


def faults(evaluation: Evaluation) -> list[Violation]:
    """The broken rules to spell out. A partial plan's unserved visits have a list of their own."""
    return [found for found in evaluation.violations if not (evaluation.partial and found.rule == "unserved")]


def first_few(messages: list[str], most: int = 5) -> list[str]:
    if len(messages) <= most + 1:
        return messages
    return [*messages[:most], f"There are {len(messages) - most:,} more problems."]
