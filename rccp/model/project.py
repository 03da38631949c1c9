"""What a file holds and the window edits."""

from typing import Self

from .instance import Instance
from .plan import Plan
from .result import Standing
from .value import Value


class Project(Value, frozen=True):
    """An instance with its plan and bound, if it has been solved.

    An edit may leave plan and bound in place: `solved_for` tells that they belong to an earlier instance.
    """

    instance: Instance = Instance()
    plan: Plan | None = None
    lower_bound: float | None = None  # true only while `is_current`
    solved_for: str = ""  # the fingerprint of the instance that was solved

    @property
    def is_current(self) -> bool:
        return bool(self.solved_for) and self.solved_for == self.instance.fingerprint

    def solved(self, result: Standing) -> Self:
        """This project with the plan and bound of a solve of its instance."""
        return self.replace(
            plan=result.plan, lower_bound=result.lower_bound, solved_for=self.instance.fingerprint
        )
