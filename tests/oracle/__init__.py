"""A second opinion on nights with a crew and contracts. It shares no code with the model or the solver.

It reads the document itself, and decides times as a system of difference constraints, where the model and the
search drive along the routes.
"""

from .constraints import can_be_timed
from .plans import Best, best_plan, broken_rules, trip_of, workloads
from .reading import Reading
from .replay import replay_times

__all__ = [
    "Best",
    "Reading",
    "best_plan",
    "broken_rules",
    "can_be_timed",
    "replay_times",
    "trip_of",
    "workloads",
]
