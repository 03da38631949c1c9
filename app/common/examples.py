"""The example documents that come with the program. No Qt here."""

from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

_CATALOGUE = (
    ("market-town", "Market town", "24 customers, 2 depots and 3 guards. A good first try."),
    ("kyoto", "Kyoto landmarks", "32 customers, 3 depots and 3 guards, on latitude and longitude."),
    (
        "four-districts",
        "Four districts",
        "72 customers and 4 guards. Which of the 6 depots are worth staffing?",
    ),
    (
        "night-shift",
        "Night shift",
        "30 customers, 2 depots and 4 guards: lock up, check and unlock, in balanced routes.",
    ),
)


class Example(NamedTuple):
    title: str
    description: str
    path: Path  # inside the installation: open it, but save elsewhere


def examples() -> list[Example]:
    """The simplest comes first."""
    folder = Path(str(files("rccp_resources") / "examples"))
    return [Example(title, description, folder / f"{stem}.rccp") for stem, title, description in _CATALOGUE]
