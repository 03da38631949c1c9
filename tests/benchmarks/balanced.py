"""The objective `longest` on TSPLIB's cases, unrounded, against the best known values."""

from statistics import mean

import rccp
from tests.support import DATA

from .cases import expected, figure, heading, line, note, target, with_rules
from .peers import Peers
from .runs import ours

SMALL = 318  # nodes


def main(settings):
    excesses = table(settings, "Balanced", settings.some(cases(lambda nodes: nodes <= SMALL), 3), 10)
    average, worst = mean(excesses), max(excesses)
    target(f"the plans are a mean {average:z.2%} above the best known (at most 0.3%)", average <= 0.003)
    target(f"the worst plan is {worst:z.2%} above the best known (at most 1.5%)", worst <= 0.015)


def cases(wanted):
    """Each instance whose number of nodes is `wanted`, with its row."""
    found = []
    for row in expected("longest"):
        instance = rccp.read(DATA / "tsplib" / f"{row['instance']}.tsp", rounding=False).instance
        if wanted(len(instance.sites)):
            found.append(
                (with_rules(instance, guards=int(row["guards"]), min_stops=1, objective="longest"), row)
            )
    return found


def table(settings, title, chosen, seconds):
    peers, limit = Peers(settings), settings.seconds(seconds)
    columns = "case", "k", "best known", "proven", "above", "found at s", "certified gap", "s"
    heading(f"{title}, {limit:g} s", *columns, *peers.columns)
    excesses = []
    for instance, row in chosen:
        best = float(row["best_known"])
        run = ours(instance, limit, known=best)
        excesses.append(run.above(best))
        line(
            *(row["instance"], row["guards"], figure(best, ",.2f"), row["proven"]),
            *(figure(excesses[-1], ".2%"), figure(run.found), figure(run.gap, ".2%")),
            figure(run.result.seconds),
            *peers.cells(peers.run(instance, limit), best),
        )
    note(f"Ours: mean {mean(excesses):z.2%} above.")
    peers.sum_up()
    return excesses
