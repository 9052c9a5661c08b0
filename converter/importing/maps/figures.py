"""Numbers and dates as registers print them, which depends on the country."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal

from converter.importing.maps.map_errors import advise_setting
from converter.kinds.base import MINUS_SIGNS, refusal
from converter.kinds.numbers import Number
from converter.kinds.times import Date
from converter.model import BadCell
from converter.wording import MapOption, Message, Typed, Wording
from converter.wording.catalogue import Code

DecimalMark = Literal[".", ","]
DateOrder = Literal["day-first", "month-first"]

_ANY_NUMBER, _DATE = Number(decimals=None), Date()
_OTHER_MARK: dict[str, DecimalMark] = {".": ",", ",": "."}
_PLAIN = re.compile(r"-?[0-9]{1,10}(?:\.[0-9]{1,9})?")
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_FRACTION = re.compile(r"[+-]?[0-9]*([.,])[0-9]+(?:[eE][+-]?[0-9]+)?")
_GROUPED = re.compile(
    r"[+-]?[1-9][0-9]{0,2}(?P<group>[., '\u2019\u00a0\u202f\u2009])[0-9]{3}"
    r"(?:(?P=group)[0-9]{3})*(?:(?!(?P=group))(?P<mark>[.,])[0-9]+)?"
)
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.])([0-9]{1,2})\2([0-9]{4})(.*)")


class CellError(Exception):
    """A cell gives no value. `cell` takes its place, and says why."""

    def __init__(self, cell: BadCell) -> None:
        super().__init__()
        self.cell = cell


def refuse(typed: str, reason: Wording, code: Code = Code.UNMAPPED_VALUE) -> CellError:
    return CellError(BadCell(refusal(shown(typed), reason), code))


def shown(typed: str) -> Wording:
    """What a message calls the content of a cell."""
    return Typed(typed) if typed else Message("empty")


def reads_either_way(typed: str) -> bool:
    """Whether it is like 1,234, which is a thousand times more in one country than in another."""
    return bool(_EITHER_WAY.fullmatch(_with_hyphen(typed)))


def is_plain(typed: str) -> bool:
    """Whether it means the same number in every country."""
    return bool(_PLAIN.fullmatch(typed)) and not _EITHER_WAY.fullmatch(typed)


def needs_mark(typed: str) -> bool:
    """Whether it may have thousands separators."""
    return bool(_GROUPED.fullmatch(_with_hyphen(typed)))


def marks_shown_by(texts: Iterable[str]) -> set[DecimalMark]:
    """The decimal marks that some of the texts can only be read with."""
    marks: set[str | None] = set()
    for text in map(_with_hyphen, texts):
        if reads_either_way(text):
            continue
        if match := _GROUPED.fullmatch(text):
            marks.add(match["mark"] or _OTHER_MARK.get(match["group"]))
        elif match := _FRACTION.fullmatch(text):
            marks.add(match[1])
    return {mark for mark in _OTHER_MARK.values() if mark in marks}


def mark_shown_by(texts: Iterable[str]) -> DecimalMark | None:
    """The decimal mark of a column, if some of its values show it and none contradicts them."""
    marks = marks_shown_by(texts)
    return marks.pop() if len(marks) == 1 else None


def with_decimal_point(typed: str, mark: DecimalMark | None) -> str:
    """A number without its thousands separators. What is no number stays as it is."""
    plain = _with_hyphen(typed)
    if match := _EITHER_WAY.fullmatch(plain):
        if mark is None:
            reason = Message(
                "that is {large} or about {small}: {remedy}",
                large=plain.replace(match[1], ""),
                small=plain[:-4],
                remedy=advise_setting("decimal", ".", ","),
            )
            raise refuse(typed, reason, Code.AMBIGUOUS_VALUE)
        if match[1] != mark:
            return plain.replace(match[1], "")
        return plain.replace(mark, ".").removesuffix(".000")
    if match := _GROUPED.fullmatch(plain):
        # With nothing but spaces or commas, it may as well be a list of numbers.
        if match["mark"] or match["group"] not in " ," or mark not in (None, match["group"]):
            return plain.replace(match["group"], "").replace(",", ".")
        reason = Message(
            "{remedy} if it is one number, or {split} if it is a list",
            remedy=advise_setting("decimal", ".", ","),
            split=MapOption("split"),
        )
        raise refuse(typed, reason, Code.AMBIGUOUS_VALUE)
    return plain.replace(",", ".") if _FRACTION.fullmatch(plain) else typed


def number_in(plain: str) -> Decimal:
    if _PLAIN.fullmatch(plain):
        return Decimal(plain)
    reading = _ANY_NUMBER.read(plain)
    if reading.value is None:
        assert reading.complaint
        raise CellError(BadCell(reading.complaint, reading.code or Code.BAD_VALUE))
    return Decimal(reading.text)


def has_year_last(typed: str) -> bool:
    return bool(_YEAR_LAST.fullmatch(typed))


def order_shown_by(typed: str) -> DateOrder | None:
    """The order of day and month, if the date can be read in only one."""
    match = _YEAR_LAST.fullmatch(typed)
    if not match or (int(match[1]) > 12) == (int(match[3]) > 12):
        return None
    return "day-first" if int(match[1]) > 12 else "month-first"


def year_first(typed: str, order: DateOrder | None) -> str:
    match = _YEAR_LAST.fullmatch(typed)
    if match and order:
        day, month = (match[1], match[3]) if order == "day-first" else (match[3], match[1])
        turned = f"{match[4]}-{month:0>2}-{day:0>2}{match[5]}"
        if _DATE.read(turned).value is None:
            reason = Message(
                'that is no date with {dates} = "{order}": correct the cell or the map',
                dates=MapOption("dates"),
                order=order,
            )
            raise refuse(typed, reason, Code.BAD_VALUE)
        return turned
    if match and _DATE.read(typed).code is Code.AMBIGUOUS_VALUE:
        remedy = advise_setting("dates", "day-first", "month-first")
        reason = Message("day and month are ambiguous: {remedy}", remedy=remedy)
        raise refuse(typed, reason, Code.AMBIGUOUS_VALUE)
    return typed


def _with_hyphen(typed: str) -> str:
    return typed if typed.isascii() else typed.translate(MINUS_SIGNS)
