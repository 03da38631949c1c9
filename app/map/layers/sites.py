"""Customers as dots in their guard's colour, depots as houses with their number of guards."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QPainter, QPen

from ..frame import Frame
from ..theme import readable_on, translucent
from .painting import draw_dots

_HOUSE = np.array([(0, -1.2), (1, -0.35), (1, 0.9), (-1, 0.9), (-1, -0.35)])


def draw_customers(painter: QPainter, frame: Frame) -> None:
    scene, theme, radius = frame.scene, frame.theme, frame.customer_radius
    guards = scene.guard_of[frame.customers]
    for guard in np.unique(guards).tolist():
        fill = theme.guard(guard, max(scene.strength(guard), 0.45)) if guard else theme.grey(0.68)
        centres = frame.pixels[frame.customers[guards == guard]]
        draw_dots(painter, centres, radius, fill, theme.paper, 1.2 if radius > 3 else 0)


def draw_depots(painter: QPainter, frame: Frame) -> None:
    scene, radius = frame.scene, frame.depot_radius
    evaluation = scene.document.evaluation
    staffing = evaluation.staffing if evaluation else None
    font = QFont(frame.font)
    font.setBold(True)
    for site, id_ in zip(frame.depots, scene.ids(frame.depots), strict=True):
        x, y = frame.pixels[site].tolist()
        fill = frame.theme.grey(0.92 if staffing is None or (staffing[id_] and scene.trusted) else 0.55)
        painter.setBrush(fill)
        painter.setPen(QPen(frame.theme.paper, 1.5, j=Qt.PenJoinStyle.RoundJoin))
        painter.drawPolygon([QPointF(x + across, y + down) for across, down in (radius * _HOUSE).tolist()])
        if staffing is None:
            door = QRectF(x - 0.22 * radius, y + 0.15 * radius, 0.44 * radius, 0.75 * radius)
            painter.fillRect(door, frame.theme.paper)
            continue
        font.setPixelSize(round(radius * (1.1 if staffing[id_] < 100 else 0.8)))
        painter.setFont(font)
        painter.setPen(readable_on(fill))
        painter.drawText(QRectF(x - 20, y - 10, 40, 21), Qt.AlignmentFlag.AlignCenter, str(staffing[id_]))


def draw_selection(painter: QPainter, frame: Frame) -> None:
    accent = frame.theme.accent
    for sites, radius in (
        (frame.customers, min(frame.customer_radius + 4, 2 * frame.customer_radius)),
        (frame.depots, frame.depot_radius + 6),
    ):
        centres = frame.pixels[sites[frame.scene.selected[sites]]]
        draw_dots(painter, centres, radius, translucent(accent, 0.22), accent, min(1.5, radius / 4))
