"""Times of day and lengths of time, as people write them. The errors name no place; the caller adds it."""

import re
import unicodedata

from ...errors import InputError
from ..basics.numbers import Numbers
from ..basics.text import shown

_WORDS = {"noon": "12:00", "midnight": "00:00", "正午": "12:00"}
_CLOCK = re.compile(
    r"""(?P<before>午前|午後)?
    (?P<hour>[0-9]{1,2})
    (?: (?:[:.h]|(?<=[0-9]{2}))(?P<minute>[0-5][0-9])(?:[:.](?P<second>[0-5][0-9])(?:\.0+)?)?
      | 時(?:(?P<fun>[0-5]?[0-9])分?|(?P<half>半))?
    )?
    (?:(?P<after>[ap])\.?(?:m\.?)?|h|hrs|uhr)?""",
    re.VERBOSE,
)
_DAY_FRACTION = re.compile(r"0[.,](?:5|75|[0-9]{3,})")
_DATE = re.compile(r"^[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}[ T]+(?=[0-9]{1,2}:)")
_HOURS_MINUTES = re.compile(r"([0-9]{1,2})\s*(?:h|時間)\s*([0-5]?[0-9])\s*(?:min|m|分)?")
_STOPWATCH = re.compile(r"([0-9]{1,2}):([0-5][0-9])(?::([0-5][0-9]))?")
_UNIT = re.compile(r"(?<=[0-9])\s*(?:(?P<hours>h|hrs?|hours?|std|時間)|m|mins?|minut(?:es?|en|os)|分)\.?$")


def read_clock(text: str) -> str:
    """`10 PM`, `22.00` or `22時` as the model's `22:00`. Seconds are kept unless they are zero."""
    plain = unicodedata.normalize("NFKC", text).casefold().strip()
    plain = "".join(re.sub(r"(?<=[0-9])[, ](?=[0-9]{2})", ":", plain).split())
    if found := _CLOCK.fullmatch(_WORDS.get(plain, plain)):
        hour, second = int(found["hour"]), int(found["second"] or 0)
        minute = 30 if found["half"] else int(found["minute"] or found["fun"] or 0)
        half_day = found["before"] or found["after"]
        if half_day and hour <= 12:
            hour = hour % 12 + (12 if half_day in ("p", "午後") else 0)
        # "22:00 PM" says the same thing twice, but "13 pm" is more likely a slip.
        muddled = int(found["hour"]) > 12 and (
            half_day in ("a", "午前") or (half_day == "p" and not found["minute"])
        )
        if (hour, minute, second) <= (24, 0, 0) and not muddled:
            return f"{hour:02}:{minute:02}" + (f":{second:02}" if second else "")
    raise InputError(f"{shown(text)} is not a time of day. Write it as HH:MM, from 00:00 to 24:00.")


def read_cell_clock(text: str) -> str:
    """As `read_clock`, and as a spreadsheet leaks a time: after a date, or as a fraction of a day."""
    if text in ("0.25", "0,25"):
        raise InputError(f"{shown(text)} may mean 00:25, or 06:00 as a part of a day. Write one of these.")
    if _DAY_FRACTION.fullmatch(text):
        hour, minute = divmod(round(float(text.replace(",", ".")) * 24 * 60), 60)
        return f"{hour:02}:{minute:02}"
    return read_clock(_DATE.sub("", text))


def read_minutes(text: str, numbers: Numbers) -> float:
    """`90`, `90 min`, `1.5 h` or `1:30` as minutes."""
    plain = unicodedata.normalize("NFKC", text).casefold()
    if found := _STOPWATCH.fullmatch(plain):
        return 60 * int(found[1]) + int(found[2]) + int(found[3] or 0) / 60
    if found := _HOURS_MINUTES.fullmatch(plain):
        return 60 * int(found[1]) + int(found[2])
    unit = _UNIT.search(plain)
    minutes = numbers.read(plain[: unit.start()] if unit else text) * (60 if unit and unit["hours"] else 1)
    if minutes < 0:
        raise InputError(f"{shown(text)} is below 0. Write a number of minutes, or nothing.")
    return minutes
