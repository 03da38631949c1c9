"""The problem and its plans as immutable values, and the one checker that judges them."""

from .checker import Violation, check
from .evaluation import Evaluation, evaluate
from .instance import Instance
from .job import Job
from .options import Options, PaperSteps
from .plan import Pin, Plan, Route
from .project import Project
from .result import OPTIMAL_GAP, Progress, Result, relative_gap
from .rules import Rules
from .schedule import RouteTimes, StopTimes, schedule
from .site import Duty, Site, Visit

__all__ = [
    "OPTIMAL_GAP",
    "Duty",
    "Evaluation",
    "Instance",
    "Job",
    "Options",
    "PaperSteps",
    "Pin",
    "Plan",
    "Progress",
    "Project",
    "Result",
    "Route",
    "RouteTimes",
    "Rules",
    "Site",
    "StopTimes",
    "Violation",
    "Visit",
    "check",
    "evaluate",
    "relative_gap",
    "schedule",
]
