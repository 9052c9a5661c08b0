"""What a draft still needs, and the entries that would complete or correct it."""

from collections.abc import Iterator, Mapping
from typing import Any

from converter.formats.toml import SettingError
from converter.importing.drafting.description import Description, KeyDescription
from converter.importing.drafting.entries import Entries, homes_of_keys, only_type
from converter.importing.drafting.guessing import FED, RADIATED
from converter.importing.maps.key_paths import HEAD
from converter.importing.maps.reference_systems import reference_system
from converter.importing.preview.results import Advice, KeyPreview, Shortcut
from converter.wording import Message
from converter.wording.catalogue import Code

# The questions fill these, from the terrain or for a whole class of station.
_FILLED_LATER = ("t_site_alt", "t_system_type", "t_pwr_dens", "t_eff_hgt")
_AZIMUTH, _DIRECTIVITY = "ANTENNA/t_azm_max_e", "ANTENNA/t_ant_dir"
_READING = ("from", "empty", "replace", "split", "part")
"""The keys of an entry that decide whether a cell gives a value."""


def advise(table: Description, notice: Entries, keys: Mapping[str, KeyPreview]) -> Advice:
    codes = {name: key.finding.code for name, key in keys.items() if key.finding}
    homes = homes_of_keys(table, notice)
    return Advice(
        [f"{key.part}/{key.path}" for key in table.keys if _is_needed(key, notice, codes)],
        {f"notice/{path}": shortcut for path, shortcut in _shortcuts(notice, codes)},
        {
            f"notice/{path}": f"notice/{homes[path].path}"
            for path in notice
            if path in homes and homes[path].path not in notice
        },
        [f"notice/{path}" for path, entry in notice.items() if "unit" in entry and _is_grid(entry)],
    )


def _is_needed(key: KeyDescription, notice: Entries, codes: Mapping[str, str]) -> bool:
    if key.part == "head":
        return HEAD in key.required
    wanted = only_type(notice)
    if key.path.rpartition("/")[2].startswith(_FILLED_LATER) or wanted not in (None, *key.types):
        return False
    if key.path == RADIATED and wanted not in key.required:  # The forms need one of the two.
        return FED not in notice
    is_required = wanted in key.required if wanted else key.required == key.types
    return is_required or codes.get(f"notice/{key.path}") == Code.MISSING.slug


def _shortcuts(notice: Entries, codes: Mapping[str, str]) -> Iterator[tuple[str, Shortcut]]:
    """The usual entries that would take several controls, each at the key that offers it."""
    if "t_op_hh_fr" not in notice and "t_op_hh_to" not in notice:
        hours = {"notice/t_op_hh_fr": {"from": "0000"}, "notice/t_op_hh_to": {"from": "2400"}}
        yield "t_op_hh_fr", Shortcut(Message("All day"), hours)
    azimuth = notice.get(_AZIMUTH, {})
    if _DIRECTIVITY not in notice and "{" in str(azimuth.get("from")):
        entry = {name: azimuth[name] for name in _READING if name in azimuth}
        entry |= {"table": {"": "ND"}, "otherwise": "D"}
        words = Message("Directional where there is an azimuth")
        yield _DIRECTIVITY, Shortcut(words, {f"notice/{_DIRECTIVITY}": entry})
    for path, pair in (pairs := _positions(notice)).items():
        names = (f"notice/{one}" for one in pair)
        if Code.OUTSIDE_AREA.slug in map(codes.get, names):
            alike = (p for p in pairs.values() if _sources(notice, p) == _sources(notice, pair))
            entries = {
                f"notice/{one}": notice[other]
                for both in alike
                for one, other in (both, both[::-1])
            }
            yield path, Shortcut(Message("Swap longitude and latitude"), entries)


def _positions(notice: Entries) -> dict[str, tuple[str, str]]:
    """The paths of each longitude and its latitude, by the former."""
    pairs = ((p, p.removesuffix("t_long") + "t_lat") for p in notice if p.endswith("t_long"))
    return {pair[0]: pair for pair in pairs if pair[1] in notice}


def _sources(notice: Entries, pair: tuple[str, str]) -> list[object]:
    return [notice[path].get("from") for path in pair]


def _is_grid(entry: Mapping[str, Any]) -> bool:
    """Whether its coordinates are east and north in a grid, which has its own unit."""
    crs = entry.get("crs")
    codes = list(crs.get("table", {}).values()) if isinstance(crs, dict) else [crs] * bool(crs)
    try:
        return bool(codes) and all(reference_system(str(code)).is_projected for code in codes)
    except SettingError:
        return False
