"""Plan patrols, with a lower bound on every plan. The names in `__all__` are the supported interface."""

from .errors import InputError
from .formats import read, write
from .model import (
    Break,
    Guard,
    Instance,
    Job,
    Options,
    Plan,
    Progress,
    Project,
    Result,
    Route,
    Rules,
    Site,
    Visit,
)
from .proofs import check
from .solve import solve

__all__ = [
    "Break",
    "Guard",
    "InputError",
    "Instance",
    "Job",
    "Options",
    "Plan",
    "Progress",
    "Project",
    "Result",
    "Route",
    "Rules",
    "Site",
    "Visit",
    "check",
    "read",
    "solve",
    "write",
]
