"""A look-up of a draft: the values that come to it, and its faulty results."""

from typing import Any

from converter.formats.toml import SettingError
from converter.importing.maps.entries import UNSET, parse_recipe
from converter.importing.maps.key_paths import KeyPath
from converter.importing.maps.matching import ValueSet
from converter.importing.preview.results import LookUp
from converter.importing.preview.tables import KeptRows
from converter.importing.table.constants import check_constant
from converter.importing.table.extraction import Extractor
from converter.kinds.base import as_typed
from converter.wording import Argument

_CELLS_SHOWN = 200
_BEFORE_THE_LOOK_UP = ("from", "empty", "replace", "split", "part", "table")
_CALCULATIONS = frozenset({"plus", "minus", "crs"})


def look_up_of(path: KeyPath, entry: dict[str, Any], rows: KeptRows) -> LookUp:
    try:
        recipe = parse_recipe(path, {k: entry[k] for k in _BEFORE_THE_LOOK_UP if k in entry})
        parts = Extractor(recipe, rows.table).parts_in(rows.kept)
        texts = sorted(set(map(as_typed, parts)))
    except SettingError:  # The key shows that.
        return LookUp()
    listed = ValueSet(entry["table"])
    cells = [(text, listed.text_for(text, rows.table.options.decimal)) for text in texts]
    unlisted = [cell for cell in cells if cell[0] and cell[1] is None]
    results = {*entry["table"].values(), entry.get("otherwise", "")}
    faults = {result: _fault_in(result, path, entry, rows) for result in results}
    return LookUp(
        cells if len(cells) <= _CELLS_SHOWN else unlisted[:_CELLS_SHOWN],
        0 if "otherwise" in entry else len(unlisted),
        {result: fault for result, fault in faults.items() if fault},
    )


def _fault_in(result: str, path: KeyPath, entry: dict[str, Any], rows: KeptRows) -> Argument | None:
    """A result is checked as a constant is, so a mistake shows even if no early row has it."""
    if path.kind == "text" or entry.get("unit") == UNSET or not _CALCULATIONS.isdisjoint(entry):
        return None
    constant = {"from": result} | {k: entry[k] for k in ("unit", "decimals") if k in entry}
    try:
        check_constant(Extractor(parse_recipe(path, constant), rows.table), rows.table, None)
    except SettingError as error:
        return error.reason
    return None
