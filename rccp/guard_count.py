"""How many guards are needed: the fewest with a plan, and the fewest that could possibly do.

A plan for exactly k guards need not give one for k + 1, but a plan for at most k does. So the search asks
about "at most k": a proof for k then covers all smaller numbers, and a plan counts by the routes it uses.
Pins and locks name guards by number, and stay as they are: there are never fewer guards than they name.
Guards who are away stay away, and are not counted.
"""

import math
import time
from collections.abc import Callable, Set

from . import compiling
from .errors import InputError
from .model import OPTIMAL_GAP, Instance, Options, Plan, Progress, Project, Result, check, evaluate
from .model.obstacles import BAD_INPUT
from .model.result import Status
from .model.value import Value
from .model.violation import counted
from .solve import solve

# Shares of the time limit.
_QUICK_TRIAL = 0.1
_SEARCH_ENDS = 0.7
_PROOFS_END = 0.8  # the rest improves the answer's plan

_LONGEST_QUICK_TRIAL = 30.0  # seconds
_SHORTEST_SOLVE = 0.05
_ANY_GAP = 1e12
_CHART_BELOW, _CHART_ABOVE, _CHART_REACH = 2, 4, 8


class Trial(Value, frozen=True):
    """The best that is known for k guards, under the instance's own rules."""

    k: int
    status: Status
    total: float | None  # None without a full plan, like the next
    longest: float | None
    result: Result


class GuardCount(Value, frozen=True, kw_only=True):
    found: int | None = None  # the fewest guards for whom a full plan was found
    least: int | None = 1  # any fewer are proven too few. None: no number of guards can do.
    instance: Instance  # with `found` guards; as it was given if there is no plan
    result: Result = Result()  # of that instance; without a plan its `problems` say why
    trials: tuple[Trial, ...] = ()  # in order of k
    trying: int | None = None  # the k that is being solved, in a report


def with_guards(instance: Instance, k: int) -> Instance:
    """With k guards on duty."""
    last = k
    for absent in sorted(set(instance.rules.away)):
        last += 1 <= absent <= last
    return instance.replace(rules=instance.rules.replace(guards=last))


