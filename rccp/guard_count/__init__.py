"""How many guards are needed: the fewest with a plan, and the fewest that could possibly do.

Every number here counts guards on duty. Those who are away stay away.
"""

from .findings import GuardCount, Trial
from .roster import with_guards
from .search import chart_around, fewest_guards

__all__ = ["GuardCount", "Trial", "chart_around", "fewest_guards", "with_guards"]
