"""The kernels that drive the state: build a plan, improve it by simulated annealing, and copy it out."""

import math
from typing import NamedTuple

from ..engine.chance import below, uniform
from ..engine.jit import Flags, Ints, halted, inner, kernel
from ..engine.problem import Tours
from .chain import Chains
from .descent import descend, double_bridge, wake, wake_changed
from .fill import fill
from .reconnect import lay, reconnect
from .recreate import recreate
from .rings import keep, remove, station, take_back, wait
from .ruin import ruin
from .rules import change_in_cost, may_open
from .state import NOWHERE, State, anchor, depot_of, guard_count

# On larger plans the best is copied out after a run of moves only, since a copy would cost more than a move.
_COPY_EVERY_BEST_UP_TO = 1500


class Mix(NamedTuple):
    """How to anneal."""

    temperature: float
    chains: bool  # whether chains follow each shake
    bridges: float  # the share of shakes that are double bridges
    depots: float  # of the others, the share near a depot, where the short routes are
    reconnects: float  # and the share that begin with a move on whole routes
    affordable: float  # on routes with more stops than this, those are tried less often, in proportion
    ruin: float  # scales how much is ruined
    walk: int  # most steps of the random walk from one cut of a double bridge to the next


@kernel
def load(state: State, tours: Tours, halt: Flags) -> bool:
    """Take over as much of the given routes as the rules allow, and complete them. Whether that succeeded."""
    for visit in range(state.limits.visits):
        if state.nodes[visit].route != NOWHERE:
            remove(state, visit)
    for route in range(guard_count(state)):
        stops = tours.stops[tours.starts[route] : tours.starts[route + 1]]
        if len(stops) and may_open(state, tours.depots[route]):
            station(state, route, tours.depots[route])
            lay(state, stops, anchor(state, route))
    state.tallies[0].waiting = 0
    for visit in range(state.limits.visits):
        if state.nodes[visit].route == NOWHERE:
            wait(state, visit)
    complete = _complete(state, False, halt)
    keep(state)
    _recount(state)
    return complete


@kernel
def anneal(
    state: State, chains: Chains, best: Tours, moves: int, mix: Mix, sequence: Ints, halt: Flags
) -> float:
    """Make so many moves, and return their change in cost. `best` gets each plan below `best_cost`."""
    tally, total = state.tallies[0], 0.0
    for _ in range(moves):
        if halted(halt):
            break
        complete = _shake(state, chains, mix, sequence, halt)
        if complete and mix.chains:
            wake_changed(state, chains)
            descend(state, chains, halt)
        change = change_in_cost(state)
        if complete and change <= -mix.temperature * math.log(1 - uniform(state.chance)):
            keep(state)
            tally.cost += change
            total += change
            if state.limits.visits <= _COPY_EVERY_BEST_UP_TO and tally.cost < tally.best_cost * (1 - 1e-10):
                _keep_if_best(state, best)
        else:
            take_back(state)
    _keep_if_best(state, best)
    return total


@kernel
def polish(state: State, chains: Chains, halt: Flags) -> float:
    """Run chains from every node, and return the travel that they saved."""
    for node in range(len(chains.is_pending)):
        wake(chains, node)
    saved = descend(state, chains, halt)
    keep(state)
    return saved


@inner
def _shake(state: State, chains: Chains, mix: Mix, sequence: Ints, halt: Flags) -> bool:
    """Change the plan at random around one place. Whether it is complete again."""
    visits = state.limits.visits
    centre, share = below(state.chance, visits), mix.ruin
    if uniform(state.chance) < mix.bridges and double_bridge(
        state, chains, centre, 1 + below(state.chance, mix.walk)
    ):
        return True
    if uniform(state.chance) < mix.depots:
        depot = visits + below(state.chance, len(state.depots))
        centre = (
            state.nearest[depot, below(state.chance, min(state.nearest.shape[1], 12))] if visits > 1 else 0
        )
    if uniform(state.chance) < mix.reconnects:
        seam = reconnect(state, centre, sequence, mix.affordable)
        if seam != NOWHERE:
            centre, share = seam, 0.5 * share * below(state.chance, 2)
    if share:
        ruin(state, centre, share)
    return _complete(state, True, halt)


@kernel
def copy_out(state: State, tours: Tours) -> None:
    _copy_out(state, tours)


@inner
def _complete(state: State, blink: bool, halt: Flags) -> bool:
    recreate(state, blink, halt)
    return state.tallies[0].waiting == 0 and fill(state, halt)


@inner
def _keep_if_best(state: State, best: Tours) -> None:
    tally = state.tallies[0]
    _recount(state)
    if tally.cost < tally.best_cost:
        tally.best_cost = tally.cost
        _copy_out(state, best)


@inner
def _recount(state: State) -> None:
    """Sum the legs afresh, so that rounding errors do not pile up."""
    state.tallies[0].cost = 0.0
    for route in state.routes[: guard_count(state)]:
        route.travel = 0.0
    for node in state.nodes[: len(state.nodes) // 2]:
        if node.route != NOWHERE:
            state.routes[node.route].travel += node.leg
            state.tallies[0].cost += node.leg


@inner
def _copy_out(state: State, tours: Tours) -> None:
    count = 0
    for route in range(guard_count(state)):
        node = anchor(state, route)
        for _ in range(state.routes[route].size):
            node = state.nodes[node].successor
            tours.stops[count] = node
            count += 1
        tours.starts[route + 1], tours.depots[route] = count, depot_of(state, route)
