"""Lists or counts the notices that meet conditions."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import chain

from converter.changes.sketch import Sketch
from converter.errors import UsageError
from converter.findings import UNREADABLE_CODES
from converter.formats.source import File, Progress
from converter.formats.toml import SettingError
from converter.model import Category, Notice
from converter.operations.reading import ReadOptions, open_input
from converter.selection.columns import EVERY_KEY, SITE_KEYS, STATUS, Column, parse_column, site_of
from converter.selection.conditions import Where, as_texts, keys_of, parse_conditions, wrong_option
from converter.selection.filtering import meets, undecided_faults
from converter.selection.listing import COUNT, cell, counted
from converter.selection.results import Listed, Selection
from converter.validation.structure import without_emptiness
from converter.wording import Message, Option

_DEFAULT = ("t_adm_ref_id", "t_notice_type", "t_site_name", "t_freq_assgn", "t_pwr_dbw")
_FRAGMENT = "t_fragment"


def select(
    source: File,
    *,
    where: Where = (),
    columns: str | Iterable[str] | None = None,
    count_by: str | None = None,
    positions: bool = False,
    category: Category | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> Selection:
    """List the notices that meet all the conditions, or count them by the values of one key.

    The notices are not checked, so the source only has to be readable.
    """
    conditions = parse_conditions(where)
    if columns and count_by:
        message = Message(
            "Use either {columns} or {count_by}.",
            columns=Option("columns"),
            count_by=Option("count_by"),
        )
        raise UsageError(message)
    shown = (
        [_column("count_by", count_by)] if count_by else _columns(columns or (*_DEFAULT, _FRAGMENT))
    )
    keys = {key for one in shown for key in one.keys} | keys_of(conditions)
    keys.update(SITE_KEYS if positions else ())
    options = ReadOptions(False, category, encoding, progress)
    options.sketch = None if EVERY_KEY in keys else Sketch(keys)
    rows, numbers, sites, total = [], [], [], 0
    with open_input(source, options) as opened:
        head, tally = next(opened.records), opened.tally
        if head.stamp.is_of_a_register and not (columns or count_by):
            shown.append(parse_column(STATUS))
        for record in without_emptiness(chain([head], opened.records)):
            faults = [fault for fault in record.faults if fault.code in UNREADABLE_CODES]
            if isinstance(record, Notice) and not record.stray:
                total += 1
                if meets(record, conditions):
                    rows.append({column.name: cell(record, column) for column in shown})
                    numbers.append(record.number)
                    if positions:
                        sites.append(site_of(record))
                elif not faults:
                    unknown = undecided_faults(record, conditions)
                    faults = [replace(fault, override="warning") for fault in unknown]
            for fault in faults:
                tally.add(fault, record)
    names = [column.name for column in shown]
    # By default, the fragment is only shown to tell a List entry from its notification.
    if not (columns or count_by) and not _has_namesakes(rows):
        names.remove(_FRAGMENT)
        for row in rows:
            del row[_FRAGMENT]
    if count_by:
        rows, names = counted(names[0], (row[names[0]] for row in rows)), [*names, COUNT]
    return Selection(
        **vars(replace(tally.result(), notices=len(numbers))),
        columns=tuple(names),
        rows=tuple(rows),
        total=total,
        numbers=tuple(numbers),
        positions=tuple(sites),
    )


def _has_namesakes(rows: Iterable[Mapping[str, Listed]]) -> bool:
    """Whether an identifier is in more than one fragment."""
    entries = {(str(row["t_adm_ref_id"]), str(row[_FRAGMENT])) for row in rows}
    return len(entries) > len({identifier for identifier, _ in entries})


def _columns(given: str | Iterable[str]) -> list[Column]:
    names = [name for text in as_texts(given) for name in text.replace(",", " ").split()]
    columns = (_column("columns", name) for name in names or _DEFAULT)
    return list({column.name: column for column in columns}.values())


def _column(option: str, name: str) -> Column:
    try:
        return parse_column(name)
    except SettingError as error:
        raise wrong_option(option, name, error) from None
