"""The road shapes that can be drawn. No Qt here."""

from rccp.model import Evaluation, Site
from rccp.model.shapes import Shape


def road_shape(evaluation: Evaluation, origin: Site, destination: Site) -> Shape | None:
    """A leg along the streets. One that damage has taken off the globe counts as unknown."""
    shape = evaluation.shape(origin, destination)
    return shape if shape is not None and (abs(shape.points) <= (180, 90)).all() else None
