"""Pieces of the sentences that say why visits do not fit."""

from collections.abc import Sequence

from ..instance import Instance
from ..site import Duty


def named(duties: Sequence[Duty], most: int = 5) -> str:
    """The first few visits by name, and how many more there are."""
    names = ", ".join(duty.title for duty in duties[:most])
    return names + (f" and {len(duties) - most:,} more" if len(duties) > most else "")


def span(minutes: float) -> str:
    """`7.5 min`, `45 min`, `8 h 05 min`."""
    if minutes < 120:
        return f"{round(minutes, 1):g} min"
    hours, rest = divmod(round(minutes), 60)
    return f"{hours:,} h" + (f" {rest:02} min" if rest else "")


def more_guards(instance: Instance, needed: int) -> str:
    """What to do, as the start of a sentence, to let so many guards go out."""
    rules = instance.rules
    if needed > len(instance.visits) // rules.min_stops:
        return f"Use at least {needed:,} guards with fewer stops each"
    limits = [depot.max_guards for depot in instance.depots]
    if None not in limits and needed > sum(filter(None, limits)):
        return f"Make room for at least {needed:,} guards at the depots"
    return f"Use at least {needed:,} guards"
