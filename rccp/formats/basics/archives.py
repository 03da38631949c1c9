"""Zip archives: workbooks and KMZ files. A small one may unpack to any size, so there is a bound."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from ...errors import InputError
from .source import Source

MOST_UNPACKED = 200_000_000  # bytes
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, UnicodeError)


def is_archive(source: Source) -> bool:
    return source.data.startswith(b"PK\x03\x04")


@contextmanager
def opened(source: Source) -> Iterator[zipfile.ZipFile]:
    """`zipfile` reads no member beyond its stated size, so the sum of those is a true bound."""
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED:
                raise InputError(
                    f"{source.name} unpacks to more than {MOST_UNPACKED // 10**6} MB. "
                    "Save the sites alone in a new file."
                )
            yield archive
    except _DAMAGE:
        raise InputError(
            f"{source.name} is a damaged, cut-off or locked workbook or archive. Save or download it again."
        ) from None
