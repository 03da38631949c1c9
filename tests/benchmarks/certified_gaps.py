"""How much the lower bound proves under windows, shifts and `longest`, and the memory that it takes."""

from statistics import mean

from rccp import Project, compiling
from rccp.model import evaluate
from tests.night_shifts import night_shift

from . import balanced, solomon
from .cases import expected, figure, heading, line, note, target
from .processes import in_fresh_process, peak_memory
from .runs import ours

SECONDS = 30
MOST_MEMORY = 1e9  # bytes


def main(settings):
    groups = (
        ("Solomon's time windows", _solomon(), 0.04, 0.10),
        ("Night shifts of 100 visits, 3 depots and 8 guards", _night_shifts(), 0.06, None),
        ("Balanced, up to 100 nodes", _balanced(), 0.03, None),
    )
    peaks = []
    for title, cases, most_mean, most in groups:
        gaps, memory = _table(title, settings.some(cases), settings.seconds(SECONDS))
        peaks += memory
        target(
            f"the mean certified gap is {mean(gaps):.2%} (at most {most_mean:.0%})", mean(gaps) <= most_mean
        )
        if most is not None:
            target(f"the worst certified gap is {max(gaps):.2%} (at most {most:.0%})", max(gaps) <= most)
    if None in peaks:
        note("Memory is not measured on this system.")
    else:
        target(f"the peak memory is {max(peaks) / 1e6:,.0f} MB (under 1,000)", max(peaks) < MOST_MEMORY)


def _solomon():
    """Like the other groups, yields a name, an instance, and the value of a valid plan."""
    for row in expected("solomon"):
        yield row["instance"], solomon.case(row), float(row["published_optimum"])


def _night_shifts():
    for seed in range(1, 6):
        instance, plan = night_shift(100, 3, 8, seed, windowed=0.5, window=120.0)
        yield f"seed {seed}", instance, evaluate(Project(instance, plan)).total


def _balanced():
    for instance, row in balanced.cases(lambda nodes: nodes <= 100):
        yield f"{row['instance']}, k = {row['guards']}", instance, float(row["best_known"])


def _table(title, cases, limit):
    columns = "case", "known plan", "our plan", "lower bound", "certified gap", "s", "peak MB"
    heading(f"Certified gaps: {title}, {limit:g} s", *columns)
    gaps, peaks = [], []
    for name, instance, known in cases:
        value, bound, gap, seconds, peak = in_fresh_process(_measure, instance, limit, known)
        gaps.append(gap)
        peaks.append(peak)
        values = (figure(minutes, ",.1f") for minutes in (known, value, bound))
        line(name, *values, figure(gap, ".2%"), figure(seconds), figure(peak and peak / 1e6, ",.0f"))
    return gaps, peaks


def _measure(instance, limit, known):
    compiling.load()
    run = ours(instance, limit, known=known)
    return run.result.value, run.result.lower_bound, run.gap, run.result.seconds, peak_memory()
