"""The paper's Figures 3 and 4, by the paper's method."""

import rccp

from .cases import cordeau, expected, heading, line, target


def main(settings):
    heading(
        "The paper's method", "case", "k", "stop at", "upper", "lower", "gap", "iterations", "s", "paper's s"
    )
    reached = []
    for row in settings.some(expected("paper")):
        stop = float(row["paper_stop_gap"])
        result = rccp.solve(
            cordeau(row), rccp.Options(method="paper", gap=stop, time_limit=settings.seconds(10))
        )
        assert result.lower_bound <= float(row["optimum"]) <= result.value + 1e-4
        reached.append(result.gap <= stop)
        line(
            row["instance"],
            row["guards"],
            f"{stop:.0%}",
            f"{result.value:.2f}",
            f"{result.lower_bound:.2f}",
            f"{result.gap:.1%}",
            result.iterations,
            f"{result.seconds:.2f}",
            row["paper_seconds"],
        )
    target(f"{sum(reached)} of {len(reached)} reach the paper's stopping gap within 10 s", all(reached))
