"""Small nights that once got a wrong answer or could not be posed, through the command."""

import json
from itertools import pairwise
from pathlib import Path

import pytest

from tests.rccp.test_faults import FOLDER

NIGHT = "--start 22:00 --max-duration 480"


@pytest.fixture
def solved(run):
    """`solved(name, options, edit)` gives the JSON object for a list, whose text `edit` may change."""

    def solve(name, options=NIGHT, edit=str, status=0):
        text = (FOLDER / f"{name}.csv").read_text(encoding="utf-8")
        Path("night.csv").write_text(edit(text), encoding="utf-8")
        done = run(f"solve night.csv {options} --iterations 300 --time-limit 1e9 --json")
        assert done.status == status, done.out + done.err
        report = json.loads(done.out)
        assert all(warning in done.err for warning in report["warnings"])
        return report

    return solve


def as_min_gap(text):
    return text.replace("spacing", "min_gap")


def starts(report, customer):
    stops = [stop for route in report["routes"] for stop in route["stops"]]
    return sorted(stop["start"] for stop in stops if stop["customer"] == customer)


def gaps(report, customer):
    return [second - first for first, second in pairwise(starts(report, customer))]


def test_a_window_counts_each_time_that_it_is_open(solved):
    report = solved("wider-window-infeasible")
    assert (report["value"], starts(report, "A")) == (pytest.approx(34.14, abs=0.01), [420])


def test_one_guard_does_a_ring_of_true_gaps(solved):
    report = solved("repeat-ring", f"{NIGHT} --fewest-guards", as_min_gap)
    assert (report["fewest_guards"]["found"], report["value"] <= 98.0) == (1, True)
    assert all(len(found := gaps(report, f"S{n}")) == 2 and min(found) > 90 - 1e-6 for n in range(8))


def test_guards_whom_only_the_slots_need_come_with_the_offer_of_a_least_gap(solved):
    count = solved("repeat-ring", f"{NIGHT} --fewest-guards")["fewest_guards"]
    assert (count["found"], "min_gap" in " ".join(count["advice"])) == (2, True)


def test_true_gaps_fit_where_slots_do_not(solved):
    assert "min_gap" in " ".join(solved("repeat-tight", status=1)["problems"])
    first, second, third = starts(solved("repeat-tight", edit=as_min_gap), "Bank")
    assert first >= 20
    assert min(second - first, third - second) > 90 - 1e-6
    assert third <= 210 + 1e-6


def test_checks_back_to_back_get_a_warning_and_a_least_gap_parts_them(solved):
    (warning,) = solved("repeat-back-to-back")["warnings"]
    assert ("back to back" in warning, "min_gap" in warning) == (True, True)
    report = solved("repeat-back-to-back", f"{NIGHT} --min-gap 90")
    assert (report["warnings"], gaps(report, "Bank")[0] > 90 - 1e-6) == ([], True)


def test_equal_gaps_give_an_exact_interval(solved):
    def exact(text):
        return text.replace("spacing,priority", "min_gap,max_gap").replace("3,120", "3,120,120")

    assert gaps(solved("repeat-exact-interval", edit=exact), "Bank") == pytest.approx([120, 120])


def test_a_visit_may_begin_in_its_second_window(solved):
    report = solved("two-windows")
    assert (report["value"], starts(report, "B"), starts(report, "A")) == (40, [10], [360])


@pytest.mark.parametrize("order", [1, -1])
def test_of_equal_plans_the_one_that_is_back_sooner_wins_in_any_order_of_rows(solved, order):
    def ordered(text):
        header, depot, *customers = text.splitlines()
        return "\n".join([header, depot, *customers[::order]])

    assert [route["duration"] for route in solved("wait-row-order", edit=ordered)["routes"]] == [375]


def test_compact_timing_leaves_just_in_time(solved):
    (route,) = solved("early-departure", f"{NIGHT} --timing compact")["routes"]
    assert route["leaves"] == pytest.approx(290)
    assert all(stop["start"] == pytest.approx(stop["arrival"]) for stop in route["stops"])


def test_a_crew_may_start_at_different_times(solved):
    Path("crew.csv").write_text("name,start\nEarly,22:00\nLate,03:00", encoding="utf-8")
    report = solved("staggered-shifts", "-k 2 --start 22:00 --max-duration 240 --crew crew.csv")
    visited = [(route["leaves"], {stop["customer"] for stop in route["stops"]}) for route in report["routes"]]
    assert visited == [(0, {"A", "B"}), (300, {"C", "D"})]


def test_each_guard_who_is_still_out_has_a_break(solved):
    options = f"-k 2 {NIGHT} --break 30@01:00-02:00"

    def without_dummies(text):
        return text.partition("brk1")[0]

    back_in_time = solved("breaks", options, without_dummies)["routes"]
    assert [(route["duration"] < 240, route["breaks"]) for route in back_in_time] == [(True, [])] * 2
    report = solved("breaks", f"{options} --service 110", without_dummies)
    assert len(report["routes"]) == 2
    for route in report["routes"]:
        (pause,) = route["breaks"]
        assert (pause["minutes"], 180 <= pause["start"] <= 240) == (30, True)
        assert route["duration"] == pytest.approx(route["workload"] + 30)
        for stop in route["stops"]:
            assert stop["departure"] <= pause["start"] + 1e-6 or pause["start"] + 30 <= stop["start"] + 1e-6


def test_a_partial_plan_says_how_little_lateness_would_do(solved):
    report = solved("soft-lateness", "--start 22:00 --max-duration 300", status=1)
    assert len(report["unserved"]) == 1
    assert any("would fit" in problem and "5 min" in problem for problem in report["problems"])


def test_even_balances_the_guards_beside_the_longest(solved):
    report = solved("balance-far-site", "-k 3 --objective even --min-stops 1")
    workloads = sorted((round(route["workload"]) for route in report["routes"]), reverse=True)
    assert (report["objective"], report["value"]) == ("even", 205)
    assert workloads <= [205, 106, 99]  # compared as `even` does: by the first that differs
