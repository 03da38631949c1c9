"""What a document shows under its sites. Online tiles are the user's choice, never a document's."""

from .value import Value


class Picture(Value, frozen=True):
    """A site or floor plan. It is kept in the document, so that it goes wherever the file goes."""

    image: bytes  # the file, as PNG or JPEG
    bounds: tuple[float, float, float, float]  # left, bottom, right and top, in the sites' coordinates


class Backdrop(Value, frozen=True):
    streets: str = ""  # the path of an OpenStreetMap file
    picture: Picture | None = None
