"""Guesses which columns give which key, from their headings and their values."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from converter.importing.drafting.candidates import EVIDENCE, RULES, ranked, stated_unit
from converter.importing.drafting.columns import Guess, SeenColumn
from converter.importing.drafting.frequencies import guess_frequency, unit_by_values
from converter.importing.drafting.positions import guess_position
from converter.importing.maps import units
from converter.importing.maps.dates import SERIAL
from converter.importing.maps.key_paths import KeyPath, notice_paths
from converter.importing.maps.recipes import FREQUENCY
from converter.importing.maps.templates import reference_to
from converter.importing.maps.vocabulary import meanings_of, reference_in, words_of
from converter.importing.table.azimuths import azimuth_runs
from converter.names import AZIMUTHS, azimuth_key

IDENTIFIER = "t_adm_ref_id"
RADIATED, FED, GAIN = (f"ANTENNA/{key}" for key in ("t_pwr_dbw", "t_pwr_ant", "t_gain_max"))
POWER_REFERENCE, GAIN_REFERENCE = "ANTENNA/t_pwr_eiv", "ANTENNA/t_gain_type"

_POLARISATION, _EMISSION, _BANDWIDTH = "ANTENNA/t_polar", "t_emi_cls", "t_bdwdth_cde"
_GUESSED_APART = (IDENTIFIER, "t_long", "t_lat")


def guess_columns(columns: Sequence[SeenColumn]) -> dict[str, Guess]:
    """The guess for each key but the identifier. A column serves one key, and a tie is no guess."""
    headings = Counter(column.heading for column in columns)
    in_runs = {column for run in _runs(columns) for column in run}
    usable = [c for c in columns if headings[c.heading] == 1 and c not in in_runs]
    guesses = guess_position(usable)
    free = [c for c in usable if not any(c in guess.columns for guess in guesses.values())]
    for name in (name for name in RULES if name not in _GUESSED_APART):
        path, ranks = notice_paths()[name], ranked(free, name)
        if ranks and (column := _one_of(ranks[0], path)):
            guesses[name] = Guess((column,), _unit(column, path, usable))
        free = [column for column in free if not ranks or column not in ranks[0]]
    if FREQUENCY not in guesses and not ranked(usable, FREQUENCY):
        guesses |= guess_frequency(free)
    guesses |= _of_designators(usable, guesses)
    _follow_references(guesses, usable)
    for column in usable:
        if column.own_key and column.own_key != IDENTIFIER:
            guesses.setdefault(column.own_key, Guess((column,)))
    return guesses | dict(_by_azimuth(columns, guesses.get(_POLARISATION)))


def reference_of(column: SeenColumn) -> str | None:
    return column.stated_reference or reference_in(column.title)


def guess_references(named: Mapping[str, str | None]) -> dict[str, str]:
    """The codes of the reference antennas, given the one that each key's column names.

    If only one code is given, it holds for the power and the gain, so each gets its own.
    """
    if "I" not in (named.get(RADIATED), named.get(GAIN)):
        return {}
    codes = {POWER_REFERENCE: "I" if named[RADIATED] == "I" else "E"} if RADIATED in named else {}
    return codes | ({GAIN_REFERENCE: code} if (code := named.get(GAIN)) else {})


def likeliest_code_page(titles: Sequence[str]) -> str:
    """The one in which headings that were read as Windows-1252 have the most known letters."""

    def known_in(code_page: str) -> int:
        read = (title.encode("cp1252", "ignore").decode(code_page, "ignore") for title in titles)
        return sum(len(word.text) for title in read for word in words_of(title) if word.meanings)

    code_pages: list[str] = EVIDENCE["code_pages"]
    return max(code_pages, key=known_in)


def _one_of(columns: list[SeenColumn], path: KeyPath) -> SeenColumn | None:
    """Of equally likely columns, the first if they are one quantity, as ERP [dBW] and [kW] are."""
    named = [stated_unit(column, path) for column in columns]
    if path.key == "t_gain_max":
        named = [reference_in(column.title) for column in columns]
    if len(set(named)) == len(columns):
        return next((c for c, unit in zip(columns, named, strict=True) if unit), columns[0])
    return columns[0] if all(column.texts == columns[0].texts for column in columns) else None


def _unit(column: SeenColumn, path: KeyPath, columns: Sequence[SeenColumn]) -> dict[str, Any]:
    unit = stated_unit(column, path)
    if not unit and units.units_of(path):
        beside = (c for c in _about(column, columns) if c.mostly(lambda t: _is_unit(t, path)))
        unit = next((reference_to(other.heading) for other in beside), None)
    unit = unit or shown_unit(column, path)
    return {"unit": unit} if unit else {}


def shown_unit(column: SeenColumn, path: KeyPath) -> str | None:
    """The unit that follows from the values of a column."""
    if units.DESIGNATOR in units.units_of(path) and column.holds_designators:
        return units.DESIGNATOR
    if path.kind == "date" and column.holds_day_counts:
        return SERIAL
    return unit_by_values(column.numbers) if path.kind == "frequency" else None


def _is_unit(text: str, path: KeyPath) -> bool:
    return units.unit_named(text, path) is not None


def _about(column: SeenColumn, columns: Sequence[SeenColumn]) -> Iterator[SeenColumn]:
    """The columns that may say more of this one: EIRP_Unit for EIRP, or a Unit that follows it."""
    own = column.meanings - {"filler"}
    for before, other in zip([None, *columns], columns, strict=False):
        subject = other.meanings - {"filler", "unit", "kind", "code", "identifier"}
        is_named = subject and subject <= own and other.meanings & {"unit", "kind", "identifier"}
        if other is not column and (is_named or (before is column and subject <= own | {"power"})):
            yield other


def _of_designators(columns: Sequence[SeenColumn], guesses: dict[str, Guess]) -> dict[str, Guess]:
    """A column such as 16K0F3E gives the class and the bandwidth, whatever its heading is."""
    named = [guesses[name].columns[0] for name in (_EMISSION, _BANDWIDTH) if name in guesses]
    found = [column for column in named if column.holds_designators][:1] or [
        column for column in columns if column.holds_designators and not column.is_of_far_end
    ]
    if len(found) != 1:
        return {}
    guess = Guess((found[0],), {"unit": units.DESIGNATOR})
    has_own_width = _BANDWIDTH in guesses and "unit" in guesses[_BANDWIDTH].settings
    return {_EMISSION: guess} if has_own_width else {_EMISSION: guess, _BANDWIDTH: guess}


def _follow_references(guesses: dict[str, Guess], columns: Sequence[SeenColumn]) -> None:
    """Follow a column that gives the reference antenna of another. If that varies, give up."""
    for name in [name for name in (RADIATED, FED, GAIN) if name in guesses]:
        [column] = guesses[name].columns
        for other in _about(column, columns):
            stated = {reference_in(text) for text in other.sample}
            if stated - {None}:
                guess = guesses.pop(name)
                if len(stated) == 1:
                    column.stated_reference = stated.pop()
                    guesses.setdefault(RADIATED if name == FED else name, guess)
                break


def _runs(columns: Sequence[SeenColumn]) -> list[Sequence[SeenColumn]]:
    starts = azimuth_runs([column.title for column in columns])
    return [columns[start : start + len(AZIMUTHS)] for start in starts]


def _by_azimuth(
    columns: Sequence[SeenColumn], polarisation: Guess | None
) -> Iterator[tuple[str, Guess]]:
    for run in _runs(columns):
        for section, stem in _homes_of(run, polarisation):
            for azimuth, column in zip(AZIMUTHS, run, strict=True):
                name = f"ANTENNA/{section}/{azimuth_key(stem, azimuth)}"
                unit = stated_unit(column, notice_paths()[name])
                yield name, Guess((column,), {"unit": unit} if unit else {})


def _homes_of(run: Sequence[SeenColumn], polarisation: Guess | None) -> list[tuple[str, str]]:
    """The sections and key of 36 columns. Of two diagrams, each row's polarisation picks one."""
    _, high = notice_paths()["ANTENNA/ANT_DIAGR_H/t_attn@azm000"].model.entry["range"]
    numbers = [number for column in run for number in column.numbers]
    meanings = meanings_of(run[0].title)
    if meanings & {"gain", "power", "erp", "eirp"}:  # That is the opposite of an attenuation.
        return []
    is_height = "effective" in meanings or meanings & {"height", "horizontal"} == {"height"}
    if is_height or any(abs(number) > high for number in numbers):
        return [("ANT_HGT", "t_eff_hgt")]
    shown = {side[0].upper() for side in meanings & {"horizontal", "vertical"}}
    if not shown and polarisation:
        shown = {text[0].upper() for text in polarisation.columns[0].counts}
    letters = shown if shown in ({"H"}, {"V"}) else ("H", "V")
    return [(f"ANT_DIAGR_{letter}", "t_attn") for letter in letters]
