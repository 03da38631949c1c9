"""Guards' numbers and sites' names. They share the free space, the most important first."""

from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from rccp.model.violation import counted

from ..frame import Frame
from ..geometry import Floats, lengths, points_along
from ..theme import readable_on, translucent
from .painting import resized
from .space import Box, Space

_MOST_LABELS = 260  # with more customers in view, only selected ones are named
_WIDEST_LABEL = 170  # pixels
_MOST_NAMED_ROUTES = 12


def draw_annotations(painter: QPainter, frame: Frame) -> None:
    scene, space = frame.scene, Space(frame.width, frame.height)
    sparse = len(frame.customers) <= _MOST_LABELS
    for site in (frame.visible if sparse else frame.depots).tolist():
        (x, y), radius = frame.pixels[site].tolist(), frame.radius(site)
        space.take((x - radius, y - radius, 2 * radius, 2 * radius))
    for x, y in frame.doubt_marks.tolist() if sparse else ():
        space.take((x - 6, y - 6, 12, 12))
    _draw_guard_numbers(painter, frame, space)
    if not scene.labels_shown:
        return
    space.avoid(points_along(frame.legs[0], 3) if sparse else frame.pixels[frame.customers])
    selected = scene.selected[frame.customers]
    depots = frame.depots if sparse or len(frame.depots) <= 10 else frame.depots[scene.selected[frame.depots]]
    _draw_names(painter, frame, space, depots[:_MOST_LABELS].tolist(), strong=True)
    if sparse or selected.sum() <= 20:
        _draw_names(painter, frame, space, frame.customers[selected].tolist(), strong=False)
    if sparse:
        _draw_names(painter, frame, space, frame.customers[~selected].tolist(), strong=False)


def _draw_guard_numbers(painter: QPainter, frame: Frame, space: Space) -> None:
    painter.setFont(resized(frame.font, 0.9 if len(frame.routes) <= 30 else 0.72, bold=True))
    metrics = painter.fontMetrics()
    height, rules = metrics.height() + 4, frame.scene.document.instance.rules
    for route, segments in reversed(frame.routes):
        guard = route.times.guard
        name = rules.guard_name(guard) if len(frame.routes) <= _MOST_NAMED_ROUTES else ""
        text = metrics.elidedText(f"{guard} {name}".strip(), Qt.TextElideMode.ElideRight, _WIDEST_LABEL // 2)
        width = max(height, metrics.horizontalAdvance(text) + (14 if name else 9))
        box = space.claim(_on_route(segments, width, height))
        if box is None and len(frame.routes) <= 30:
            box = next(_on_route(segments, width, height))
        if box is not None:
            fill = frame.theme.guard(guard, frame.scene.strength(guard))
            painter.setBrush(fill)
            painter.setPen(QPen(frame.theme.paper, 1.5))
            painter.drawRoundedRect(QRectF(*box), height / 2, height / 2)
            painter.setPen(readable_on(fill))
            painter.drawText(QRectF(*box), Qt.AlignmentFlag.AlignCenter, text)


def _on_route(segments: Floats, width: float, height: float) -> Iterator[Box]:
    """On the middle of the longest legs or, failing that, beside them."""
    middles = segments[np.argsort(-lengths(segments))[:8]].mean(axis=1).tolist()
    for across, down in ((0, 0), (0, -0.8), (0, 0.8), (0.8, 0), (-0.8, 0), (0, -1.4), (0, 1.4)):
        for x, y in middles:
            yield x + (across - 0.5) * width, y + (down - 0.5) * height, width, height


def _draw_names(painter: QPainter, frame: Frame, space: Space, sites: list[int], strong: bool) -> None:
    document = frame.scene.document
    staffing = document.evaluation.staffing if document.evaluation and frame.scene.trusted else None
    painter.setFont(resized(frame.font, 0.9 if strong else 0.85, bold=strong))
    metrics = painter.fontMetrics()
    ink, backing = frame.theme.grey(1.0 if strong else 0.72), translucent(frame.theme.paper, 0.8)
    for index in sites:
        site = document.instance.sites[index]
        text = metrics.elidedText(" ".join(site.label.split()), Qt.TextElideMode.ElideRight, _WIDEST_LABEL)
        texts, gap = [text], frame.radius(index) + (6.5 if frame.scene.selected[index] else 2.5)
        if site.is_depot and staffing and staffing[site.id]:
            name = text if site.name else f"Depot {text}"
            texts.insert(0, f"{name} · {counted(staffing[site.id], 'guard')}")
        for text in texts:
            width, height = metrics.horizontalAdvance(text) + 4, metrics.height() - 2
            box = space.claim(_around(frame.pixels[index], gap, width, height))
            if box is not None:
                painter.fillRect(QRectF(*box), backing)
                painter.setPen(ink)
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
                painter.drawText(QRectF(*box), flags, text)
                break


def _around(pixel: Floats, gap: float, width: float, height: float) -> Iterator[Box]:
    x, y = pixel.tolist()
    yield x + gap, y - height / 2, width, height
    yield x - gap - width, y - height / 2, width, height
    yield x - width / 2, y - gap - height, width, height
    yield x - width / 2, y + gap, width, height
    for left in (x + gap, x - gap - width):
        for top in (y - gap / 2 - height, y + gap / 2):
            yield left, top, width, height
