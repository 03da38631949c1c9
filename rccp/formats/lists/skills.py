"""A guard's skills, or those that a job needs, as one cell: `bank; dog`."""

import re
from collections.abc import Iterable

from .vocabulary import NO_VALUE

_BETWEEN = re.compile(r"[;,；，、\n]")
_NONE = NO_VALUE | {"no", "keine", "nein", "aucun", "aucune", "ninguno", "ninguna", "なし"}


def read_skills(text: str) -> tuple[str, ...]:
    """The words that `;` or commas separate, each once. A dash or `none` stands for no skill."""
    words: dict[str, str] = {}
    for part in _BETWEEN.split(text):
        if (word := " ".join(part.split())) and word.casefold() not in _NONE:
            words.setdefault(word.casefold(), word)
    return tuple(words.values())


def write_skills(skills: Iterable[str]) -> str:
    """The cell that `read_skills` reads as these skills."""
    return "; ".join(skills)
