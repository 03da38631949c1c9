"""A firm's nights with their crews: with the gaps posed as slots, beside VROOM; and with true gaps."""

import importlib.metadata
import math
from statistics import mean

from .cases import figure, firm, heading, line, note, target
from .peers import least
from .peers.crews import vroom_outcome
from .runs import ours

# Customers, the seconds allowed, and those within which true gaps are to have a full plan.
SIZES = ((60, 10, 2), (120, 10, 2), (250, 30, 2), (500, 30, 10))


def as_slots(instance):
    """Each least gap becomes the spacing of equal slots. Every plan of this night is one of the other."""
    sites = (
        site.replace(jobs=tuple(job.replace(min_gap=None, spacing=job.min_gap or 0.0) for job in site.jobs))
        for site in instance.sites
    )
    return instance.replace(sites=tuple(sites))


def main(settings):
    nights = [
        (firm("gaps", customers, crew=True), settings.seconds(seconds), soon)
        for customers, seconds, soon in settings.some(SIZES, 1)
    ]
    _with_gaps(nights, _with_slots(nights, settings.vroom_levels if settings.peers else ()))


def _with_slots(nights, levels):
    """Returns our travel on each night."""
    columns = ["case", "visits", "guards", "s", "travel", "certified gap"]
    columns += [*(f"VROOM {level} (s)" for level in levels), "best level", "less travel"] * bool(levels)
    heading("A firm's nights with their crews, and gaps posed as slots", *columns)
    values, savings, excuses = [], [], []
    for instance, limit, _ in nights:
        slotted = as_slots(instance)
        outcomes = {level: vroom_outcome(slotted, limit, level) for level in levels}
        best = least(outcomes.values()) if levels else None
        run = ours(slotted, limit, known=best and best.value)
        values.append(run.result.value)
        cells = [f"{figure(one.value, ',.1f')} ({figure(one.found, '.1f')})" for one in outcomes.values()]
        if best and best.value:
            savings.append(-run.above(best.value))
            cells += [next(level for level in levels if outcomes[level] is best), figure(savings[-1], ".1%")]
        elif best:
            cells += ["–", "–"]
        line(
            *(instance.name, len(instance.visits), instance.rules.guards, f"{limit:g}"),
            *(figure(values[-1], ",.1f"), figure(run.gap, ".1%"), *cells),
        )
        excuses += [f"{instance.name}, level {n}: {one.excuse}" for n, one in outcomes.items() if one.excuse]
    for excuse in excuses:
        note(f"VROOM on {excuse}")
    if savings:
        note(f"pyvroom {importlib.metadata.version('pyvroom')} had two threads and our limit at each level.")
        compared = f"on {len(savings)} of {len(nights)} nights"
        target(
            f"never worse than VROOM: at least {min(savings):z.1%} less travel, {compared}",
            min(savings) >= -1e-9,
        )
        target(f"a mean {mean(savings):z.1%} less travel than VROOM (at least 10%)", mean(savings) >= 0.1)
    return values


def _with_gaps(nights, slot_values):
    columns = "case", "visits", "s", "full plan at s", "allowed", "travel", "against slots", "certified gap"
    heading("The same nights with true gaps", *columns)
    in_time = no_more = 0
    for (instance, limit, soon), slots in zip(nights, slot_values, strict=True):
        run = ours(instance, limit, known=slots)
        first, excess = run.reached(math.inf), run.above(slots or math.inf)
        in_time, no_more = in_time + (first <= soon), no_more + (excess <= 1e-9)
        line(
            *(instance.name, len(instance.visits), f"{limit:g}", figure(first), soon),
            *(figure(run.result.value, ",.1f"), figure(slots and excess, ".1%"), figure(run.gap, ".1%")),
        )
    count = len(nights)
    target(f"{in_time} of {count} have a full plan within 2 s, or 10 s at 1,100 visits", in_time == count)
    target(f"{no_more} of {count} have no more travel than with slots", no_more == count)
