"""Choose among the plans that cost the same as the solver's: guards back sooner, and in their old districts.

This runs on the model's schedule and checker alone. Its work is counted, not timed, so it is reproducible.
"""

import math

from ..model import OPTIMAL_GAP, Instance, Plan, Project, Result, evaluate
from .districts import keep_districts
from .waiting import shorten_waits


def finish(instance: Instance, result: Result, earlier: Plan | None) -> Result:
    """The result with its plan finished; the same object if nothing changes or the plan is partial."""
    if result.plan is None or result.value is None:
        return result
    routes = shorten_waits(instance.night, result.plan.routes)
    if earlier is not None:
        routes = keep_districts(instance.night, routes, earlier.routes)
    plan = Plan(routes)
    finished = None if plan == result.plan else evaluate(Project(instance, plan), "early")
    if finished is None or not finished.valid:
        return result
    if math.isclose(finished.value, result.value, rel_tol=1e-9, abs_tol=1e-9):
        return result.replace(plan=plan)
    if finished.value > result.value:
        return result
    bound = result.lower_bound and min(result.lower_bound, finished.value)
    result = result.replace(plan=plan, value=finished.value, lower_bound=bound)
    return (
        result.replace(status="optimal") if result.gap is not None and result.gap <= OPTIMAL_GAP else result
    )
