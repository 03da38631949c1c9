"""Locked routes and absent guards take no part in a solve. What is left is an instance of its own."""

from collections import Counter
from functools import cached_property

from .instance import Instance
from .plan import Pin, Plan, Route
from .schedule import schedule
from .site import Duty, Visit


class _Remainder(Instance, frozen=True, dict=True):
    made: frozenset[Visit] = frozenset()  # by locked routes, at customers who have other visits too

    @cached_property
    def duties(self) -> dict[Visit, Duty]:
        return {visit: duty for visit, duty in self._all_duties().items() if visit not in self.made}


class Locks:
    """The pins and locks must not contradict each other."""

    def __init__(self, instance: Instance) -> None:
        self.whole = instance
        self.routes = tuple(instance.locked_routes.values())
        times = schedule(instance, Plan(self.routes)) if self.routes else ()
        self.travel = sum(route.travel for route in times)
        self.longest = max((route.workload for route in times), default=0.0)
        # The guards without a locked route. In the remainder they are numbered from 1.
        self.free = [g for g in instance.rules.present if g not in instance.locked_routes]
        self.open_visits = tuple(visit for visit in instance.visits if visit not in instance.locked_visits)

    @cached_property
    def remainder(self) -> Instance:
        """There must be a free guard."""
        whole = self.whole
        if not (self.routes or whole.rules.away):
            return whole
        sent, wanted = Counter(route.depot for route in self.routes), {v.customer for v in self.open_visits}
        sites = tuple(
            site.replace(
                min_guards=max(site.min_guards - sent[site.id], 0),
                max_guards=None if site.max_guards is None else site.max_guards - sent[site.id],
            )
            if site.is_depot
            else site
            for site in whole.sites
            if site.is_depot or site.id in wanted
        )
        number = self._numbers()
        pins = tuple(Pin(pin.visit, number[pin.guard]) for pin in whole.pins if pin.guard in number)
        rules = whole.rules.replace(guards=len(self.free), guard_names=(), away=())
        return _Remainder(sites, rules, whole.travel, whole.coordinates, pins=pins, made=whole.locked_visits)

    def reduce(self, plan: Plan) -> Plan:
        """A plan of the whole instance as one of the remainder."""
        number = self._numbers()
        return Plan(
            tuple(route.replace(guard=number[route.guard]) for route in plan.routes if route.guard in number)
        )

    def restore(self, plan: Plan) -> Plan:
        """A plan of the remainder as one of the whole instance."""
        routes: list[Route] = [route.replace(guard=self.free[route.guard - 1]) for route in plan.routes]
        return plan.replace(routes=tuple(sorted([*routes, *self.routes], key=lambda route: route.guard)))

    def _numbers(self) -> dict[int, int]:
        return {guard: number for number, guard in enumerate(self.free, 1)}
