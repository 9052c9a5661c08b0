"""Dates and times of day."""

import re
from calendar import monthrange
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from converter.kinds.base import Kind, Reading, refused
from converter.model import Raw
from converter.wording import Listing, Message, Wording
from converter.wording.catalogue import Code

_MIDNIGHT = r"(?:[ T]00:00(?::00(?:\.0+)?)?(?:Z|\+00:00)?)?"
_YEAR_FIRST = re.compile(r"([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})" + _MIDNIGHT)
_COMPACT = re.compile(r"((?:19|20)[0-9]{2})([0-9]{2})([0-9]{2})")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.])([0-9]{1,2})\2([0-9]{4})" + _MIDNIGHT)
_SHORT_YEAR = re.compile(r"[0-9]{1,2}([-/.])[0-9]{1,2}\1[0-9]{2}")
_CLOCK = re.compile(r"([0-9]{1,2})[:hH]([0-9]{2})(?::00(?:\.0+)?Z?)?")
_HHMM = re.compile(r"[0-9]{1,4}")

# A time cell of 24:00 is day 1 of the workbook's calendar, which programs number differently.
_DAY_ONE = ("1899-12-31", "1900-01-01", "1904-01-02")
_CALENDAR_STARTS = (date(1899, 12, 30), date(1904, 1, 1))
_YEARS = range(1900, 2200)


def _year_typed(cell: date) -> int | None:
    """The bare year that was typed into a date cell, where it became a count of days."""
    days = (cell.toordinal() - start.toordinal() for start in _CALENDAR_STARTS)
    return next((number for number in days if number in _YEARS), None)


class Date(Kind):
    cell_format = "yyyy-mm-dd"

    @property
    def allowed(self) -> Wording:
        return Message("a date, as YYYY-MM-DD")

    def parse(self, typed: str, raw: Raw) -> Reading:
        if isinstance(raw, date) and (year := _year_typed(raw)):
            reason = Message(
                "a spreadsheet makes this date from only the year {year}: write YYYY-MM-DD",
                year=year,
            )
            return refused(typed, Code.BAD_VALUE, reason)
        if match := _YEAR_FIRST.fullmatch(typed) or _COMPACT.fullmatch(typed):
            year, month, day = map(int, match.groups())
        elif match := _YEAR_LAST.fullmatch(typed):
            day, month, year = int(match[1]), int(match[3]), int(match[4])
            # Only dates with dots have the day first in every country.
            if match[2] != "." and day != month and 1 <= day <= 12 and 1 <= month <= 12:
                choices = [f"{year}-{month:02}-{day:02}", f"{year}-{day:02}-{month:02}"]
                reason = Message(
                    "day and month are ambiguous: write {dates}", dates=Listing(choices, "or")
                )
                return refused(typed, Code.AMBIGUOUS_VALUE, reason)
            if match[2] != "." and month > 12:
                day, month = month, day
        elif _SHORT_YEAR.fullmatch(typed):
            reason = Message("its year has only two digits: write YYYY-MM-DD")
            return refused(typed, Code.BAD_VALUE, reason)
        else:
            return self.malformed(typed)
        try:
            value = date(year, month, day)
        except ValueError:
            return refused(typed, Code.BAD_VALUE, Message("there is no such day: write YYYY-MM-DD"))
        return Reading(value, value.isoformat())


@dataclass
class Hours(Kind):
    """A time of day as HHMM. It stays text, since 2400 is no time to Python."""

    earliest: str = "0000"
    latest: str = "2400"

    @property
    def allowed(self) -> Wording:
        return Message("a time as HHMM, from {low} to {high}", low=self.earliest, high=self.latest)

    def parse(self, typed: str, raw: Raw) -> Reading:
        if isinstance(raw, date) and typed in _DAY_ONE:
            text = "2400"
        elif match := _CLOCK.fullmatch(typed):
            text = match[1].zfill(2) + match[2]
        elif _HHMM.fullmatch(typed):
            text = typed.zfill(4)
            if len(typed) <= 2 and 0 < int(typed) <= 24:
                reason = Message(
                    "write {hours} for hours or {minutes} for minutes",
                    hours=f"{typed:0>2}00",
                    minutes=text,
                )
                return refused(typed, Code.AMBIGUOUS_VALUE, reason)
        else:
            return self.malformed(typed)
        if text[2:] >= "60":
            return self.malformed(typed)
        if not self.earliest <= text <= self.latest:
            return self.malformed(typed, Code.OUT_OF_RANGE)
        return Reading(text, text)


@lru_cache(maxsize=1)
def months_after(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    if year > date.max.year:
        return date.max
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))
