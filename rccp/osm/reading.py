"""The one way into an OpenStreetMap file: PBF, or XML that is plain or packed with gzip or bzip2."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import osmium

from ..errors import InputError
from ..web import Stopped

ATTRIBUTION = "© OpenStreetMap contributors"
SUFFIXES = (".osm.pbf", ".osm.bz2", ".osm.gz", ".osm", ".pbf")

_REMEDY = "Choose an OpenStreetMap extract, such as a .osm.pbf or .osm file."


def osm_format(path: Path | str) -> str:
    """osmium's name for the file's format, told by its first bytes and not by its name."""
    path = Path(path)
    try:
        if not path.is_file():
            raise InputError(f"{path}: there is no such file. {_REMEDY}")
        with path.open("rb") as file:
            start = file.read(4096)
    except OSError as error:
        raise InputError(f"{path}: the file cannot be read ({error.strerror}). Check its rights.") from None
    if not start:
        raise InputError(f"{path.name}: the file is empty. Download it again.")
    if start.startswith(b"\x1f\x8b"):
        return "osm.gz"
    if start.startswith(b"BZh"):
        return "osm.bz2"
    if b"OSMHeader" in start[:32]:
        return "pbf"
    if b"<osm" in start.replace(b"\0", b""):
        return "osm"
    raise InputError(f"{path.name}: this is not an OpenStreetMap file. {_REMEDY}")


def read_osm(
    path: Path | str,
    keys: Iterable[str] = (),
    *,
    locations: bool = True,
    should_stop: Callable[[], bool] | None = None,
) -> Iterator[Any]:
    """The file's nodes and ways: all of them, or those that have one of the tag `keys`.

    Each is pyosmium's object, and is valid only until the next is taken. With `locations`, a way's nodes have
    theirs, unless the file lacks them: test `node.location.valid()`. Raises `InputError` or `Stopped`.
    """
    path, keys = Path(path), tuple(keys)
    # An absolute path, because osmium downloads a name that looks like an address.
    source = osmium.io.File(str(path.absolute()), osm_format(path))
    try:
        objects = osmium.FileProcessor(source, osmium.osm.NODE | osmium.osm.WAY)
        if locations:
            objects.with_locations()
        if keys:
            objects.with_filter(osmium.filter.KeyFilter(*keys))
        for count, found in enumerate(objects):
            if should_stop is not None and count % 64 == 0 and should_stop():
                raise Stopped
            yield found
    except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
        resaved = "encoding" in str(error) or "invalid token" in str(error)
        raise InputError(
            f"{path.name}: the file is cut off or damaged, or is not an OpenStreetMap file ({error}). "
            + (
                "If it was edited, save it as UTF-8; else download it again."
                if resaved
                else "Download it again."
            )
        ) from None
