"""What a guard's sheet says beyond its table: the guard's terms, the breaks, and what a stop asks for."""

from collections.abc import Iterator

from rccp.model import Evaluation, RouteTimes, Rules, Site

from ...common import route_wording as words
from ...common.pauses import breaks_on, is_late
from ..rows import Row
from . import parts
from .pages import Block, stack


def place(site: Site) -> str:
    """A site's title and address."""
    return site.title + (f", {site.address}" if site.address else "")


def terms(rules: Rules, route: RouteTimes) -> str:
    """The guard's hours and skills, and where the route ends unless it returns."""
    facts = words.guard_facts(rules, route.guard)
    if not words.returns(route):
        facts.append(f"Ends at {place(route.end) if route.end else 'the last stop'}")
    return " · ".join(facts)


def with_breaks(rows: list[Row], lines: list[Block], width: float) -> list[Block]:
    """Put each break above the line that it comes before, so that there is still a line for each row."""
    route, rules = rows[0].route, rows[0].rules
    assert route is not None

    def bands(leg: int) -> Iterator[Block]:
        for pause in breaks_on(route, leg):
            rule = ("Too late: " if is_late(pause) else "") + words.break_rule(rules, route, pause)
            yield parts.band(words.break_sentence(rules, route, pause), rule, width, is_late(pause))

    lines = [lines[0], *(stack([*bands(leg), line]) for leg, line in enumerate(lines[1:]))]
    if rows[-1].stop is not None:
        lines[-1] = stack([lines[-1], *bands(len(route.stops))])
    return lines


def requirements(evaluation: Evaluation, rows: list[Row]) -> list[str]:
    """For each row: its key, phone, needs and gap, each with its label."""
    repeated = {row.site.id for row in rows if row.duty and words.gap_rule(row.rules, row.duty)}
    routes = evaluation.routes if repeated else ()
    made = {
        stop.visit: (stop.start, route.guard)
        for route in routes
        for stop in route.stops
        if stop.site.id in repeated
    }
    texts = []
    for row in rows:
        labelled = {"Key": row.site.key, "Phone": row.site.phone}
        if row.route and row.stop and row.duty:
            gap = words.gap_rule(row.rules, row.duty)
            if gap and (before := made.get(row.stop.visit.replace(slot=row.duty.slot - 1))):
                other = f", by {row.rules.guard_title(before[1])}" * (before[1] != row.route.guard)
                gap += f"; the one before is at {row.clock(before[0])}{other}"
            labelled |= {"Needs": ", ".join(row.duty.job.needs), "Visits": gap}
        texts.append(" · ".join(f"{label}: {text}" for label, text in labelled.items() if text))
    return texts
