"""Solomon's cases with time windows. Their optima were proven with capacities, so ours may lie below."""

from statistics import mean

import rccp
from tests.support import DATA

from .cases import expected, figure, heading, line, note, target, with_rules
from .peers import Peers
from .runs import ours


def case(row):
    folder = DATA / "solomon"
    instance = rccp.read(folder / f"{row['instance']}.csv", matrix=folder / row["matrix"]).instance
    return with_rules(instance, guards=25, at_most=True, min_stops=1, max_duration=float(row["max_duration"]))


def main(settings):
    peers, limit = Peers(settings), settings.seconds(10)
    columns = "case", "published optimum", "above", "found at s", "routes", "certified gap", "s"
    heading(f"Solomon's time windows, {limit:g} s", *columns, *peers.columns)
    rows, excesses = settings.some(expected("solomon")), []
    for row in rows:
        instance, optimum = case(row), float(row["published_optimum"])
        run = ours(instance, limit, known=optimum)
        excesses.append(run.above(optimum))
        line(
            *(row["instance"], figure(optimum, ",.1f"), figure(excesses[-1], ".2%"), figure(run.found)),
            len(run.result.plan.routes) if run.result.value is not None else "–",
            *(figure(run.gap, ".2%"), figure(run.result.seconds)),
            *peers.cells(peers.run(instance, limit), optimum),
        )
    peers.sum_up()
    average = mean(excesses)
    target(f"the plans are a mean {average:z.2%} above the optimum (at most 0.3%)", average <= 0.003)
    if len(rival := peers.excesses("PyVRP")) == len(rows):
        verdict = (
            "the same" if abs(average - mean(rival)) < 1e-9 else "less" if average < mean(rival) else "more"
        )
        note(f"Against PyVRP: our mean excess of {average:z.3%} is {verdict}; its own is {mean(rival):z.3%}.")
