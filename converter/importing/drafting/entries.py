"""The first entries of a map, once its notice type and its grouping are known."""

import re
from collections.abc import Iterable, Sequence

from converter.importing.drafting.description import Description, KeyDescription
from converter.importing.drafting.guessing import IDENTIFIER
from converter.importing.maps.entries import UNSET
from converter.importing.maps.matching import comparable

_NOTICE_TYPE = re.compile(r"\w\d\d")


def guess_entries(
    table: Description, notice_type: str, group_by: Sequence[str]
) -> dict[str, dict[str, str]]:
    """The entries by key path. `notice_type` is the text of the map's entry, which may be open."""
    wanted = notice_type.upper() if _NOTICE_TYPE.fullmatch(notice_type) else None
    keys = {k.path: k for k in table.keys if k.part == "notice" and wanted in (None, *k.types)}
    entries: dict[str, dict[str, str]] = {}
    for guessed in table.keys:
        # A G13 has on the notice what the other types have on an antenna.
        key = keys.get(guessed.path) or keys.get(guessed.path.rpartition("/")[2])
        if key and guessed.entry:
            unit = _first_unit(table, key, guessed.entry["from"])
            entries.setdefault(key.path, ({"unit": unit} if unit else {}) | guessed.entry)
    references = {column.heading: column.reference for column in table.columns}
    # The rows of one notice must agree in its identifier, which only these columns are sure to do.
    if group_by and all(heading in references for heading in group_by):
        entries[IDENTIFIER] = {"from": "/".join(references[heading] for heading in group_by)}
    return entries


def guess_join(ours: Iterable[str], theirs: Iterable[str]) -> dict[str, str]:
    """The first heading that both tables have."""
    by_spelling = {comparable(heading): heading for heading in theirs}
    shared = (heading for heading in ours if comparable(heading) in by_spelling)
    return next(({heading: by_spelling[comparable(heading)]} for heading in shared), {})


def _first_unit(table: Description, key: KeyDescription, source: str) -> str:
    for column in table.columns:
        if column.reference == source:
            return column.first_units.get(key.unit_group, "")
    return UNSET if "columns" in key.needs_unit else ""
