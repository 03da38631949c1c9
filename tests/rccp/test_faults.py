"""Small inputs, each of a kind that once gave a wrong answer."""

from pathlib import Path

import rccp

FOLDER = Path(__file__).parent / "faults"


def solved(name, **rules):
    """The result, and the findings of the import."""
    matrix, findings = FOLDER / f"{name}.times.csv", []
    project = rccp.read(
        FOLDER / f"{name}.csv", matrix=matrix if matrix.exists() else None, on_finding=findings.append
    )
    instance = project.instance.replace(rules=rccp.Rules(**rules))
    result = rccp.solve(instance, rccp.Options(iterations=200, time_limit=1e9))
    return result, " ".join(finding.message for finding in findings)


def stops_of(result):
    return [stop.customer for route in result.plan.routes for stop in route.stops]


def test_high_priorities_that_fit_only_together_are_served():
    result, _ = solved("partial-drops-priority", min_stops=1, max_duration=60)
    assert stops_of(result) == ["a", "b"]


def test_a_partial_plan_takes_all_that_the_ways_allow_and_blames_them():
    result, _ = solved("partial-room-left", min_stops=1)
    assert stops_of(result) == ["a", "b", "c"]
    assert result.problems[-1].startswith("No route that may take Customer d has a way there and onward.")


def test_counts_that_do_not_divide_get_a_partial_plan():
    result, _ = solved("min-stops-no-partial", guards=3, at_most=True, min_stops=4, max_stops=4)
    assert (result.status, [len(route.stops) for route in result.plan.routes]) == ("infeasible", [4, 4])
    assert "would have too few stops" in result.problems[-1]


def test_a_site_behind_the_largest_whole_number_is_unreachable():
    result, findings = solved("optimal-with-maxint", guards=3)
    assert "2147483647 stands for no way" in findings
    assert (result.status, result.plan.unserved) == ("infeasible", (rccp.Visit("island"),))


def test_the_largest_long_number_is_no_way_too():
    result, findings = solved("maxint64-matrix")
    assert "stands for no way" in findings
    assert (result.status, result.value) == ("optimal", 35)
