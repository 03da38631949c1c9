"""Sites that missing ways cut off. A route passes through customers only, never through another depot."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ...travel import Roads
from ..instance import Instance
from ..violation import Violation, listed

Flags = NDArray[np.bool_]


def cut_off(instance: Instance) -> Iterator[Violation]:
    """Customers that are on no round trip from a depot, and depots that need guards but have no such trip."""
    depots = [depot for depot in instance.depots if depot.max_guards != 0]
    if not depots:
        return
    homes = np.array([instance.index_of[depot.id] for depot in depots])[:, None]
    stops = np.array([instance.index_of[customer.id] for customer in instance.customers])
    out, back = np.isfinite(instance.minutes(homes, stops)), np.isfinite(instance.minutes(stops, homes))
    served = (out & back).any(axis=0)
    ways, stranded = None, []
    for depot, leaving, returning in zip(depots, out, back, strict=True):
        if served.all() and (not depot.min_guards or (leaving & returning).any()):
            continue  # direct ways settle it, so a full table is never searched
        if ways is None:
            ways = np.isfinite(instance.minutes(stops[:, None], stops))
        within_reach = _spread(leaving, ways) & _spread(returning, ways.T)
        served |= within_reach
        if depot.min_guards and not within_reach.any():
            stranded.append(depot)
    by_road = isinstance(instance.travel, Roads)
    remedy = "Move sites to a connected street" if by_road else "Fill in the missing travel times"
    if lost := [instance.customers[index] for index in np.flatnonzero(~served)]:
        source = "a depot" if len(depots) == len(instance.depots) else "a depot that may have guards"
        yield Violation(
            "unreachable",
            f"No way leads from {source} to {listed(lost)} and back. "
            f"{remedy}, or delete what cannot be reached.",
        )
    if stranded:
        yield Violation(
            "staffing",
            f"Guards must start at {listed(stranded)}, but no way leads from there to a customer and back. "
            f"{remedy}, or lower the least guards to 0.",
        )


def _spread(first: Flags, ways: Flags) -> Flags:
    """All that can be reached from the customers flagged in `first`. Rows of `ways` are origins."""
    reached, frontier = first.copy(), first
    while frontier.any() and not reached.all():
        frontier = ways[frontier].any(axis=0) & ~reached
        reached |= frontier
    return reached
