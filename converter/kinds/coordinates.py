"""Longitudes and latitudes."""

import re
from dataclasses import dataclass
from decimal import Decimal

from converter.kinds.base import MINUS_SIGNS, Kind, Reading, is_number, must_be, refused, rounded
from converter.kinds.numbers import round_half_away, span
from converter.model import Coordinate, Raw
from converter.wording import (
    Complaint,
    Message,
    Wording,
)
from converter.wording.catalogue import Code

FULL_WIDTHS = {"t_long": len("+DDDMMSS"), "t_lat": len("+DDMMSS")}

_DIGITS = re.compile(r"([+-]?)([0-9]{1,7})")
_DECIMAL = re.compile(r"([+-]?)([0-9]{1,3}[.,][0-9]{1,20}) ?°? ?([NSEW]?)")
_MINUTES_AND_SECONDS = (
    r"([0-9]{1,2})(?: ?['\u2032\u2019:] ?| )"
    r"([0-9]{1,2}(?:[.,][0-9]{1,15})?) ?(?:[\"\u2033\u201d]|'')?"
)
_LETTER_INSIDE = re.compile(
    rf"([0-9]{{1,3}}) ?°? ?([NSEW]) ?(?:([0-9]{{2}})([0-9]{{2}})|{_MINUTES_AND_SECONDS})"
)
_SYMBOLS = re.compile(
    rf"([NSEW+-]?) ?([0-9]{{1,3}})(?: ?[°\u00ba:] ?| ){_MINUTES_AND_SECONDS} ?([NSEW]?)"
)
_DECIMAL_MINUTES = re.compile(
    r"(?P<before>[NSEW+-]?) ?(?P<degrees>[0-9]{1,3})(?: ?(?P<degree_sign>[°\u00ba]) ?| )"
    r"(?P<minutes>[0-9]{1,2}(?P<fraction>[.,][0-9]{1,15})?) ?(?P<minute_sign>['\u2032\u2019]?)"
    r" ?(?P<after>[NSEW]?)"
)
_PACKED = re.compile(r"([NSEW]?) ?([0-9]{4,7})([.,][0-9]{1,15})? ?([NSEW]?)")


def with_seconds(key: str, text: str) -> str:
    """A coordinate in full, as a G notice needs it. A T notice may leave the seconds out."""
    return text.ljust(FULL_WIDTHS[key], "0")


def _with_fraction_shown(typed: str, reading: Reading, fraction: str) -> Reading:
    """Adds a warning where the decimals of unmarked minutes may have been meant as seconds."""
    if reading.value is None or not fraction.strip(".,0"):
        return reading
    complaint = Complaint(
        "{key} is {value}; as degrees and decimal minutes, that is {text}",
        value=typed,
        text=reading.text,
    )
    return Reading(reading.value, reading.text, Code.CONVERTED, complaint)


