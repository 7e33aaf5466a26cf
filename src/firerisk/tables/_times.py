"""Reads one cell as an elapsed time or a timestamp, in seconds."""

import datetime as dt
import re
from typing import Any

SECONDS = {"s": 1, "min": 60, "h": 3600}
CLOCKS = ("mm:ss", "h:mm")
DATE_ORDERS = ("dmy", "mdy", "ymd")
ELAPSED, DATE, ZONED = "a time with no date", "a date", "a date with a time zone"
#: A fixed origin, so that columns read in separate calls can still be subtracted.
_ORIGIN = dt.datetime(1970, 1, 1)
_CALENDARS = dt.datetime(1899, 12, 31), dt.datetime(1904, 1, 1)

_FRACTION = r"(?:[.,]\d+)?"
_ELAPSED = re.compile(
    rf"(?P<minus>-)?(?:(?P<days>\d+) ?d(?:ays?)?,? )?(?P<first>\d+):(?P<second>[0-5]\d)"
    rf"(?::(?P<third>[0-5]\d))?(?P<fraction>{_FRACTION}) ?(?P<half>[ap]\.?m\.?)?",
    re.ASCII,
)
_AMOUNT = r"(\d+(?:\.\d{1,2})?) ?"
_WORDED = re.compile(
    rf"(?:pt)?(?=\d)(?:{_AMOUNT}h(?:rs?|ours?)? ?)?(?:{_AMOUNT}m(?:ins?|inutes?)? ?)?"
    rf"(?:{_AMOUNT}s(?:ecs?|econds?)?)?",
    re.ASCII,
)
_MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july", "august", "september"),
    *("october", "november", "december"),
)
_PART = r"(\d{1,4}|[a-z]{3,9})"
_STAMP = re.compile(
    rf"{_PART}[-/. ]{_PART}(?:[-/. ]|, )(\d{{1,4}})"
    r"(?:(?:t|,? )(\d\d?:[\d:.,]+(?: ?[ap]\.?m\.?)?) ?(z|utc|gmt|[+-]\d\d(?::?\d\d)?)?)?",
    re.ASCII,
)

#: The argument that would settle a cell, its value under each answer that fits, and its kind.
Reading = tuple[str, dict[str, float], str]


def _clock(text: str) -> dict[str, float]:
    """Seconds under each meaning of a clock's two fields; "" where there is only one meaning."""
    if not (match := _ELAPSED.fullmatch(text)):
        return {}
    first, second = int(match["first"]), int(match["second"])
    fraction = float("0" + match["fraction"].replace(",", "."))
    if half := match["half"]:
        if not 1 <= first <= 12:
            return {}
        first = first % 12 + 12 * (half[0] == "p")
    sign, hours = -1 if match["minus"] else 1, 24 * int(match["days"] or 0) + first
    if match["minus"] and match["days"]:  # Programs disagree on whether the clock is negative too.
        return {}
    if match["third"]:
        return {"": sign * (3600 * hours + 60 * second + int(match["third"]) + fraction)}
    long, short = sign * (3600.0 * hours + 60 * second), sign * (60 * first + second + fraction)
    if half or match["days"]:
        return {} if fraction else {"": long}
    return {"mm:ss": short} if match["fraction"] else {"mm:ss": short, "h:mm": long}


def _day(parts: tuple[str, ...], order: str) -> float | None:
    year, month, day = (parts[order.index(letter)] for letter in "ymd")
    named = [i for i, name in enumerate(_MONTHS, 1) if name.startswith(month)]
    try:
        # As in spreadsheets, a year of two digits lies between 1930 and 2029.
        number = {4: int(year), 2: 1930 + (int(year) - 30) % 100}[len(year)]
        date = dt.datetime(number, named[0] if named else int(month), int(day))
    except (KeyError, ValueError):
        return None
    return (date - _ORIGIN).total_seconds()


def _stamp(text: str) -> Reading | None:
    if not (match := _STAMP.fullmatch(text)):
        return None
    parts, clock, zone = match.groups()[:3], _clock(match[4] or "0:00"), match[5] or ""
    seconds = clock.get("", clock.get("h:mm"))
    if seconds is None or seconds > 86_400:
        return None
    if zone[:1] in ("+", "-"):
        minutes = 60 * int(zone[1:3]) + int(zone[3:].lstrip(":") or 0)
        seconds -= int(f"{zone[0]}60") * minutes
    days = {order: day for order in DATE_ORDERS if (day := _day(parts, order)) is not None}
    if len(days) > 1 and parts[1].isalpha():  # As in 01-Mar-24.
        days.pop("ymd")
    values = {order: day + seconds for order, day in days.items()}
    # A month's name, or a year that comes first, says nothing of how other cells are written.
    plain = len(parts[0]) == 4 or not "".join(parts).isdigit()
    if values and plain:
        return "", {"": next(iter(values.values()))}, ZONED if zone else DATE
    return ("date_order", values, ZONED if zone else DATE) if values else None


def times_in(cell: Any) -> Reading | None:
    """What a cell may mean as a time, or None if it is no time."""
    if isinstance(cell, str):
        text = " ".join(cell.lower().split())
        if values := _clock(text):
            return "" if "" in values else "clock", values, ELAPSED
        if match := _WORDED.fullmatch(text):
            hours, minutes, seconds = (float(part or 0) for part in match.groups())
            return "", {"": 3600 * hours + 60 * minutes + seconds}, ELAPSED
        return _stamp(text)
    if isinstance(cell, dt.time):
        cell = dt.datetime.combine(_ORIGIN, cell) - _ORIGIN
    if isinstance(cell, dt.timedelta):
        return "", {"": cell.total_seconds()}, ELAPSED
    if isinstance(cell, dt.date):
        moment = cell if isinstance(cell, dt.datetime) else dt.datetime.combine(cell, dt.time())
        # A workbook stores 30 hours as a day and a quarter after the start of its calendar.
        for start in _CALENDARS:
            if dt.timedelta() <= moment - start < dt.timedelta(days=60):
                return "", {"": (moment - start).total_seconds()}, ELAPSED
        return "", {"": (moment - _ORIGIN).total_seconds()}, DATE
    return None
