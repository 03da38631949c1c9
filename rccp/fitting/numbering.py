"""The visits of a job with gaps differ only in their numbers, which say in what order they begin."""

from collections.abc import Mapping
from typing import NamedTuple

from ..model import Route, Visit
from .timed_plan import TimedPlan

_MOST_PASSED = 6  # visits of its job that a new one may come before or after, against its number


class Numbering(NamedTuple):
    """A way to fit a visit in among those that a plan makes at its customer."""

    visit: Visit  # with the number that it gets
    others: Mapping[Visit, Visit]  # the new numbers of those that it passes
    after: Visit | None = None  # the visits that it comes between, by their old numbers
    before: Visit | None = None


def numberings(plan: TimedPlan, visit: Visit) -> list[Numbering]:
    """The ways for a visit that the plan lacks, first that with its own number. Held visits keep theirs."""
    night = plan.night
    if visit not in plan.chain_of:
        return [Numbering(visit, {})]
    chain = [other for other in plan.chain_of[visit] if other == visit or other in plan.guard_of]
    own = chain.index(visit)
    made = [None, *chain[:own], *chain[own + 1 :], None]
    found = [Numbering(visit, {}, made[own], made[own + 1])]
    if night.duties[visit].job.gap(night.rules) is None or visit in night.guard_of:
        return found
    for step in (-1, 1):
        others: dict[Visit, Visit] = {}
        for place in range(own + step, own + step * (_MOST_PASSED + 1), step):
            if not 0 <= place < len(chain) or chain[place].job != visit.job or chain[place] in night.guard_of:
                break
            others = others | {chain[place]: chain[place - step]}
            found.append(Numbering(chain[place], others, made[place], made[place + 1]))
    return found


def renumbered(route: Route, numbers: Mapping[Visit, Visit]) -> Route:
    """The same drive, with new numbers for some visits."""
    return route.replace(stops=tuple(numbers.get(stop, stop) for stop in route.stops))
