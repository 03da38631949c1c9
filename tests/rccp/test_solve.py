import math
import threading

import pytest

from rccp import InputError, Instance, Options, Rules, Site, check, solve
from tests.enumeration import optimum
from tests.small_cases import COMBINATIONS, small_case
from tests.support import plan_of, scattered, tiny, tiny_plan

METHODS = pytest.mark.parametrize("method", ["auto", "paper"])


@METHODS
def test_a_tiny_instance_is_solved_and_proven(method):
    result = solve(tiny(), Options(method=method))
    assert (result.status, result.value) == ("optimal", 24)
    assert not check(tiny(), result.plan)


@METHODS
def test_the_same_seed_and_iterations_give_the_same_plan(method):
    instance, options = (
        scattered(150, 3, guards=5),
        Options(method=method, iterations=20, seed=3, time_limit=60),
    )
    first, second = solve(instance, options), solve(instance, options, on_progress=lambda _: None)
    assert first.iterations == 20
    assert (first.plan, first.lower_bound) == (second.plan, second.lower_bound)


@METHODS
def test_reports_only_improve_and_end_with_the_result(method):
    instance, reports = scattered(150, 3, guards=5), []
    result = solve(instance, Options(method=method, time_limit=0.4), on_progress=reports.append)
    values = [report.value for report in reports if report.plan]
    bounds = [report.lower_bound for report in reports if report.lower_bound]
    assert values == sorted(values, reverse=True)
    assert bounds == sorted(bounds)
    assert not any(check(instance, report.plan) for report in reports if report.plan)
    assert reports[-1].plan is result.plan


@METHODS
def test_a_request_stops_the_solve_with_a_plan_and_no_thread_left(method):
    instance, threads = scattered(200, 3, guards=5), threading.active_count()
    result = solve(instance, Options(method=method, time_limit=1e9), should_stop=lambda: True)
    assert result.status == "feasible"
    assert not check(instance, result.plan)
    assert threading.active_count() == threads


@METHODS
def test_the_target_gap_stops_the_solve(method):
    result = solve(scattered(200, 3, guards=5), Options(method=method, gap=0.5, time_limit=1e9))
    assert result.status == "feasible"
    assert result.gap <= 0.5


@METHODS
def test_guards_keep_their_routes_from_the_starting_plan(method):
    for start in (tiny_plan(), plan_of("B 3 4", "A 1 2"), plan_of("B 3 4", "A 2")):
        routes = solve(tiny(), Options(method=method), start=start).plan.routes
        assert set(routes[0].stops) == set(start.routes[0].stops)


@METHODS
def test_solving_again_is_never_worse(method):
    instance = scattered(80, 3, guards=4)
    first = solve(instance, Options(method=method, iterations=100))
    assert (
        solve(instance, Options(method=method, iterations=1, seed=1), start=first.plan).value <= first.value
    )


@METHODS
@pytest.mark.parametrize(("step", "best"), [(0, 0), (1, 2 * 2 + 2 * 6)], ids=["coincident", "collinear"])
def test_degenerate_points_just_work(method, step, best):
    sites = (Site("0", 0, 0, "depot"), *(Site(str(i), i * step, 0) for i in range(1, 7)))
    result = solve(Instance(sites, Rules(guards=2)), Options(method=method, iterations=200))
    assert result.value == best


def test_an_instance_without_a_plan_says_why():
    result = solve(tiny(guards=3))
    assert (result.status, result.plan, result.gap) == ("infeasible", None, None)
    assert "at most 2 guards" in result.problems[0]


def test_an_error_in_a_callback_ends_the_workers():
    def fail(_):
        raise KeyError("from the callback")

    threads = threading.active_count()
    with pytest.raises(KeyError, match="from the callback"):
        solve(scattered(200, 3, guards=5), Options(time_limit=1e9), on_progress=fail)
    assert threading.active_count() == threads


def test_status_bound_and_plan_agree_with_enumeration_under_every_combination_of_rules():
    for seed in range(1000, 1000 + len(COMBINATIONS)):
        instance = small_case(seed)
        best, result = optimum(instance), solve(instance, Options(time_limit=60))
        if math.isinf(best):
            assert (result.status, bool(result.problems)) == ("infeasible", True), seed
        else:
            assert result.status == "optimal", seed
            assert result.value == pytest.approx(best), seed
            assert result.lower_bound <= best + 1e-9, seed


def test_idle_guards_are_the_last_ones():
    plan = solve(scattered(60, 6, guards=12, at_most=True, max_stops=20), Options(iterations=20)).plan
    assert [route.guard for route in plan.routes] == list(range(1, len(plan.routes) + 1))


@pytest.mark.parametrize(
    ("rules", "name"),
    [({"at_most": True}, "at most"), ({"min_stops": 1}, "min stops"), ({"max_stops": 3}, "max stops")],
)
def test_the_papers_method_refuses_other_rules_by_name(rules, name):
    with pytest.raises(InputError, match=name):
        solve(tiny(**rules), Options(method="paper"))
