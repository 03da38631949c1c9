"""The least time in which a route can get from one site to another, whatever stops it makes on the way.

Where times break the triangle inequality, a detour may be quicker than the direct way. A detour passes
through customers only, and spends at each at least the time of its shortest job.
"""

from collections.abc import Generator, Iterator

import numpy as np

from ...travel import GreatCircle, Matrix, Plane
from ...travel.nearest import nearest_points
from ...travel.places import Floats, Indices
from ...travel.plane import ROUNDING_SLACK
from ..instance import Instance

_AT_ONCE, _ALL_PAIRS = 150, 600  # up to so many sites, all shortest paths are found at once, or on request
_DEPOT_WORK = 2.5e8  # the most legs that the shortest paths of the depots may weigh
_MOST_TRIPS = 2_000_000  # depots times visits; beyond this, the depots are pooled


class Ways:
    """Lower bounds on those times. Sites are given by index.

    `out` and `back` are (depots, sites). If the depots are `pooled` they have one row: the times from and to
    the depot that holds a site's keys, or else the quickest.
    """

    def __init__(self, instance: Instance) -> None:
        self._instance, travel = instance, instance.travel
        self._sites = sites = np.arange(len(instance.sites))
        self._depots = np.array([instance.index_of[depot.id] for depot in instance.depots])
        self._passing = np.array(
            [np.inf if site.is_depot else min(job.service for job in site.jobs) for site in instance.sites]
        )
        self.pooled = len(self._depots) * max(len(sites), len(instance.visits)) > _MOST_TRIPS
        self._exact = not isinstance(travel, Matrix) and travel.rounding == "none"
        self._table: Floats | None = None
        self._unrounded, self._saving = instance.travel, 0.0
        if isinstance(travel, Matrix) or (not self._exact and len(sites) <= _ALL_PAIRS):
            self._table = instance.minutes(sites[:, None], sites)
            np.fill_diagonal(self._table, np.inf)
            self._leaving = (self._table + self._passing).min(axis=1)
            self._arriving = self._table.min(axis=0)
            np.fill_diagonal(self._table, 0.0)
        elif isinstance(travel, Plane) and not self._exact:
            slack = 0.5 if travel.rounding == "nearest" else ROUNDING_SLACK  # what rounding saves on a leg
            self._unrounded = Plane(travel.speed)
            self._saving = slack + len(instance.visits) * max(slack - self._passing.min(), 0.0)
        else:
            self._exact = True  # on the sphere, rounding never favours a detour
        self._find_depot_ways()
        if len(sites) <= _AT_ONCE:
            for _ in self.tighten():
                pass

    def between(self, origins: Indices, destinations: Indices) -> Floats:
        """The two index arrays broadcast."""
        if self._table is None:
            straight = self._unrounded.minutes(self._instance.places, origins, destinations)
            return np.maximum(straight - self._saving, 0.0)
        direct = self._table[origins, destinations]
        return (
            direct
            if self._exact
            else np.minimum(direct, self._leaving[origins] + self._arriving[destinations])
        )

    def tighten(self) -> Iterator[None]:
        """Put shortest paths in place of the quick bounds, as far as the size allows."""
        if self._exact:
            return
        if self._table is not None and len(self._sites) <= _ALL_PAIRS:
            table = self._table
            for via in np.flatnonzero(np.isfinite(self._passing)):
                np.minimum(table, table[:, via, None] + self._passing[via] + table[via], out=table)
                if via % 16 == 0:
                    yield
            self._exact = True
            self._find_depot_ways()
        elif not self.pooled and len(self._depots) * len(self._sites) ** 2 <= _DEPOT_WORK:
            for row, depot in enumerate(self._depots):
                self.out[row] = self.back[row] = yield from self._shortest(depot, outward=True)
                if self._table is not None:
                    self.back[row] = yield from self._shortest(depot, outward=False)

    def _find_depot_ways(self) -> None:
        origins = destinations = self._depots[:, None]
        if self.pooled:
            origins, destinations = self._quickest_depots()
        self.out, self.back = self.between(origins, self._sites), self.between(self._sites, destinations)

    def _quickest_depots(self) -> Indices:
        """(2, 1, sites): for the way out to each site, and for the way back."""
        instance, depots, sites = self._instance, self._depots, self._sites
        if self._table is None:
            xy, travel = instance.places.xy, instance.travel
            points = travel.on_sphere(xy) if isinstance(travel, GreatCircle) else xy
            out = back = nearest_points(points[depots], points)[:, 0]
        else:
            out = self.between(depots[:, None], sites).argmin(axis=0)
            back = self.between(sites, depots[:, None]).argmin(axis=0)
        homes = {depot.id: instance.index_of[depot.id] for depot in instance.depots}
        keys = np.array([homes.get(site.depot, -1) for site in instance.sites])
        return np.where(keys < 0, depots[np.array([[out], [back]])], keys)

    def _shortest(self, depot: int, outward: bool) -> Generator[None, None, Floats]:
        """Dijkstra's method, from the depot or towards it."""

        def legs(site: int) -> Floats:
            if self._table is None:
                return self._instance.minutes(np.array(site), self._sites)
            return self._table[site] if outward else self._table[:, site]

        times, pending = legs(depot).copy(), self._passing.copy()
        for count in range(1, len(times)):
            departures = times + pending
            via = int(departures.argmin())
            np.minimum(times, departures[via] + legs(via), out=times)
            pending[via] = np.inf
            if count % 128 == 0:
                yield
        return times
