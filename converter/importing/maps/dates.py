"""Dates with the name of a month, and dates as a spreadsheet's count of days."""

import re
from datetime import date, timedelta
from functools import cache, lru_cache

from converter.importing.maps.figures import refuse
from converter.importing.maps.matching import words_in
from converter.importing.row_counts import Alteration
from converter.specification.files import read_toml
from converter.wording import MapOption, Message
from converter.wording.catalogue import Code

SERIAL = "serial"
CALENDARS = {SERIAL: date(1899, 12, 30), "serial-1904": date(1904, 1, 1)}
"""Day 0 of each of Excel's two calendars."""

_DAY_COUNT = re.compile(r"([1-6][0-9]{4})(?:[.,]0+)?")
_BETWEEN = r"(?:[-/., ]| de | of ){0,3}"
_DAY, _MONTH = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th|er|º)?", r"(?P<month>[^\W\d_]{3,10})"
_YEAR = r"(?P<year>[0-9]{4})"
_NAMED = [
    re.compile(_BETWEEN.join(parts) + r"(?P<time>[ T]00:00.*)?", re.IGNORECASE)
    for parts in (
        (_DAY, _MONTH, _YEAR),
        (_MONTH, _DAY, "(?<![0-9])" + _YEAR),
        (_YEAR, _MONTH, _DAY),
    )
]
_SHORT_YEAR = re.compile(_BETWEEN.join((_DAY, _MONTH, "[0-9]{2}")), re.IGNORECASE)


def looks_like_serial(typed: str) -> bool:
    return bool(_DAY_COUNT.fullmatch(typed))


def check_date(typed: str) -> None:
    """Refuse what can be read only with more knowledge, and say how to give that."""
    if looks_like_serial(typed):
        reason = Message(
            'if that is Excel\'s number for {date}, give the key {unit} = "serial"',
            date=from_serial(typed, SERIAL).new,
            unit=MapOption("unit"),
        )
        raise refuse(typed, reason, Code.BAD_VALUE)
    if _SHORT_YEAR.fullmatch(typed):
        reason = Message("its year has only two digits: write YYYY-MM-DD")
        raise refuse(typed, reason, Code.BAD_VALUE)


def from_serial(typed: str, unit: str) -> Alteration:
    day = CALENDARS[unit] + timedelta(days=int(typed[:5]))
    return Alteration(typed, day.isoformat(), "converted", Message("Excel's number for a date"))


def without_month_name(typed: str) -> str:
    """A date such as 3 Apr 2019 as 2019-04-03. Any other text stays as it is."""
    for pattern in _NAMED:
        if (match := pattern.fullmatch(typed)) and (month := _month(match["month"])):
            return f"{match['year']}-{month:02}-{match['day']:0>2}{match['time'] or ''}"
    return typed


@lru_cache(maxsize=256)
def _month(name: str) -> int | None:
    start = "".join(words_in(name))
    found = {number for whole, number in _months().items() if whole.startswith(start)}
    return found.pop() if len(found) == 1 else None


@cache
def _months() -> dict[str, int]:
    names = enumerate(read_toml("vocabulary")["months"], 1)
    return {name: number for number, text in names for name in words_in(text)}
