"""Gehring and Homberger's and ORTEC's cases with time windows, without capacities, beside PyVRP."""

import importlib.metadata
from statistics import mean

import numpy as np

from rccp import Instance, Job, Rules, Site

from .cases import data, figure, heading, line, note, target
from .peers import Outcome, best_outcome
from .runs import ours

_SMALL = 400  # visits; up to here a run has 10 s, and above 30 s


def case(path):
    """Distances are cut to one decimal, and a tenth of a unit is a second. ORTEC's are seconds."""
    header, sections = _vrplib(path)
    xy, windows = sections["NODE_COORD"][:, 1:], sections["TIME_WINDOW"][:, 1:]
    if "EDGE_WEIGHT" in sections:
        seconds, service, guards = sections["EDGE_WEIGHT"], sections["SERVICE_TIME"][:, 1], (len(xy) - 1) // 5
    else:
        seconds, windows = np.floor(10 * np.linalg.norm(xy[:, None] - xy, axis=2) + 1e-9), 10 * windows
        service, guards = np.full(len(xy), 10 * float(header["SERVICE_TIME"])), int(header["VEHICLES"])
    sites = [
        Site(str(number), x, y, jobs=(Job("", length / 60, *map(_clock, window)),))
        for number, ((x, y), length, window) in enumerate(
            zip(xy.tolist(), service.tolist(), windows, strict=True)
        )
    ]
    sites[0] = sites[0].replace(type="depot", jobs=(Job(),))
    rules = Rules(guards=guards, at_most=True, min_stops=1, max_duration=float(windows[0, 1]) / 60)
    return Instance(tuple(sites), rules, name=path.stem).with_times(seconds / 60)


def _vrplib(path):
    """The header's entries, and each section as a table. The depot is the first node."""
    header, sections, rows = {}, {}, []
    for text in map(str.strip, path.read_text().splitlines()):
        if ":" in text:
            key, _, value = text.partition(":")
            header[key.strip()] = value.strip()
        elif text.endswith("_SECTION"):
            rows = sections[text.removesuffix("_SECTION")] = []
        elif text not in ("", "EOF"):
            rows.append(text.split())
    return header, {name: np.array(rows, dtype=float) for name, rows in sections.items()}


def _clock(seconds):
    minutes, second = divmod(int(seconds), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{second:02}"


def main(settings):
    cases = [case(path) for folder in ("homberger", "ortec") for path in sorted(data(folder).iterdir())]
    columns = "case", "visits", "s", "travel", "routes", "found at s", "certified gap"
    heading("Large cases with time windows", *columns, "PyVRP", "found at s", "above PyVRP")
    cases, excesses, excuses = settings.some(sorted(cases, key=lambda one: len(one.visits)), 1), [], []
    for instance in cases:
        limit = settings.seconds(10 if len(instance.visits) <= _SMALL else 30)
        rival = best_outcome("PyVRP", instance, limit, cores=2) if settings.peers else Outcome()
        run = ours(instance, limit, known=rival.value)
        excesses += [run.above(rival.value)] if rival.value else []
        excuses += [f"PyVRP on {instance.name}: {rival.excuse}"] * bool(rival.excuse)
        line(
            *(instance.name, len(instance.visits), f"{limit:g}", figure(run.result.value, ",.1f")),
            len(run.result.plan.routes) if run.result.value is not None else "–",
            *(figure(run.found), figure(run.gap, ".1%"), figure(rival.value, ",.1f"), figure(rival.found)),
            figure(rival.value and excesses[-1], ".2%"),
        )
    for excuse in excuses:
        note(excuse)
    if excesses:
        version, worst, average = importlib.metadata.version("pyvrp"), max(excesses), mean(excesses)
        note(f"PyVRP {version}: the better of two seeds at once, on {len(excesses)} of {len(cases)} cases.")
        target(f"the worst case is {worst:+z.2%} against PyVRP (less than +0.3%)", worst < 0.003)
        target(f"the mean is {average:+z.2%} against PyVRP (at most -1%)", average <= -0.01)
