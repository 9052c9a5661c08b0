"""What the trial of an unfinished map shows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from converter.findings import Finding
from converter.importing.drafting.description import ColumnDescription
from converter.wording import Argument


@dataclass(frozen=True)
class SettingFault:
    part: str | None
    """The part of the map. `source.rows` stands for the settings that choose and group rows."""
    key: str | None
    reason: Argument


@dataclass(frozen=True)
class FirstNotice:
    values: Mapping[str, str]
    """The values by key path. A second antenna is `ANTENNA[2]/`."""
    findings: Sequence[Finding]
    sections: Sequence[str | None]
    """For each finding, the path of its section as in `ANTENNA/`, if that is known."""


@dataclass(frozen=True)
class FirstNotices:
    head: Mapping[str, str]
    notices: Sequence[FirstNotice]
    findings: Sequence[Finding]
    """The findings about the table as a whole."""


@dataclass(frozen=True)
class LookUp:
    cells: Sequence[tuple[str, str | None]] = ()
    """The values that come to the look-up, each with the text under which it is listed."""
    unlisted: int = 0
    faults: Mapping[str, Argument] = field(default_factory=dict)


@dataclass(frozen=True)
class KeyFinding:
    severity: str
    code: str
    identifier: str | None
    message: Argument


@dataclass
class KeyPreview:
    examples: Sequence[str] = ()
    fault: Argument | None = None
    """What is wrong with the map's entry."""
    finding: KeyFinding | None = None
    """What is wrong with what some rows give."""
    look_up: LookUp | None = None
    crs_look_up: LookUp | None = None


@dataclass(frozen=True)
class FilterValues:
    values: Sequence[str]
    unmet: Sequence[tuple[str, int]]
    """The values that the map has not met, each with the number of rows that it leaves out."""


@dataclass(frozen=True)
class TableOutline:
    headings: Sequence[str] = ()
    sheets: Sequence[str] = ()
    header_row: int | None = None
    on: Mapping[str, str] = field(default_factory=dict)
    """The guessed columns of a join with the main table."""
    renamed: str | None = None
    """The file that has the join's columns, if the file that it names is not there."""


@dataclass(frozen=True)
class TablePreview:
    sheet: str | None
    sheets: Sequence[str]
    rival_sheets: Sequence[str]
    """The sheets that fit equally well, if there are several. Only the user can choose."""
    description: Argument
    header_row: int
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    warnings: Sequence[Argument]
    columns: Sequence[ColumnDescription]
    dates: str | None
    group_by: Sequence[str]
    guesses: Mapping[str, Mapping[str, Any]]
    """The guessed entries for the map's notice type, by key path."""


@dataclass(frozen=True)
class RowsPreview:
    count: int
    tried: int
    account: Sequence[Argument]
    warnings: Sequence[Argument]


@dataclass(frozen=True)
class Shortcut:
    words: Argument
    entries: Mapping[str, Mapping[str, Any]]


@dataclass(frozen=True)
class Advice:
    """Each key is named by `part/path`."""

    needed: Sequence[str]
    shortcuts: Mapping[str, Shortcut]
    moves: Mapping[str, str]
    """The entries whose key has another path in the map's notice type, with that path."""
    unitless: Sequence[str]
    """The entries whose unit must be removed, since it follows from their grid."""


@dataclass(frozen=True)
class Trial:
    table: TablePreview
    rows: RowsPreview | None
    filters: Mapping[str, FilterValues] | None
    keys: Mapping[str, KeyPreview]
    """The keys by `part/path`."""
    advice: Advice
    faults: Sequence[SettingFault]
    files: Mapping[str, TableOutline]
    joins: Mapping[str, TableOutline]
