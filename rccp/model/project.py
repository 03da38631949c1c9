"""What a file holds and the window edits."""

from functools import cached_property
from typing import Self, TypeVar

from .. import limits
from .backdrop import Backdrop
from .instance import Instance
from .plan import Plan
from .result import OPTIMAL_GAP, Standing
from .shapes import Shape
from .site import Site
from .value import Value

Report = TypeVar("Report", bound=Standing)


class KeptPlan(Value, frozen=True):
    name: str
    plan: Plan


class Doubt(Value, frozen=True):
    """A place that a lookup gave, and that a person should check."""

    site: str  # its id
    reason: str = ""
    found: str = ""  # what the lookup took the address for, in its source's words


class Project(Value, frozen=True, dict=True):
    """An instance with its plan and bound, if it has been solved.

    An edit may leave plan and bound in place: `solved_for` tells that they belong to an earlier instance.
    """

    instance: Instance = Instance()
    plan: Plan | None = None
    lower_bound: float | None = None  # true only while `is_current`
    solved_for: str = ""  # the fingerprint of the instance that was solved
    shapes: tuple[Shape, ...] = ()  # of the plan's legs, if travel is by road
    unplaced: tuple[Site, ...] = ()  # sites that wait for coordinates, and are in no plan until then
    doubts: tuple[Doubt, ...] = ()
    backdrop: Backdrop = Backdrop()
    kept: tuple[KeptPlan, ...] = ()  # other plans, under the names that the user gave them
    nights: tuple[Plan, ...] = ()  # variations, the best first; like `kept`, checked whenever they are shown

    def __post_init__(self) -> None:
        limits.SITES.require(len(self.instance.sites) + len(self.unplaced))

    @cached_property
    def doubtful(self) -> tuple[str, ...]:
        """The ids of the sites in doubt."""
        return tuple(doubt.site for doubt in self.doubts)

    @property
    def is_current(self) -> bool:
        return bool(self.solved_for) and self.solved_for == self.instance.fingerprint

    def with_best_bound(self, report: Report) -> Report:
        """A report of a solve of this instance, with an earlier solve's bound if that is the higher one."""
        known = self.lower_bound if self.is_current else None
        if known is None or report.value is None or known <= (report.lower_bound or 0.0):
            return report
        if known > report.value * (1 + OPTIMAL_GAP):  # the plan refutes it: the file was altered
            return report
        return report.replace(lower_bound=min(known, report.value))

    def solved(self, result: Standing) -> Self:
        """This project with the plan of a solve of its instance, and the best bound known for it."""
        result = self.with_best_bound(result)
        return self.replace(
            plan=result.plan, lower_bound=result.lower_bound, solved_for=self.instance.fingerprint
        )
