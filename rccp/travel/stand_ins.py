"""What programs write into a matrix where there is no way, and other times that no guard travels."""

import sys
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .places import Floats

# The largest values of the usual number types. A spreadsheet rounds them to six digits.
_STAND_INS = (2.0**31 - 1, 2.0**32 - 1, 2.0**63, 2.0**64, float(np.finfo(np.float32).max), sys.float_info.max)
_ROUNDING = 5e-6
_WEEK = 7 * 24 * 60


def is_stand_in(times: Floats | float) -> NDArray[np.bool_]:
    """Whether each number is one that usually stands for "no way"."""
    return np.any([np.abs(times / stand_in - 1) <= _ROUNDING for stand_in in _STAND_INS], axis=0)


def has_long_legs(minutes: Floats) -> bool:
    """Whether `clear_stand_ins` would have anything to tell of this table."""
    return bool(minutes.max(where=minutes < np.inf, initial=0.0) > _WEEK)


def clear_stand_ins(times: Floats, ids: Sequence[str], per_minute: float = 1.0) -> list[str]:
    """Turn the stand-ins in a square table into infinity, in place, and return sentences about the table.

    They tell of the stand-ins, and of any other leg that takes more than a week.
    """
    long = (times > _WEEK * per_minute) & (times < np.inf)
    np.fill_diagonal(long, False)
    stand_ins = np.zeros_like(long)
    for row in np.flatnonzero(long.any(axis=1)):
        stand_ins[row] = long[row] & is_stand_in(times[row])
    long &= ~stand_ins
    notes = []
    if stand_ins.any():
        value = times.flat[stand_ins.argmax()]
        written = f"{value:.0f}" if value < 1e10 else f"{value:.3g}" if value < 1e308 else "Infinity"
        notes.append(f"{written} stands for no way, and is read so for {_legs(stand_ins, ids)}.")
        times[stand_ins] = np.inf
    if long.any():
        days = times.flat[long.argmax()] / per_minute / (24 * 60)
        notes.append(
            f"Travel takes more than a week for {_legs(long, ids)} ({days:,.0f} days). That is read as "
            "written. Check the unit, and where there is no way, leave the cell empty."
        )
    return notes


def _legs(flagged: NDArray[np.bool_], ids: Sequence[str]) -> str:
    origin, destination = divmod(int(flagged.argmax()), len(ids))
    first, count = f"from {ids[origin]} to {ids[destination]}", np.count_nonzero(flagged)
    return f"the leg {first}" if count == 1 else f"{count:,} legs, the first {first}"
