"""What a sheet must say about a plan that cannot be trusted. No Qt here."""

from rccp.model import Evaluation


def warning(evaluation: Evaluation) -> str:
    """The line that stands on every page and row, or nothing for a sound plan."""
    sentences = []
    if evaluation.stale:
        sentences.append("OUT OF DATE: the sites or rules changed after this plan was made.")
    if not evaluation.valid:
        sentences.append("NOT VALID: this plan breaks the rules.")
    return " ".join(sentences)


def first_few(messages: list[str], most: int = 5) -> list[str]:
    if len(messages) <= most + 1:
        return messages
    return [*messages[:most], f"There are {len(messages) - most:,} more problems."]
