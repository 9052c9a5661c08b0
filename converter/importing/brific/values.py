"""How the database stores each kind of value."""

import re
import struct
from functools import cache

from converter.importing.brific.database import DatabaseRow, DatabaseValue
from converter.kinds.text import Boolean
from converter.specification.dictionary import entries
from converter.specification.files import read_toml

FACTS = read_toml("brific")

_WHOLE = re.compile(r"([+-]?)([0-9]{1,7})(?:\.0*)?")
_LONG_FRACTION = re.compile(r"[+-]?(?=[0-9.]{12})[0-9]{1,9}\.[0-9]+(?:e-[0-9]+)?")
_TIMESTAMP = re.compile(r"([0-9]{4}-[0-9]{2}-[0-9]{2})[ T][0-9:.]+")
_SINGLE_DIGITS = 9


@cache
def keys_by_column() -> dict[str, str]:
    keys = (key for key, entry in entries().items() if "kind" in entry)
    return {FACTS["columns"].get(key, key.removeprefix("t_")): key for key in keys}


def values_in(row: DatabaseRow) -> dict[str, str]:
    """The text of each key that the row has a value for."""
    keys = keys_by_column()
    texts = ((keys[name], _text(keys[name], row[name])) for name in row if name in keys)
    return {key: text for key, text in texts if text}


def _text(key: str, stored: DatabaseValue) -> str:
    text = f"{stored:.15g}" if isinstance(stored, float) else str(stored)
    match entries()[key]["kind"]:
        case "boolean":
            # The database has FALSE wherever the notice had nothing. Access stores TRUE as -1.
            reading = Boolean().read(text.removeprefix("-"))
            return "" if reading.value is False else reading.text
        case "longitude" if match := _WHOLE.fullmatch(text):
            return f"{match[1] or '+'}{match[2]:0>7}"
        case "latitude" if match := _WHOLE.fullmatch(text):
            return f"{match[1] or '+'}{match[2]:0>6}"
        case "date" if match := _TIMESTAMP.fullmatch(text):
            return match[1]
        case "hours" if match := _WHOLE.fullmatch(text):
            return f"{match[1]}{match[2]:0>4}"
        case "number" | "frequency" if _LONG_FRACTION.fullmatch(text):
            return _without_noise(text)
    return text


def _without_noise(text: str) -> str:
    """Turn 20.2999992370605, as a column of single precision has it, back into 20.3."""
    number = float(text)
    single = _single(number)
    if abs(single - number) <= abs(number) * 1e-14:
        for digits in range(1, _SINGLE_DIGITS + 1):
            if _single(short := float(f"{number:.{digits}g}")) == single:
                return f"{short:.15g}"
    return text


def _single(number: float) -> float:
    return float(struct.unpack("f", struct.pack("f", number))[0])
