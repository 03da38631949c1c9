"""The menu entries that edit a plan, the same on the map, in the lists, on the timeline and under Plan."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QPoint
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QInputDialog, QMenu, QWidget

from rccp import InputError
from rccp.model import Evaluation, Visit
from rccp.model.crew import skill_set
from rccp.model.violation import counted

from . import Document, plan_edits
from .plan_facts import drivers, origins

_MOST_GUARDS = 30  # in a menu; any other is asked for by number


def attempt(document: Document, edit: Callable[..., object], *arguments: Any) -> bool:
    """Make an edit, such as one of `plan_edits`. If it is refused, say why."""
    try:
        edit(document, *arguments)
    except InputError as error:
        document.message.emit(str(error))
        return False
    return True


def insert_missing(document: Document) -> None:
    attempt(document, lambda _: document.changes_listed.emit("Insert", plan_edits.insert_missing(document)))


def send_away(document: Document, guard: int) -> None:
    title = f"{document.instance.rules.guard_title(guard)} is away"
    attempt(document, lambda _: document.changes_listed.emit(title, plan_edits.send_away(document, guard)))


def selected_visits(document: Document) -> list[Visit]:
    return [visit for visit in document.instance.visits if visit.customer in document.selection]


def literal(text: str) -> str:
    """As a menu must be told it, to show it as it is."""
    return text.replace("&", "&&").replace("\t", " ")


def add_plan_actions(
    menu: QMenu,
    document: Document,
    visits: Iterable[Visit] = (),
    guards: Iterable[int] = (),
    parent: QWidget | None = None,
) -> None:
    """Append what can be done with these stops, and with these guards' routes. Without a plan, nothing.

    Without `guards`, the route is that of the stops, if they are all on one. `parent` is for dialogs.
    """
    evaluation = document.evaluation
    if evaluation is None:
        return
    stops = [visit for visit in dict.fromkeys(visits) if visit in document.instance.duties]
    driver = drivers(evaluation)
    holders = {driver.get(visit) for visit in stops}
    only = next(iter(holders)) if len(holders) == 1 else None
    if stops:
        _separate(menu)
        _add_giving(menu, document, stops, only, parent or menu.parentWidget())
        _add_pinning(menu, document, [visit for visit in stops if visit in driver])
    wanted = tuple(guards) or (only,)
    working = [route.guard for route in evaluation.routes if route.guard in wanted]
    if working:
        _separate(menu)
    for guard in working[:_MOST_GUARDS]:
        own = menu if len(working) == 1 else _submenu(menu, _guard_title(document, guard))
        _add_route_actions(own, document, evaluation, guard)


def pop_up_plan_actions(
    widget: QWidget, point: QPoint, document: Document, visits: Iterable[Visit], guards: Iterable[int] = ()
) -> None:
    """Show them as a context menu of their own, if there are any."""
    menu = QMenu(widget)
    add_plan_actions(menu, document, visits, guards, widget)
    if menu.actions():
        menu.exec(widget.mapToGlobal(point))
    menu.deleteLater()


def add_route_menus(menu: QMenu, document: Document) -> None:
    """Append a submenu for each route, and an entry for each guard who is away."""
    if (evaluation := document.evaluation) is not None:
        for route in evaluation.routes:
            own = _submenu(menu, _guard_title(document, route.guard))
            _add_route_actions(own, document, evaluation, route.guard)
    _separate(menu)
    for guard in document.instance.rules.away:
        back = partial(attempt, document, plan_edits.bring_back, guard)
        _add(menu, f"{_guard_title(document, guard)} Is Back", back)


def empty(menu: QMenu) -> None:
    """`QMenu.clear` alone would keep the submenus alive."""
    submenus = [child for child in menu.children() if isinstance(child, QMenu)]
    menu.clear()
    for submenu in submenus:
        submenu.deleteLater()


def _add_giving(
    menu: QMenu, document: Document, stops: Sequence[Visit], holder: int | None, parent: QWidget | None
) -> None:
    guards = document.instance.rules.guards
    needs = dict.fromkeys(need for visit in stops for need in document.instance.duties[visit].job.needs)
    give = partial(attempt, document, plan_edits.give_stops, stops)
    choices = _submenu(menu, "&Give to Guard" if len(stops) == 1 else f"&Give {len(stops):,} Stops to Guard")
    for guard in range(1, min(guards, _MOST_GUARDS) + 1):
        if guard not in document.instance.rules.away:
            skills = document.instance.night.shift(guard).skills
            lacking = ", ".join(need for need in needs if not skill_set((need,)) <= skills)
            text = _guard_title(document, guard) + (f": lacks {literal(lacking)}" if lacking else "")
            _add(choices, text, partial(give, guard)).setEnabled(guard != holder and not lacking)

    def ask() -> None:
        guard, given = QInputDialog.getInt(parent, "Give to Guard", "The guard's number:", 1, 1, guards)
        if given:
            give(guard)

    if guards > _MOST_GUARDS:
        _add(choices, "&Another Guard…", ask)


def _add_pinning(menu: QMenu, document: Document, stops: Sequence[Visit]) -> None:
    pins = document.instance.night.pinned
    for pinned, words in ((True, "&Pin {} to {} Guard"), (False, "&Unpin {}")):
        if some := [visit for visit in stops if (visit in pins) != pinned]:
            text = words.format(
                *(("Stop", "Its") if len(some) == 1 else (counted(len(some), "Stop"), "Their"))
            )
            _add(menu, text, partial(attempt, document, plan_edits.pin_stops, some, pinned))


def _add_route_actions(menu: QMenu, document: Document, evaluation: Evaluation, guard: int) -> None:
    instance, run = document.instance, partial(attempt, document)
    start = next(route.depot for route in evaluation.routes if route.guard == guard)
    locked = guard in instance.night.locked
    _add(menu, "Re&verse Route", partial(run, plan_edits.reverse_route, guard))
    if any(depot.id != start.id for depot in origins(instance, guard)):
        depots = _submenu(menu, "Move Route to &Depot")
        for depot in origins(instance, guard):
            move = partial(run, plan_edits.move_route, guard, depot.id)
            _add(depots, literal(depot.title), move).setEnabled(depot.id != start.id)
    _add(
        menu,
        "Un&lock Route" if locked else "&Lock Route",
        partial(run, plan_edits.lock_route, guard, not locked),
    )
    _add(menu, f"{_guard_title(document, guard)} Is &Away", partial(send_away, document, guard))


def _guard_title(document: Document, guard: int) -> str:
    return literal(document.instance.rules.guard_title(guard))


def _separate(menu: QMenu) -> None:
    if menu.actions() and not menu.actions()[-1].isSeparator():
        menu.addSeparator()


def _submenu(menu: QMenu, title: str) -> QMenu:
    submenu = QMenu(title, menu)
    menu.addMenu(submenu)
    return submenu


def _add(menu: QMenu, text: str, run: Callable[[], object]) -> QAction:
    action = menu.addAction(text)
    action.triggered.connect(lambda: run())
    return action
