"""What a document shows under its sites. Online tiles are the user's choice, never a document's."""

from .. import limits
from ..errors import InputError
from .value import Value


class Picture(Value, frozen=True):
    """A site or floor plan. It is kept in the document, so that it goes wherever the file goes."""

    image: bytes  # the file, as PNG or JPEG
    bounds: tuple[float, float, float, float]  # left, bottom, right and top, in the sites' coordinates

    def __post_init__(self) -> None:
        limits.PICTURE.require(len(self.image))
        left, bottom, right, top = self.bounds
        near = all(abs(edge) <= 10 * limits.LARGEST_NUMBER for edge in self.bounds)
        if not (near and left < right and bottom < top):
            raise InputError(f"A picture cannot lie at {self.bounds}. Give its left, bottom, right and top.")


class Backdrop(Value, frozen=True):
    streets: str = ""  # the path of an OpenStreetMap file
    picture: Picture | None = None
