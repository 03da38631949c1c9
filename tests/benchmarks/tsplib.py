"""One guard on TSPLIB's cases of up to 1,002 nodes, with their own rounding."""

from statistics import mean

from .cases import expected, figure, heading, line, note, target, tsplib
from .peers import Peers
from .runs import ours


def main(settings):
    cases = sorted(((tsplib(row), row) for row in expected("tsplib")), key=lambda case: len(case[0].sites))
    rows = [row for instance, row in cases if len(instance.sites) <= 1002]
    table(settings, "TSPLIB", settings.some(rows, 3), 10, 0.003)


def table(settings, title, rows, seconds, most_above):
    peers, limit = Peers(settings), settings.seconds(seconds)
    columns = "case", "nodes", "optimum", "above", "found at s", "certified gap", "s"
    heading(f"{title}, {limit:g} s", *columns, *peers.columns)
    excesses = []
    for row in rows:
        instance, optimum = tsplib(row), float(row["optimum"])
        run = ours(instance, limit, optimum)
        excesses.append(run.above(optimum))
        line(
            *(
                row["instance"],
                f"{len(instance.sites):,}",
                figure(optimum, ",.0f"),
                figure(excesses[-1], ".2%"),
            ),
            *(figure(run.found), figure(run.gap, ".2%"), figure(run.result.seconds)),
            *peers.cells(peers.run(instance, limit), optimum),
        )
    note(f"Ours: mean {mean(excesses):z.2%} above.")
    peers.sum_up()
    worst = max(excesses)
    target(
        f"the worst tour is {worst:z.2%} above the optimum (at most {most_above:.1%})", worst <= most_above
    )
