"""The class of emission and the bandwidth code (Radio Regulations, Appendix 1)."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from converter.kinds.base import Kind, Reading, must_be, refused
from converter.model import Raw
from converter.names import did_you_mean
from converter.wording import (
    Listing,
    Message,
    Wording,
)
from converter.wording.catalogue import Code

_REQUIRED_SYMBOLS = 3
_UNITS = "HKMG"
_BANDWIDTH = re.compile(r"H(?!000)[0-9]{3}|[1-9](?:[HKMG][0-9]{2}|[0-9][HKMG][0-9]|[0-9]{2}[HKMG])")
_QUANTITY = re.compile(r"([0-9]{1,4})(?:[.,]([0-9]{1,6}))? ?([HKMG])(?:HZ|Z)?([0-9]{0,4})")


@dataclass
class Emission(Kind):
    positions: Sequence[Sequence[str]]

    @property
    def allowed(self) -> Wording:
        return Message("three to five symbols of Appendix 1, such as F3E or G7WDT")

    def parse(self, typed: str, raw: Raw) -> Reading:
        if not typed.isascii() or not _REQUIRED_SYMBOLS <= len(typed) <= len(self.positions):
            return self.malformed(typed)
        text = typed.upper().ljust(len(self.positions), "-")
        for number, (symbol, symbols) in enumerate(zip(text, self.positions, strict=True), 1):
            if symbol not in symbols and not (symbol == "-" and number > _REQUIRED_SYMBOLS):
                reason = Message(
                    "symbol {number} must be {symbols}",
                    number=number,
                    symbols=Listing(symbols, "or"),
                )
                return refused(typed, Code.BAD_VALUE, reason)
        return Reading(text, text)


class Bandwidth(Kind):
    @property
    def allowed(self) -> Wording:
        return Message("three digits with H, K, M or G for the decimal point, such as 12K5 or 2M00")

    def parse(self, typed: str, raw: Raw) -> Reading:
        text = typed.upper()
        if _BANDWIDTH.fullmatch(text):
            return Reading(text, text)
        suggestion = None
        if match := _QUANTITY.fullmatch(text):
            whole, fraction, unit, after = match.groups("")
            code = bandwidth_code(hertz(f"{whole}{unit}{fraction or after}"))
            suggestion = code if _BANDWIDTH.fullmatch(code) else None
        return refused(typed, Code.BAD_VALUE, did_you_mean(must_be(self.allowed), suggestion))


@lru_cache(maxsize=1024)
def hertz(code: str) -> Decimal:
    unit = code.strip("0123456789")
    return Decimal(code.replace(unit, ".")).scaleb(3 * _UNITS.index(unit))


def bandwidth_code(bandwidth: Decimal) -> str:
    rounded = Context(prec=3, rounding=ROUND_HALF_UP).plus(bandwidth)
    unit = min(max(rounded.adjusted(), 0) // 3, len(_UNITS) - 1)
    return f"{rounded.scaleb(-3 * unit):.3f}".lstrip("0").replace(".", _UNITS[unit])[:4]
