"""Cordeau's larger cases and seeded random ones, of up to 300 customers."""

from statistics import mean

from .cases import cordeau, expected, figure, heading, line, note, random_depots, target
from .peers import Peers
from .runs import ours

_PROVING = 90  # seconds for a second solve, which only supplies the reference
_BOUND = "a lower bound"


def main(settings):
    published = [
        (
            cordeau(row),
            float(row["optimum"]) if row["optimum"] else None,
            float(row["lower_bound_if_open"] or 0),
        )
        for row in settings.some(expected("cordeau"))
    ]
    _table(settings, "Cordeau's larger cases", published)
    gaps = _table(settings, "Random cases", [(case, None, 0.0) for case in settings.some(random_depots())])
    target(f"the mean certified gap of the random cases is {mean(gaps):.2%} (at most 1%)", mean(gaps) <= 0.01)


def _table(settings, title, cases):
    peers, limit = Peers(settings), settings.seconds(10)
    columns = "case", "customers", "depots", "k", "reference", "which is", "above", "certified gap", "s"
    heading(f"{title}, {limit:g} s", *columns, *peers.columns)
    excesses, above_optima, gaps = [], [], []
    for instance, optimum, known_bound in cases:
        run = ours(instance, limit, optimum)
        reference, source = _reference(instance, run, optimum, known_bound, settings.seconds(_PROVING))
        excesses.append(run.above(reference))
        gaps.append(run.gap)
        if source != _BOUND:
            above_optima.append(excesses[-1])
        line(
            *(instance.name, len(instance.customers), len(instance.depots), instance.rules.guards),
            *(figure(reference), source, figure(excesses[-1], ".2%"), figure(run.gap, ".2%")),
            figure(run.result.seconds),
            *peers.cells(peers.run(instance, limit), reference),
        )
    peers.sum_up()
    if len(above_optima) < len(cases):
        known = f" Where it is known, the mean is {mean(above_optima):z.3%}." if above_optima else ""
        note(
            f"On {len(cases) - len(above_optima)} of {len(cases)} cases the optimum is unknown, and the "
            f"reference is a lower bound: a plan may be closer to the optimum than shown.{known}"
        )
    target(
        f"the plans are a mean {mean(excesses):z.3%} above the reference (at most 0.1%)",
        mean(excesses) <= 0.001,
    )
    return gaps


def _reference(instance, run, optimum, known_bound, seconds):
    """The optimum, or else the highest value that is known not to exceed it."""
    if optimum is not None:
        return optimum, "the known optimum"
    longer = run if run.proven else ours(instance, seconds, known=run.result.value)
    if longer.proven:
        return longer.result.value, "the optimum, proven here"
    return max(known_bound, run.result.lower_bound or 0.0, longer.result.lower_bound or 0.0), _BOUND
