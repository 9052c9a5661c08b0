"""The entries of `fields.toml`, and the kind of value that each describes."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import cache
from typing import Any

from converter.kinds.base import Kind
from converter.kinds.choices import Choice
from converter.kinds.coordinates import Angle
from converter.kinds.emissions import Bandwidth, Emission
from converter.kinds.numbers import Number
from converter.kinds.text import Boolean, Symbol, Text
from converter.kinds.times import Date, Hours
from converter.specification import code_lists
from converter.specification.agreement import BANDS
from converter.specification.files import read_toml
from converter.wording import (
    Command,
    Message,
    Term,
)

Entry = Mapping[str, Any]

_INHERITED = ("kind", "unit", "decimals", "signed", "range", "length", "list", "codes", "spaced")


@cache
def entries() -> dict[str, Entry]:
    """Every key and section by name, with each `like` filled in."""
    complete: dict[str, Entry] = {}
    for name, own in read_toml("fields").items():
        model = complete[own["like"]] if "like" in own else {}
        complete[name] = {k: v for k, v in model.items() if k in _INHERITED} | own
    return complete


def other_spellings(name: str) -> list[str]:
    entry = entries()[name]
    spellings = [entry[role] for role in ("circular_spelling", "misprint") if role in entry]
    return [*spellings, *entry.get("also_read", ())]


@cache
def standard_spellings() -> dict[str, str]:
    """The Bureau's spelling of each name that is also written in another way."""
    return {other: name for name in entries() for other in other_spellings(name)}


@cache
def circular_spellings() -> dict[str, str]:
    return {n: e["circular_spelling"] for n, e in entries().items() if "circular_spelling" in e}


@cache
def kind_of(key: str, codes: tuple[str, ...] | None = None, *, lenient: bool = False) -> Kind:
    """The kind of a key, limited to `codes`. A lenient one has no G range and does not round."""
    entry = entries()[key]
    bounds = None if lenient else entry.get("range")
    match entry["kind"]:
        case "number" | "frequency":
            return _number(entry, lenient=lenient)
        case "longitude" | "latitude":
            return Angle(entry["kind"] == "longitude", bounds and tuple(bounds), lenient)
        case "hours":
            return Hours(*bounds or ())
        case "code":
            return _choice(key, entry, codes, lenient=lenient)
        case "area":
            return _area(lenient=lenient, spaced=entry.get("spaced", False))
        case "text":
            return Text(entry.get("length"))
        case "symbol":
            return Symbol(entry["length"], entry.get("padded", False))
        case "emission":
            return Emission(code_lists.emission_symbols())
    plain: dict[str, Kind] = {"date": Date(), "boolean": Boolean(), "bandwidth": Bandwidth()}
    return plain[entry["kind"]]


def _number(entry: Entry, *, lenient: bool) -> Number:
    is_frequency = entry["kind"] == "frequency"
    ranges = [band[:2] for band in BANDS] if is_frequency else filter(None, [entry.get("range")])
    decimals = entry.get("decimals", 0)
    return Number(
        decimals=decimals if entry.get("rounded", True) and not lenient else None,
        shown=0 if is_frequency else decimals,
        signed=entry.get("signed", False),
        ranges=() if lenient else tuple((Decimal(low), Decimal(high)) for low, high in ranges),
        unit=entry.get("unit", ""),
    )


def _choice(key: str, entry: Entry, codes: Sequence[str] | None, *, lenient: bool) -> Choice:
    known = code_lists.meanings(entry["list"]) if "list" in entry else entry.get("codes", {})
    meanings = {code: known.get(code, "") for code in codes or known}
    renamed = read_toml("t_notices")["renamed"].get(key, {})
    synonyms = {old: new for old, new in renamed.items() if new in meanings}
    replaced = entry.get("replaced", {}) | synonyms
    elsewhere = Message("a code that {explain} lists", explain=Command("explain", key))
    return Choice(
        meanings,
        lenient,
        synonyms if lenient else {},
        advice={
            old: Message("write {code} in its place", code=new) for old, new in replaced.items()
        },
        summary=elsewhere if len(meanings) > 20 else None,
    )


@cache
def _area(*, lenient: bool, spaced: bool) -> Choice:
    meanings, advice = {}, {}
    for symbol, area in code_lists.areas().items():
        if area.is_historic:
            advice[symbol] = Message(
                "the symbol of {area} is no longer valid", area=Term(area.name)
            )
        else:
            meanings[symbol] = area.name
            for mistake in (area.iso_code, area.name.upper()):
                advice[mistake] = Message(
                    "did you mean {symbol}, {area}?", symbol=symbol, area=Term(area.name)
                )
    return Choice(
        meanings,
        lenient,
        advice=advice,
        summary=Message("an ITU symbol such as SUI or F"),
        spaced=spaced,
    )
