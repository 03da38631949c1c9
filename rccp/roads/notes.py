"""What a dispatcher should know of the sites' access by road."""

import numpy as np

from ..model import Instance, Site
from ..model.violation import listed
from ..travel import Roads
from .times import OUTSIDE_METRES

FAR_METRES = 250.0
_MOST_NAMED = 10


def road_notes(instance: Instance) -> list[str]:
    """Sentences that name the sites far from any road, and those that no road leads to and from."""
    roads = instance.travel
    if not isinstance(roads, Roads):
        return []
    rows = roads.rows(instance.places)
    sites = [instance.sites[index] for index in np.flatnonzero(rows >= 0)]
    rows = rows[rows >= 0]
    metres = np.array(roads.offsets)[rows]
    outside = metres > OUTSIDE_METRES
    ways = np.isfinite(roads.table.values)[np.ix_(rows, rows)]
    # Without a depot yet, the best connected site stands in for one.
    homes = [index for index, site in enumerate(sites) if site.is_depot and not outside[index]]
    homes = homes or ways.sum(axis=1).argsort()[-1:].tolist()
    cut_off = ~(ways[homes] & ways[:, homes].T).any(axis=0) & ~outside
    notes = []
    if far := _with_distances(sites, np.where(outside, 0, metres)):
        notes.append(f"Far from any road: {far}. The times include the walk from the road.")
    if beyond := _with_distances(sites, np.where(outside, metres, 0)):
        notes.append(f"Outside the roads' area, and so unreachable: {beyond}. Check the coordinates.")
    if lost := [sites[index] for index in np.flatnonzero(cut_off)]:
        notes.append(f"Unreachable by road: {listed(lost, _MOST_NAMED)}. Move each to a connected street.")
    return notes


def _with_distances(sites: list[Site], metres: np.ndarray) -> str:
    far = [index for index in np.argsort(-metres, kind="stable") if metres[index] > FAR_METRES]
    named = ", ".join(
        f"{sites[index].title} at {metres[index] / 1000:,.1f} km" for index in far[:_MOST_NAMED]
    )
    return named + (f" and {len(far) - _MOST_NAMED:,} more" if len(far) > _MOST_NAMED else "")
