"""The paper's twelve cases by the default method: the time to a proof, and to OR-Tools' plan."""

import math
from statistics import median

from .cases import cordeau, expected, figure, heading, line, note, target
from .peers import Peers
from .runs import ours


def main(settings):
    peers, limit = Peers(settings), settings.seconds(10)
    matching = ("we match OR-Tools at s", f"of its {limit:g} s", "of its time to that plan") * settings.peers
    heading("The paper's cases", "case", "k", "optimum", "above", "status", "s", *peers.columns, *matching)
    proofs, matches = [], []
    for row in settings.some(expected("paper")):
        instance, optimum = cordeau(row), float(row["optimum"])
        run, outcomes = ours(instance, limit, optimum), peers.run(instance, limit)
        proofs.append(run.result.seconds if run.proven else math.inf)
        match = ["–"] * len(matching)
        if (rival := outcomes.get("OR-Tools")) and rival.value is not None:
            seconds = run.reached(rival.value)
            matches.append((seconds / limit, seconds / rival.found))
            match = [figure(seconds, ".4f"), *map(_ratio, matches[-1])]
        cells = (
            figure(optimum),
            figure(run.above(optimum), ".2%"),
            run.result.status,
            figure(run.result.seconds),
        )
        line(row["instance"], row["guards"], *cells, *peers.cells(outcomes, optimum), *match)
    peers.sum_up()
    proven = sum(map(math.isfinite, proofs))
    target(f"{proven} of {len(proofs)} are proven optimal", proven == len(proofs))
    target(f"the median proof takes {median(proofs):.2f} s (at most 2)", median(proofs) <= 2)
    target(f"the slowest proof takes {max(proofs):.2f} s (at most 10)", max(proofs) <= 10)
    if not matches:
        note("Not measured: the time to match OR-Tools.")
        return
    of_limit, of_found = map(median, zip(*matches, strict=True))
    for share, whole in (
        (of_limit, f"its {limit:g} s"),
        (of_found, "the time at which it first had that plan"),
    ):
        target(f"we match OR-Tools in a median {_ratio(share)} of {whole} (at most 1/100)", share <= 0.01)


def _ratio(share):
    if not math.isfinite(share):
        return "never"
    return f"1/{math.floor(1 / share):,}" if share <= 0.1 else f"{share:.2f}"