def fewest_guards(
    instance: Instance,
    options: Options | None = None,
    *,
    on_progress: Callable[[GuardCount], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> GuardCount:
    """The instance's own number of guards plays no part. The time limit is that of the whole search."""
    search = _Search(instance, options or Options(), on_progress, should_stop)
    search.rule_out_by_counting()
    if search.open():
        search.load_kernels()
        search.find_any_plan()
        search.descend()
        search.rule_out_by_solving()
        if search.found is not None:
            search.solve_for(search.found, search.left())
    return search.count()


def chart_around(
    count: GuardCount,
    options: Options | None = None,
    *,
    up_to: int = 0,
    on_progress: Callable[[GuardCount], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> GuardCount:
    """Add trials for the numbers around an answer, as far as `up_to` if that is near. They share the time."""
    if count.found is None or count.least is None:
        return count
    search = _Search(count.instance, options or Options(), on_progress, should_stop)
    first = max(1, count.found - _CHART_BELOW)
    last = min(
        search.most, max(count.found + _CHART_ABOVE, up_to if up_to <= count.found + _CHART_REACH else 0)
    )
    # The plans for more guards were only first finds, and would distort the chart.
    search.trials = {trial.k: trial for trial in count.trials if first <= trial.k <= count.found}
    search.least = count.least
    for k in range(first, count.found):
        if k not in search.trials:
            search.record(k, Result(status="infeasible" if k < count.least else "unknown"))
    search.load_kernels()
    for k in range(count.found + 1, last + 1):
        search.solve_for(k, search.left() / (last + 1 - k))
    return search.count()


class _Search:
    def __init__(
        self,
        instance: Instance,
        options: Options,
        on_progress: Callable[[GuardCount], None] | None,
        should_stop: Callable[[], bool] | None,
    ) -> None:
        self.instance, self.options = instance, options
        self.trials: dict[int, Trial] = {}
        self.least = 1
        # More guards than this cannot all go out.
        limits = [depot.max_guards for depot in instance.depots]
        room = math.inf if None in limits else sum(filter(None, limits))
        self.most = max(1, int(min(len(instance.visits) // instance.rules.min_stops, room)))
        self._held = frozenset(instance.guard_of.values())  # the guards who must keep their numbers
        on_duty = instance.rules.replace(guards=max(self._held, default=1)).present
        self._last_held = max(len(on_duty), 1)  # so many guards it takes to reach the last of them
        if instance.rules.at_most:
            self.most = max(self.most, self._last_held)
        self._reasons: tuple[str, ...] = ()  # why `least - 1` guards are too few
        self._on_progress, self._stopped = on_progress, should_stop or (lambda: False)
        self._quick = min(_QUICK_TRIAL * options.time_limit, _LONGEST_QUICK_TRIAL)
        self._began = time.perf_counter()

    @property
    def found(self) -> int | None:
        return min((k for k, trial in self.trials.items() if trial.total is not None), default=None)

    def left(self, share: float = 1.0) -> float:
        """Seconds until this share of the time limit is spent."""
        return share * self.options.time_limit - (time.perf_counter() - self._began)

    def open(self) -> bool:
        """Whether some number of guards is neither ruled out nor beaten."""
        return not self._stopped() and self.least < (self.found or self.most + 1)

    def load_kernels(self) -> None:
        """Off the clock, as in any solve."""
        paused = time.perf_counter()
        for method in {"auto", self.options.method}:
            compiling.load(method)
        self._began += time.perf_counter() - paused

    def rule_out_by_counting(self) -> None:
        plenty = max(
            len(self.instance.visits),
            sum(depot.min_guards for depot in self.instance.depots),
            self._last_held,
        )
        if obstacles := check(self._at_most(plenty)):
            reasons = tuple(obstacle.message for obstacle in obstacles)
            if any(obstacle.rule in BAD_INPUT for obstacle in obstacles):
                raise InputError(" ".join(reasons))
            self.least, self._reasons = self.most + 1, reasons
        possible = self.most + 1
        while self.least < possible and not self._stopped():
            k = min(2 * self.least - 1, (self.least + possible) // 2)
            if obstacles := check(self._at_most(k)):
                self._rule_out(k, tuple(obstacle.message for obstacle in obstacles))
            else:
                possible = k
        if 1 < self.least <= self.most:
            self.record(self.least - 1, Result(status="infeasible", problems=self._reasons))

    def find_any_plan(self) -> None:
        """Begin generously: with time to spare a first plan comes at once, and it uses only whom it needs."""
        k = self.least
        while self.open() and self.found is None:
            k = min(2 * k + 1, self.most)
            self._probe(k, self.left() if k == self.most else min(self._quick, self.left()))
            if k == self.most or self.left() <= 0:
                return

    def descend(self) -> None:
        """Long steps while they succeed quickly; then one guard at a time, with all the search's time."""
        striding = True
        while self.open() and (found := self.found) and (seconds := self.left(_SEARCH_ENDS)) > 0:
            step = max(1, (found - self.least) // 4) if striding else 1
            status = self._probe(found - step, seconds if step == 1 else min(self._quick, seconds))
            if status == "unknown" and step == 1:
                return
            striding = striding and status != "unknown"

    def rule_out_by_solving(self) -> None:
        """The smallest numbers are the easiest to disprove."""
        while self.open() and self.found and self.least < self.found - 1 and self.left(_PROOFS_END) > 0:
            if self._probe(self.least, self.left(_PROOFS_END) / 2) == "unknown":
                return

    def solve_for(self, k: int, seconds: float) -> None:
        """The best plan for k guards under the instance's own rules."""
        if not self._stopped():
            self._report(k)
            options = self.options.replace(time_limit=max(seconds, _SHORTEST_SOLVE))
            instance = with_guards(self.instance, k)
            result = solve(instance, options, start=self._start(k), should_stop=self._stopped)
            self.record(k, result)
            if result.plan and result.value is not None and len(result.plan.routes) < (self.found or 0):
                self._record_by_routes(result.plan, result.lower_bound)

    def record(self, k: int, result: Result) -> None:
        """Keep a result, unless a better one is known for k."""
        known = self.trials.get(k)
        if known is not None and _rank(known.result) < _rank(result):
            return
        full = result.plan if result.value is not None else None
        times = evaluate(Project(with_guards(self.instance, k), full))
        total, longest = (times.total, times.longest) if times else (None, None)
        self.trials[k] = Trial(k, result.status, total, longest, result)
        self._report(None)

    def count(self, trying: int | None = None) -> GuardCount:
        found, hopeless = self.found, self.least > self.most
        if found is not None:
            result = self.trials[found].result
        elif hopeless:
            result = Result(status="infeasible", problems=self._reasons)
        else:
            result = Result(problems=("No full plan was found with any number of guards. Allow more time.",))
        return GuardCount(
            found=found,
            least=None if hopeless else self.least,
            instance=self.instance if found is None else with_guards(self.instance, found),
            result=result.replace(seconds=time.perf_counter() - self._began),
            trials=tuple(self.trials[k] for k in sorted(self.trials)),
            trying=trying,
        )

    def _at_most(self, k: int) -> Instance:
        """The objective has no say in whether a plan exists, and `total` leaves needless guards idle."""
        instance = with_guards(self.instance, k)
        return instance.replace(rules=instance.rules.replace(at_most=True, objective="total"))

    def _probe(self, k: int, seconds: float) -> Status:
        """Look for any full plan with at most k guards."""
        self._report(k)
        decided = False

        def watch(progress: Progress) -> None:
            nonlocal decided
            decided = (progress.value is not None or progress.impossible) and self.options.iterations is None

        result = solve(
            self._at_most(k),
            self.options.replace(method="auto", gap=_ANY_GAP, time_limit=max(seconds, _SHORTEST_SOLVE)),
            start=self._start(k),
            on_progress=watch,
            should_stop=lambda: decided or self._stopped(),
        )
        if result.plan and result.value is not None:
            if len(result.plan.routes) < self._last_held and not self.instance.rules.at_most:
                return self._send_all_out(seconds - result.seconds)
            same_objective = self.instance.rules.objective == "total"
            self._record_by_routes(result.plan, result.lower_bound if same_objective else None)
        else:
            if result.status == "infeasible":
                self._rule_out(k, result.problems)
            self.record(k, result.replace(lower_bound=None))
        return result.status

    def _send_all_out(self, seconds: float) -> Status:
        """Fewer routes would do than the pins make guards, so only exact numbers can tell more."""
        ends = time.perf_counter() + seconds
        while self.open():
            k = self.least
            self.solve_for(k, (ends - time.perf_counter()) / 2)
            if k not in self.trials or self.trials[k].status != "infeasible":
                return self.trials[k].status if k in self.trials else "unknown"
            self._rule_out(k, self.trials[k].result.problems)
        return "infeasible"

    def _record_by_routes(self, plan: Plan, bound: float | None) -> None:
        """A full plan holds for as many guards as it has routes, and so does a bound for "at most" more."""
        k = max(len(plan.routes), self._last_held)
        plan = self._cut_down(plan, k)
        times = evaluate(Project(with_guards(self.instance, k), plan))
        if times is None or not times.valid or k < self.least:
            raise RuntimeError(f"The plan for {counted(k, 'guard')} contradicts the checker or a proof.")
        result = Result(plan=plan, value=times.value, lower_bound=bound, status="feasible")
        optimal = result.gap is not None and result.gap <= OPTIMAL_GAP
        # A failure with more guards says nothing any longer.
        self.trials = {n: trial for n, trial in self.trials.items() if n < k or trial.total is not None}
        self.record(k, result.replace(status="optimal") if optimal else result)

    def _rule_out(self, k: int, reasons: tuple[str, ...]) -> None:
        if k == self.most:
            limit = (
                f"The depots' limits and the least stops on a route let at most {counted(k, 'guard')} go out."
            )
            reasons = (limit, *reasons)
        self.least, self._reasons = k + 1, reasons
        for smaller in [n for n in self.trials if n < k]:
            self.record(smaller, Result(status="infeasible"))

    def _start(self, k: int) -> Plan | None:
        """The plan of the nearest k, a full one if there is any, cut down to k routes."""
        planned = [trial for trial in self.trials.values() if trial.result.plan]
        near = min(planned, key=lambda trial: (trial.total is None, abs(trial.k - k), trial.k), default=None)
        return self._cut_down(near.result.plan, k) if near and near.result.plan else None

    def _cut_down(self, plan: Plan, k: int) -> Plan:
        return _largest_routes(plan, with_guards(self.instance, k).rules.present, self._held)

    def _report(self, trying: int | None) -> None:
        if self._on_progress:
            self._on_progress(self.count(trying))


def _rank(result: Result) -> tuple[float, bool]:
    """Lower is better: plans by their value, then a proof, then neither. Rounding noise makes a tie."""
    return math.inf if result.value is None else float(f"{result.value:.9g}"), result.status == "unknown"


def _largest_routes(plan: Plan, guards: list[int], held: Set[int]) -> Plan:
    """Routes for these guards alone. The `held` keep theirs; the others get the lowest free numbers."""
    free = [guard for guard in guards if guard not in held]
    others = [route for route in plan.routes if route.guard not in held]
    largest = sorted(others, key=lambda route: -len(route.stops))[: len(free)]
    largest.sort(key=lambda route: route.guard)
    routes = [route.replace(guard=guard) for guard, route in zip(free, largest, strict=False)]
    routes += [route for route in plan.routes if route.guard in held and route.guard in guards]
    return Plan(tuple(sorted(routes, key=lambda route: route.guard)))
