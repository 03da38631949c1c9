"""VROOM, through pyvroom. It poses hours, ends, skills and breaks, but no gaps between visits."""

import time
from datetime import timedelta

import vroom


def solve(task):
    """Each guard's visits, counted from 0, and the seconds that the search took."""
    problem = vroom.Input()
    problem.set_durations_matrix("car", task.times)
    problem.add_vehicle([_vehicle(car) for car in task.cars])
    problem.add_job([_job(number, call) for number, call in enumerate(task.calls)])
    began = time.perf_counter()
    solution = problem.solve(task.level, task.threads, timedelta(seconds=task.seconds))
    took, steps = time.perf_counter() - began, solution.routes
    made = steps[steps["type"] == "job"].groupby("vehicle_id")["id"]
    return {int(guard): [int(stop) for stop in stops] for guard, stops in made}, took


def _vehicle(car):
    breaks = [
        vroom.Break(number, [vroom.TimeWindow(*period)], length)
        for number, (length, period) in enumerate(car.breaks)
    ]
    hours = vroom.TimeWindow(*car.hours)
    return vroom.Vehicle(car.guard, car.origin, car.end, skills=car.skills, time_window=hours, breaks=breaks)


def _job(number, call):
    windows = [vroom.TimeWindow(*window) for window in call.windows]
    return vroom.Job(number, call.site, default_service=call.service, skills=call.needs, time_windows=windows)
