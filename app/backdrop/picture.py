"""A site or floor plan under the sites."""

from functools import lru_cache

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from rccp.model.backdrop import Picture

from ..common.projection import project
from .sight import Sight


@lru_cache(maxsize=2)
def decoded(image: bytes) -> QImage:
    """Null if it is damaged."""
    return QImage.fromData(image)


@lru_cache(maxsize=12)
def _reduced(image: bytes, halvings: int) -> QImage:
    """Qt samples a picture that it paints much smaller, which would break up a plan's thin lines."""
    if not halvings:
        return decoded(image)
    larger = _reduced(image, halvings - 1)
    return larger.smoothScaled(max(larger.width() // 2, 1), max(larger.height() // 2, 1))


def draw_picture(painter: QPainter, picture: Picture, geographic: bool, sight: Sight, dark: bool) -> None:
    """Paint the part that is in sight, pale enough for routes to stand out."""
    left, bottom, right, top = picture.bounds
    low, high = sight.to_pixels(project([(left, top), (right, bottom)], geographic))
    size = high - low
    if decoded(picture.image).isNull() or not (np.isfinite(size).all() and (size > 0).all()):
        return
    whole = QRectF(*low.tolist(), *size.tolist())
    part = whole.intersected(QRectF(0, 0, sight.width, sight.height))
    if part.isEmpty():
        return
    dots = whole.width() * min(abs(painter.deviceTransform().m11()), 3)
    image = _reduced(picture.image, int(np.clip(np.log2(decoded(picture.image).width() / dots), 0, 8)))
    across, down = image.width() / whole.width(), image.height() / whole.height()
    at = part.topLeft() - whole.topLeft()
    source = QRectF(at.x() * across, at.y() * down, part.width() * across, part.height() * down)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.setOpacity(0.3 if dark else 0.65)
    painter.drawImage(part, image, source)
    painter.restore()
