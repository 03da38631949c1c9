"""Figures as a dispatcher says them, the same in window, sheets and terminal. No Qt here."""

import math

from rccp.model import OPTIMAL_GAP


def minutes(value: float) -> str:
    """`435.1 min`."""
    return f"{value:,.1f} min" if math.isfinite(value) else "no way"


def gap_percent(gap: float) -> str:
    """Rounded up, so that "at most" stays true."""
    percent = 100 * gap
    digits = 2 if percent < 0.1 else 1 if percent < 10 else 0
    return f"{math.ceil(percent * 10**digits - 1e-9) / 10**digits:,.{digits}f}%"


def gap_sentence(gap: float | None) -> str:
    if gap is None:
        return "Not yet known how far from the best possible plan"
    if gap <= OPTIMAL_GAP:
        return "Optimal: no better plan exists"
    return f"At most {gap_percent(gap)} above the best possible plan"
