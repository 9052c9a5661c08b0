"""Sizes above which a file is refused, so that a damaged one cannot exhaust the machine."""

from converter.errors import Ge06Error
from converter.wording import (
    Argument,
    Count,
    Message,
    Wording,
)

LINE_LENGTH = 1_000_000
NESTING_DEPTH = 20
VALUES_IN_NOTICE = 50_000
XML_VALUE_BYTES = 10_000_000  # libxml2's own.
XML_ELEMENT_BYTES = 16_000_000
UNPACKED_WORKBOOK_BYTES = 1_500_000_000
SHEET_CELLS = 20_000_000
SPARSE_SHEET_CELLS = 4_000_000
TOML_BYTES = 10_000_000
TABLE_COLUMNS = 2_000
ROWS_IN_GROUP = 500
VALUES_IN_LIST = 1_000

# Excel's own limits.
SHEET_ROWS = 1_048_576
CELL_LENGTH = 32_767
CELL_LINE_BREAKS = 253


def exceeded(where: Argument, what: Wording, limit: int, remedy: Wording) -> Ge06Error:
    """`what` names the quantity, and `remedy` is a sentence without its full stop."""
    return Ge06Error(
        Message(
            "{where}: {what} is above the limit of {limit}. {remedy}.",
            where=where,
            what=what,
            limit=Count(limit),
            remedy=remedy,
        )
    )


def check_shape(where: str, *, depth: int = 0, values: int = 0) -> None:
    """Refuse a notice that is nested too deeply or holds too much."""
    if depth > NESTING_DEPTH:
        raise exceeded(
            where, Message("the nesting of sections"), NESTING_DEPTH, _look_for_end_tag()
        )
    if values > VALUES_IN_NOTICE:
        what = Message("the number of values in one notice")
        raise exceeded(where, what, VALUES_IN_NOTICE, _look_for_end_tag())


def _look_for_end_tag() -> Message:
    return Message("Look for a missing end tag")