@dataclass
class Angle(Kind):
    """A coordinate, written as a sign, degrees, minutes and seconds."""

    is_longitude: bool
    bounds: tuple[int, int] | None = None
    """In degrees; None is the whole globe."""
    seconds_optional: bool = False

    def __post_init__(self) -> None:
        self._width, self._letters, limit = (3, "EW", 180) if self.is_longitude else (2, "NS", 90)
        self.low, self.high = self.bounds or (-limit, limit)
        self._canonical = re.compile(rf"[+-][0-9]{{{self._width}}}(?:[0-5][0-9]){{2}}")

    @property
    def allowed(self) -> Wording:
        return Message(
            "a sign and {digits}, {span}", digits=f"{'D' * self._width}MMSS", span=self._span
        )

    @property
    def _span(self) -> Wording:
        low, high = (f"{end:+0{self._width + 1}}0000" for end in (self.low, self.high))
        return span(low, high)

    def parse(self, typed: str, raw: Raw) -> Reading:
        if self._canonical.fullmatch(typed):  # Nearly all are, and few are met twice.
            seconds = int(typed[1:-4]) * 3600 + int(typed[-4:-2]) * 60 + int(typed[-2:])
            value = Coordinate(-seconds if typed[0] == "-" else seconds)
            if self.low * 3600 <= value.seconds <= self.high * 3600:
                return Reading(value, typed)
        plain = (typed if typed.isascii() else typed.translate(MINUS_SIGNS)).upper()
        if match := _DIGITS.fullmatch(plain):
            return self._from_digits(typed, match[1], match[2], zeros_lost=is_number(raw))
        if match := _DECIMAL.fullmatch(plain):
            return self._from_parts(typed, match[1] + match[3], match[2], "0", "0")
        if match := _LETTER_INSIDE.fullmatch(plain):
            return self._from_parts(typed, match[2], match[1], *filter(None, match.groups()[2:]))
        if match := _SYMBOLS.fullmatch(plain):
            return self._from_parts(typed, match[1] + match[5], match[2], match[3], match[4])
        if match := _DECIMAL_MINUTES.fullmatch(plain):
            return self._from_minutes(typed, match)
        if (match := _PACKED.fullmatch(plain)) and (side := match[1] + match[4]):
            return self._from_packed(typed, side, match[2], match[3] or "")
        if (
            self.is_longitude
            and plain.count("O") == 1
            and self.parse(plain.replace("O", "E"), raw).value
        ):
            reason = Message(
                "O is west in French and Spanish, but east in German and Dutch: write W or E"
            )
            return refused(typed, Code.AMBIGUOUS_VALUE, reason)
        return self.malformed(typed)

    def _from_minutes(self, typed: str, match: re.Match[str]) -> Reading:
        """Reads degrees and minutes, as in 0°30.5'W or N52 30.000."""
        side = match["before"] + match["after"]
        if not (side.isalpha() or match["degree_sign"] or match["minute_sign"]):
            return self.malformed(typed)
        reading = self._from_parts(typed, side, match["degrees"], match["minutes"], "0")
        if match["minute_sign"]:
            return reading
        return _with_fraction_shown(typed, reading, match["fraction"] or "")

    def _from_packed(self, typed: str, side: str, digits: str, fraction: str) -> Reading:
        """Reads digits that have a letter at one end, as in 0011500W or 5145.25N."""
        if len("DDMMSS") <= len(digits) <= self._width + 4:
            return self._from_parts(typed, side, digits[:-4], digits[-4:-2], digits[-2:] + fraction)
        if len(digits) == self._width + 2 and fraction:
            reading = self._from_parts(typed, side, digits[:-2], digits[-2:] + fraction, "0")
            return _with_fraction_shown(typed, reading, fraction)
        return self.malformed(typed)

    def _from_digits(self, typed: str, sign: str, digits: str, *, zeros_lost: bool) -> Reading:
        number = int(digits)
        if len(digits) > self._width + 4:
            return self.malformed(typed)
        if self.seconds_optional and len(digits) == self._width + 2 and not zeros_lost:
            reading = self._from_parts(typed, sign, digits[:-2], digits[-2:], "0")
            if reading.value is not None:
                return self._without_seconds(
                    typed, reading, may_lack_zeros=not sign and digits[0] != "0"
                )
        if zeros_lost:
            may_lack_seconds = 0 < number <= 180
        else:
            may_lack_seconds = 0 < number <= 180_00 and len(digits) <= self._width + 2
        if may_lack_seconds:
            reason = Message(
                "that may or may not end in seconds: write {allowed}", allowed=self.allowed
            )
            return refused(typed, Code.AMBIGUOUS_VALUE, reason)
        digits = digits.zfill(5)
        return self._from_parts(typed, sign, digits[:-4], digits[-4:-2], digits[-2:])

    def _without_seconds(self, typed: str, reading: Reading, *, may_lack_zeros: bool) -> Reading:
        """Degrees and minutes alone, with a warning if the digits may also end in seconds.

        The Bureau's database prints 1°41'00" as 14100, which a T notice takes for 141°00'.
        """
        full, padded = reading.text, typed.zfill(self._width + 4)
        other = self._from_digits(typed, "", padded, zeros_lost=False) if may_lack_zeros else None
        if other and other.value:
            complaint = Complaint(
                "{key} is {value}, which is read as {angle} ({text}); if it is {other_angle}, "
                "write {other_text}",
                value=typed,
                angle=f"{int(full[:-4])}°{full[-4:-2]}'",
                text=full,
                other_angle=f"{int(padded[:-4])}°{padded[-4:-2]}'{padded[-2:]}\"",
                other_text=other.text,
            )
            return Reading(reading.value, full[:-2], Code.CONVERTED, complaint)
        return Reading(reading.value, full[:-2])

    def _from_parts(self, typed: str, side: str, *parts: str) -> Reading:
        if side not in ("", "+", "-", *self._letters):
            return self.malformed(typed)
        whole = "".join(parts).isdigit()
        degrees, minutes, seconds = (
            int(part) if whole else Decimal(part.replace(",", ".")) for part in parts
        )
        if minutes >= 60 or seconds >= 60:
            return refused(typed, Code.BAD_VALUE, Message("minutes and seconds must be below 60"))
        exact = degrees * 3600 + minutes * 60 + seconds
        total = exact if isinstance(exact, int) else int(round_half_away(exact, 0))
        sign = "-" if side in ("-", self._letters[1]) else "+"
        value = Coordinate(-total if sign == "-" else total)
        if not self.low * 3600 <= value.seconds <= self.high * 3600:
            return refused(typed, Code.OUT_OF_RANGE, must_be(self._span))
        text = f"{sign}{total // 3600:0{self._width}}{total // 60 % 60:02}{total % 60:02}"
        if not parts[0].isdigit():
            complaint = Complaint(
                "{key} is {value}; as degrees, that is {text}", value=typed, text=text
            )
            return Reading(value, text, Code.CONVERTED, complaint)
        if total != exact:
            return rounded(typed, value, text)
        return Reading(value, text)
