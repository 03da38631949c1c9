"""The timeline's words, as plain text."""

from rccp.model import Duty, RouteTimes, Rules
from rccp.model.violation import counted

from ..common.wording import minutes
from .frame import Hit
from .rows import Row, Timeline, has_window


def name_of(row: Row, rules: Rules) -> str:
    if row.is_unserved:
        return f"{len(row.visits):,} unserved"
    name = rules.guard_name(row.guard)
    return f"{row.guard} {name}" if name else f"Guard {row.guard}"


def describe(timeline: Timeline, hit: Hit) -> list[str]:
    row, rules = timeline.rows[hit.row], timeline.rules
    if row.route is not None:
        lines = _of_route(timeline, row.route, hit)
    elif not row.is_unserved:
        lines = [rules.guard_title(row.guard), "No route. Drag stops here to begin one."]
    elif hit.part == "stop":
        duty = row.duties[hit.place]
        lines = [duty.title, f"Unserved; priority {duty.job.priority}", _window(duty, rules)]
    else:
        lines = [f"{counted(len(row.visits), 'visit')} on no route"]
    return [line for line in (*lines, "Out of date" if timeline.stale else "") if line]


def _of_route(timeline: Timeline, route: RouteTimes, hit: Hit) -> list[str]:
    rules = timeline.rules
    guard, clock = rules.guard_title(route.guard), rules.clock
    if hit.part == "guard":
        waiting = sum(stop.start - stop.arrival for stop in route.stops if stop.start > stop.arrival)
        return [
            guard,
            f"{counted(len(route.stops), 'stop')} from {route.depot.title}",
            f"Travel {minutes(route.travel)}, on site {minutes(route.on_site)}, waiting {minutes(waiting)}",
            f"Back at {clock(route.duration)}",
            "Locked: Solve keeps this route as it is" if route.guard in timeline.locked else "",
            *timeline.route_faults.get(route.guard, ()),
        ]
    if hit.place == len(route.stops):
        way = f"{minutes(route.last_leg)} back to {route.depot.title}"
        return [guard, way, f"Back at {clock(route.duration)}"]
    stop = route.stops[hit.place]
    if hit.part == "travel":
        return [guard, f"{minutes(stop.leg)} to {stop.site.title}", f"Arrives at {clock(stop.arrival)}"]
    wait = f"Waits {minutes(stop.start - stop.arrival)} from {clock(stop.arrival)}"
    if hit.part == "waiting":
        return [guard, f"{wait} at {stop.site.title}", _window(stop.duty, rules)]
    stay = f"On site {clock(stop.start)}–{clock(stop.departure)}"
    return [
        stop.duty.title,
        f"{guard}, stop {hit.place + 1} of {len(route.stops)}",
        wait if stop.start > stop.arrival else "",
        stay if stop.duty.job.service else f"At {clock(stop.start)}",
        _window(stop.duty, rules),
        "Pinned to this guard" if stop.visit in timeline.pinned else "",
        *timeline.faults.get(stop.visit, ()),
    ]


def _window(duty: Duty, rules: Rules) -> str:
    if not has_window(duty.job):
        return ""
    if duty.closes == float("inf"):
        return f"Must begin at {rules.clock(duty.opens)} or later"
    return f"Must begin between {rules.clock(duty.opens)} and {rules.clock(duty.closes)}"
