"""Lookup through a Nominatim-compatible server. Only the address is sent, at most once a second."""

import contextlib
import hashlib
import json
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import parse_qsl, urlencode

from ..errors import InputError
from ..folders import cache_folder
from ..model import Site
from ..web import get_json, sleep, split_url
from .match import Match, first_of

INTERVAL = 1.0  # seconds between requests
_HOUSE_RANK = 28  # Nominatim ranks streets 26 and 27, larger places lower, and buildings higher
_MISS_SECONDS = 7 * 24 * 3600  # how long "not found" is believed


class Nominatim:
    _last_request = -INTERVAL  # of any instance, since each lookup in the window makes a new one

    def __init__(self, url: str) -> None:
        self._url = url

    def find(self, site: Site, should_stop: Callable[[], bool] | None = None) -> Match | None:
        address = " ".join(site.address.split())
        matches = self._matches(self._search_url(address), should_stop) if address else []
        return first_of(matches) if matches else None

    def _search_url(self, address: str) -> str:
        """The user's address may end in /search already, and may carry a key."""
        parts = split_url(self._url)
        path = parts.path.rstrip("/")
        query = dict(parse_qsl(parts.query)) | {"q": address, "format": "jsonv2", "limit": "3"}
        path += "" if path.endswith(("/search", "/search.php")) else "/search"
        return parts._replace(path=path, query=urlencode(query), fragment="").geturl()

    def _matches(self, url: str, should_stop: Callable[[], bool] | None) -> list[Match]:
        cached = cache_folder("addresses") / f"{hashlib.sha256(url.encode()).hexdigest()}.json"
        with contextlib.suppress(OSError, ValueError):
            matches = _best(json.loads(cached.read_bytes()))
            if matches or time.time() - cached.stat().st_mtime < _MISS_SECONDS:
                return matches
        sleep(Nominatim._last_request + INTERVAL - time.monotonic(), should_stop)
        try:
            answer = get_json(url, should_stop=should_stop, pause=INTERVAL)
        finally:
            Nominatim._last_request = time.monotonic()
        matches = _best(answer)
        with contextlib.suppress(OSError):
            cached.write_text(json.dumps(answer))
        return matches


def _best(answer: Any) -> list[Match]:
    """The first result, and those that are as exact."""
    try:
        if not isinstance(answer, list):
            raise TypeError
        matches = [
            Match(float(found["lon"]), float(found["lat"]), str(found.get("display_name", "")), _doubt(found))
            for found in answer
        ]
        if not all(abs(match.x) <= 180 and abs(match.y) <= 90 for match in matches):
            raise ValueError
    except (TypeError, KeyError, ValueError, OverflowError):
        raise InputError("The server's answer is not that of Nominatim. Check its address.") from None
    return [match for match in matches if match.doubt == matches[0].doubt]


def _doubt(found: dict[str, Any]) -> str:
    if "place_rank" not in found:
        return "The server does not say how exact this is."
    rank = int(found["place_rank"])
    if rank >= _HOUSE_RANK:
        return ""
    return "Only the street was found." if rank >= 26 else "Only the town or district was found."
