"""Decimal numbers."""

import re
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache

from converter.kinds.base import MINUS_SIGNS, Kind, Reading, must_be, refused, rounded
from converter.model import Raw
from converter.wording import (
    Argument,
    Complaint,
    Listing,
    Message,
    Wording,
)
from converter.wording.catalogue import Code

_NUMBER = re.compile(r"[+-]?([0-9]{1,20}([.,][0-9]{0,30})?|[.,][0-9]{1,30})([eE][+-]?[0-9]{1,2})?")
_COMMA_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
_POINT_THOUSANDS = re.compile(r"[+-]?[1-9]\.000")
_SPACED_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}(\s[0-9]{3})+([.,][0-9]+)?")
_EXACT = Context(prec=200, rounding=ROUND_HALF_UP)


def round_half_away(number: Decimal, decimals: int) -> Decimal:
    return number.quantize(_step(decimals), None, _EXACT)


def span(low: Argument, high: Argument) -> Message:
    return Message("from {low} to {high}", low=low, high=high)


@cache
def _step(decimals: int) -> Decimal:
    return Decimal(1).scaleb(-decimals)


def _without_noise(number: Decimal) -> Decimal:
    """Turn 0.30000000000000004, which a program printed from a binary float, into 0.3."""
    short = round_half_away(number, 9)
    return short if abs(number - short) < Decimal("1e-12") else number


@dataclass
class Number(Kind):
    decimals: int | None
    """How many are kept; None keeps all."""
    shown: int = 0
    """How many are always written."""
    signed: bool = False
    ranges: tuple[tuple[Decimal, Decimal], ...] = ()
    unit: str = ""

    def __post_init__(self) -> None:
        exact = self.decimals == self.shown > 0
        self.cell_format = f"0.{'0' * self.shown}" if exact else "General"

    @property
    def allowed(self) -> Wording:
        if not self.ranges:
            return Message("a whole number") if self.decimals == 0 else Message("a number")
        if self.decimals == 0:
            return Message("a whole number {span}", span=self._span)
        return Message("a number {span}", span=self._span)

    @property
    def _span(self) -> Wording:
        *others, (low, high) = self.ranges
        last = f"{high} {self.unit}".replace(" °", "°").rstrip()
        return Listing([*(span(*ends) for ends in others), span(low, last)], "or")

    def parse(self, typed: str, raw: Raw) -> Reading:
        plain = typed if typed.isascii() else typed.translate(MINUS_SIGNS)
        if not _NUMBER.fullmatch(plain):
            if _SPACED_THOUSANDS.fullmatch(plain):
                remedy = Message("write {value}", value="".join(plain.split()))
                return refused(typed, Code.BAD_VALUE, remedy)
            return self.malformed(typed)
        if "," in plain and self._may_be_thousands(plain):
            choices = Listing([plain.replace(",", ""), plain.replace(",", ".")], "or")
            return refused(typed, Code.AMBIGUOUS_VALUE, Message("write {value}", value=choices))
        exact = Decimal(plain.replace(",", "."))
        if len(plain) > 12 or "e" in plain.lower():
            exact = _without_noise(exact)
        number = exact if self.decimals is None else round_half_away(exact, self.decimals)
        if not self._in_range(number):
            return refused(typed, Code.OUT_OF_RANGE, must_be(self._span))
        text = self._print(number)
        if text != plain and not _NUMBER.fullmatch(text):
            return refused(typed, Code.BAD_VALUE, Message("it has too many digits"))
        if number != exact:
            return rounded(typed, Decimal(text), text)
        if not self.shown and _POINT_THOUSANDS.fullmatch(plain) and self._in_range(number * 1000):
            complaint = Complaint(
                "{key} is {value}; read as {text}, not as {text}000", value=typed, text=text
            )
            return Reading(Decimal(text), text, Code.CONVERTED, complaint)
        return Reading(Decimal(text), text)

    def _may_be_thousands(self, plain: str) -> bool:
        """Whether a comma may mark thousands. In a GE06 frequency such as 184,012 it cannot."""
        if not _COMMA_THOUSANDS.fullmatch(plain):
            return False
        return (self.decimals or 0) < 3 or self._in_range(Decimal(plain.replace(",", "")))

    def _in_range(self, number: Decimal) -> bool:
        for low, high in self.ranges:
            if low <= number <= high:
                return True
        return not self.ranges

    def _print(self, number: Decimal) -> str:
        whole, _, fraction = f"{number.copy_abs():f}".partition(".")
        fraction = fraction.rstrip("0").ljust(self.shown, "0")
        plus = "+" if self.signed else ""
        sign = "-" if number < 0 else plus
        return f"{sign}{whole}.{fraction}" if fraction else f"{sign}{whole}"
