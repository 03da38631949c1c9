"""PyVRP with its default search. Its fleet is a limit for each depot, and a route has no least load."""

import time

import numpy as np
import pyvrp
from pyvrp.IteratedLocalSearch import IteratedLocalSearchCallbacks, IteratedLocalSearchParams

from .task import Answer, CannotPoseError


class _Trace(IteratedLocalSearchCallbacks):
    found = None  # when the best plan last changed

    def on_start(self, _search):
        self.found = time.perf_counter()

    def on_best(self, _best):
        self.found = time.perf_counter()


def solve(task):
    if lacking := list(_lacking(task)):
        raise CannotPoseError(f"it cannot pose {', or '.join(lacking)}")
    data, trace = _data(task), _Trace()
    parameters = pyvrp.SolveParams(ils=IteratedLocalSearchParams(callbacks=trace))
    began = time.perf_counter()
    best = pyvrp.solve(
        data,
        lambda _cost: time.perf_counter() - began >= task.seconds,
        seed=task.seed,
        collect_stats=False,
        params=parameters,
    ).best
    if not best.is_feasible():
        return None
    routes = [
        (route.start_depot(), [stop.idx for stop in route if stop.is_client()]) for route in best.routes()
    ]
    return Answer(routes, trace.found - began)


def _lacking(task):
    rules = task.rules
    if rules.guards > 1 and (not rules.at_most or any(least for least, _ in task.staffing)):
        yield "a least number of routes"
    if rules.guards > 1 and rules.min_stops > 1:
        yield "a least number of stops"
    if sum(most for _, most in task.staffing) > rules.guards:
        yield "guards that are shared among depots"
    if task.ties and task.depots > 1:
        yield "tied depots in our model of it"
    if rules.guards > 1 and task.objective != "total":
        yield f"the objective {task.objective}"


def _data(task):
    most_stops = task.rules.max_stops
    clients = [
        pyvrp.Client(
            task.depots + visit,
            delivery=[1] if most_stops else [],
            service_duration=task.service[visit] if task.service else 0,
            **(dict(zip(("tw_early", "tw_late"), task.windows[visit], strict=True)) if task.windows else {}),
        )
        for visit in range(task.visits)
    ]
    shift = {} if task.max_duration is None else {"tw_late": task.max_duration}
    fleet = [
        pyvrp.VehicleType(most, [most_stops] if most_stops else [], depot, depot, **shift)
        for depot, (_, most) in enumerate(task.staffing)
        if most
    ]
    locations = [pyvrp.Location(0, 0) for _ in task.times]  # its search reads the matrices alone
    depots = [pyvrp.Depot(depot) for depot in range(task.depots)]
    durations = task.times if task.timed else np.zeros_like(task.times)
    return pyvrp.ProblemData(locations, clients, depots, fleet, [task.times], [durations])
