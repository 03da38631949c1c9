"""Try small changes on a plan, with the model's schedule and checker. Nothing here waits for the solver."""

from .access import barring, idle_routes
from .openings import Opening, Openings
from .timed_plan import Budget, TimedPlan

__all__ = ["Budget", "Opening", "Openings", "TimedPlan", "barring", "idle_routes"]
