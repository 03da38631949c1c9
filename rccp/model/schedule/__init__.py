"""When each guard is where. This is the model's only arithmetic on times; the solver has its own."""

from .deadlines import deadlines
from .times import BreakTimes, RouteTimes, StopTimes
from .timetable import Timetable, schedule

__all__ = ["BreakTimes", "RouteTimes", "StopTimes", "Timetable", "deadlines", "schedule"]
