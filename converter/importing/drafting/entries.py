"""The first entries of a map, once its notice type and its grouping are known."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from converter.importing.drafting.description import Description, KeyDescription
from converter.importing.drafting.guessing import IDENTIFIER, guess_references
from converter.importing.maps.entries import UNSET
from converter.importing.maps.map_file import TYPE

_NOTICE_TYPE = re.compile(r"\w\d\d")


Entries = Mapping[str, Mapping[str, Any]]
"""The entries of a map's `[notice]`, by key path."""


def only_type(notice: Entries) -> str | None:
    """The type of all the notices, if the map gives one."""
    entry = notice.get(TYPE, {})
    text = "" if "table" in entry else str(entry.get("from", ""))
    return text.upper() if _NOTICE_TYPE.fullmatch(text) else None


def homes_of_keys(table: Description, notice: Entries) -> dict[str, KeyDescription]:
    """For each path, the key that takes its values in the map's type.

    A G13 has on the notice what the other types have on an antenna.
    """
    wanted = only_type(notice)
    keys = {k.path: k for k in table.keys if k.part == "notice" and wanted in (None, *k.types)}
    homes = {}
    for path in (key.path for key in table.keys if key.part == "notice"):
        if (
            home := keys.get(path)
            or keys.get(path.removeprefix("ANTENNA/"))
            or keys.get(f"ANTENNA/{path}")
        ):
            homes[path] = home
    return homes


def guess_entries(
    table: Description, notice: Entries, group_by: Sequence[str]
) -> dict[str, dict[str, Any]]:
    """The guessed entries by key path, for a map that has these entries so far."""
    homes = homes_of_keys(table, notice)
    entries: dict[str, dict[str, Any]] = {}
    for guessed in table.keys:
        if guessed.entry and guessed.guess and (key := homes.get(guessed.path)):
            entries.setdefault(key.path, with_first_unit(table, key, guessed.entry))
    for path, code in guess_references(dict(_references_named(table, notice))).items():
        if path in homes:
            entries.setdefault(path, {"from": code})
    references = {column.heading: column.reference for column in table.columns}
    # The rows of one notice must agree in its identifier, which only these columns are sure to do.
    if group_by and all(heading in references for heading in group_by):
        entries[IDENTIFIER] = {"from": "/".join(references[heading] for heading in group_by)}
    return entries


def with_first_unit(
    table: Description, key: KeyDescription, entry: Mapping[str, Any]
) -> dict[str, Any]:
    """A guessed entry with its unit, which is "?" if the user must choose it."""
    found = (
        c.first_units.get(key.unit_group) for c in table.columns if c.reference == entry["from"]
    )
    unit = next(found, UNSET if "columns" in key.needs_unit else None)
    return {**entry, "unit": entry.get("unit", unit)} if unit else dict(entry)


def _references_named(table: Description, notice: Entries) -> Iterator[tuple[str, str | None]]:
    """The reference antenna of each key's column, unless the map adds a number to its values."""
    named = {column.reference: column.reference_antenna for column in table.columns}
    for path, entry in notice.items():
        is_changed = any("{" not in str(entry.get(name, "{")) for name in ("plus", "minus"))
        yield path, None if is_changed else named.get(str(entry.get("from")))
