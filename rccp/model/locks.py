"""Locked routes take no part in a solve. What is left is a night of its own."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from .job import Period
from .night import Night
from .schedule import deadlines, schedule
from .site import Duty, Visit


class Locks:
    """The pins and locks must not contradict each other."""

    def __init__(self, night: Night) -> None:
        self.whole = night
        self.routes = tuple(night.locked.values())
        self.times = schedule(night, self.routes, "early")
        self.travel = sum(route.travel for route in self.times)
        self.longest = max((route.workload for route in self.times), default=0.0)
        self.free = [guard for guard in night.shifts if guard not in night.locked]
        self.open_visits = tuple(visit for visit in night.visits if visit not in night.locked_visits)

    @cached_property
    def remainder(self) -> Night:
        """The other guards and visits. Each plan of the whole, less its locked routes, is one of this.

        The reverse may fail where gaps tie a free visit to a locked one, whose time is then left open.
        """
        whole = self.whole
        if not self.routes:
            return whole
        sent = Counter(route.depot for route in self.routes)
        depots = tuple(
            depot.replace(
                min_guards=max(depot.min_guards - sent[depot.id], 0),
                max_guards=None if depot.max_guards is None else depot.max_guards - sent[depot.id],
            )
            for depot in whole.depots
        )
        leeway = {
            stop.visit: (stop.start, latest)
            for route in self.times
            for stop, latest in zip(route.stops, deadlines(route), strict=False)
        }
        duties = self.duties_beside(leeway)
        chains = (tuple(visit for visit in chain if visit in duties) for chain in whole.chains)
        return replace(
            whole,
            depots=depots,
            shifts={guard: whole.shifts[guard] for guard in self.free},
            most_routes=whole.most_routes - len(self.routes),
            duties=duties,
            chains=tuple(chain for chain in chains if len(chain) > 1),
            pinned={visit: guard for visit, guard in whole.pinned.items() if visit in duties},
            locked={},
        )

    def duties_beside(self, starts: Mapping[Visit, Period]) -> dict[Visit, Duty]:
        """The free visits, within the gaps to locked ones that begin between these times."""
        whole = self.whole
        duties = {visit: whole.duties[visit] for visit in self.open_visits}
        for chain in whole.chains:
            for ahead in (True, False):
                locked = None
                for visit in chain if ahead else chain[::-1]:
                    if visit in starts:
                        locked = visit
                    elif locked is not None:
                        earliest, latest = starts[locked]
                        _, _, least, most = whole.gap(*((locked, visit) if ahead else (visit, locked)))
                        period = (
                            (earliest + least, latest + most) if ahead else (earliest - most, latest - least)
                        )
                        duties[visit] = duties[visit].within(*period)
        return duties
