"""OR-Tools' routing solver, with guided local search.

Each depot has as many vehicles as it may have guards, and a constraint counts those in use, so the solver
chooses the staffing. All costs are matrices: the search never calls Python but to note a better plan.
"""

import math
import time

import numpy as np
from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from .task import Answer

_LONGEST_WEIGHT = 100  # of the largest workload, against the total travel


def solve(task):
    homes = [depot for depot, (_, most) in enumerate(task.staffing) for _ in range(most)]
    manager = pywrapcp.RoutingIndexManager(len(task.times), len(homes), homes, homes)
    model = pywrapcp.RoutingModel(manager)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(task.times.tolist()))
    for depot in set(range(task.depots)) - set(homes):  # a closed depot would pass for a customer
        model.AddDisjunction([manager.NodeToIndex(depot)], 0)
        model.ActiveVar(manager.NodeToIndex(depot)).SetValue(0)
    if len(homes) > 1 or task.rules.max_stops:
        _count_stops(model, task)
        _count_guards(model, task, homes)
    if task.timed or task.objective == "longest":
        _keep_time(model, manager, task)
    if task.timed:  # so that it can begin with a partial plan, and work towards a full one
        penalty = 2 * task.visits * int(task.times.max())
        for node in range(task.depots, len(task.times)):
            model.AddDisjunction([manager.NodeToIndex(node)], penalty)
    for node, tie in enumerate(task.ties or (), task.depots):
        if tie is not None:
            allowed = [vehicle for vehicle, home in enumerate(homes) if home == tie]
            model.VehicleVar(manager.NodeToIndex(node)).SetValues([-1, *allowed])

    parameters = pywrapcp.DefaultRoutingSearchParameters()
    parameters.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    if task.timed:  # insertion suits windows better than extending a path
        strategies = routing_enums_pb2.FirstSolutionStrategy
        parameters.first_solution_strategy = strategies.PARALLEL_CHEAPEST_INSERTION
    parameters.time_limit.FromMilliseconds(math.ceil(1000 * task.seconds))
    trace = []  # the cost of each plan, and its time
    model.AddAtSolutionCallback(lambda: trace.append((model.CostVar().Min(), time.perf_counter())))
    model.CloseModelWithParameters(parameters)
    start = _start(model, manager, task, homes)
    trace.clear()
    began = time.perf_counter()
    if start is None:
        solution = model.SolveWithParameters(parameters)
    else:
        solution = model.SolveFromAssignmentWithParameters(start, parameters)
    if solution is None:
        return None
    routes = [(depot, list(_stops(model, manager, solution, vehicle))) for vehicle, depot in enumerate(homes)]
    routes = [(depot, [node - task.depots for node in nodes]) for depot, nodes in routes if nodes]
    if sum(len(stops) for _, stops in routes) < task.visits:
        return None
    return Answer(routes, min(trace)[1] - began)


def _stops(model, manager, solution, vehicle):
    index = solution.Value(model.NextVar(model.Start(vehicle)))
    while not model.IsEnd(index):
        yield manager.IndexToNode(index)
        index = solution.Value(model.NextVar(index))


def _count_stops(model, task):
    each = [0] * task.depots + [1] * task.visits
    model.AddVectorDimension(each, task.rules.max_stops or task.visits, True, "stops")
    for vehicle in range(model.vehicles()):
        model.GetDimensionOrDie("stops").CumulVar(model.End(vehicle)).RemoveInterval(
            1, task.rules.min_stops - 1
        )


def _count_guards(model, task, homes):
    solver, rules = model.solver(), task.rules
    used = [model.ActiveVehicleVar(vehicle) for vehicle in range(len(homes))]
    model.SetMaximumNumberOfActiveVehicles(rules.guards)
    if not rules.at_most:
        solver.Add(solver.Sum(used) == rules.guards)
    for depot, (least, _) in enumerate(task.staffing):
        if least:
            solver.Add(
                solver.Sum([one for one, home in zip(used, homes, strict=True) if home == depot]) >= least
            )


def _keep_time(model, manager, task):
    work = task.times + np.array([0] * task.depots + (task.service or [0] * task.visits))[:, None]
    transit = model.RegisterTransitMatrix(work.tolist())
    horizon = int(work.max(axis=1).sum()) + max((closes for _, closes in task.windows or ()), default=0)
    if task.timed:
        model.AddDimension(transit, horizon, task.max_duration or horizon, True, "clock")
        for node, window in enumerate(task.windows or (), task.depots):
            model.GetDimensionOrDie("clock").CumulVar(manager.NodeToIndex(node)).SetRange(*window)
    if task.objective == "longest":
        model.AddDimension(transit, 0, horizon, True, "workload")
        model.GetDimensionOrDie("workload").SetGlobalSpanCostCoefficient(_LONGEST_WEIGHT)


def _start(model, manager, task, homes):
    """A plan by cheapest insertion, if it is valid. OR-Tools' constructions ignore least counts."""
    rules = task.rules
    if len(homes) == 1 or rules.at_most or task.timed:
        return None
    free, paths = list(range(task.depots, len(task.times))), {}
    for _ in range(rules.guards):
        spare = [vehicle for vehicle in range(len(homes)) if vehicle not in paths]
        staffed = [homes[vehicle] for vehicle in paths]
        needed = [v for v in spare if staffed.count(homes[v]) < task.staffing[homes[v]][0]]
        vehicle = min(needed or spare, key=lambda vehicle: task.times[homes[vehicle], free].min())
        paths[vehicle] = [homes[vehicle]] * 2
        for _ in range(rules.min_stops):
            _insert_cheapest(task.times, free, [paths[vehicle]])
    while free:
        with_room = [path for path in paths.values() if len(path) - 2 < (rules.max_stops or math.inf)]
        _insert_cheapest(task.times, free, with_room)
    routes = [[manager.NodeToIndex(node) for node in paths.get(v, ())[1:-1]] for v in range(len(homes))]
    return model.ReadAssignmentFromRoutes(routes, True)


def _insert_cheapest(times, free, paths):
    gaps = [(path, place) for path in paths for place in range(1, len(path))]
    before, after = np.array([path[place - 1 : place + 1] for path, place in gaps]).T
    detours = times[np.ix_(before, free)] + times[np.ix_(free, after)].T - times[before, after][:, None]
    gap, chosen = np.unravel_index(detours.argmin(), detours.shape)
    path, place = gaps[gap]
    path.insert(place, free.pop(chosen))
