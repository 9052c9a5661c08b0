"""The sheets and their columns, which follow from the tables."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal

from converter.kinds.base import BLANKS
from converter.names import canonical_key, split_azimuth
from converter.specification.dictionary import standard_spellings
from converter.specification.forms import NOTICE_TYPES, Field, SectionTable, file_table, form_of
from converter.wording import Message, Sentences, Term, Uncapitalised, Wording

VERSION = 3

Path = tuple[str, ...]
"""The sections that lead to a key, below NOTICE."""

Need = Literal["required", "conditional", "optional", "structure", "own"]

HEAD, OTHER = "Head", "Other"
GUIDE, FINDINGS, LEDGER, LISTS = NOT_DATA = "Guide", "Findings", "Ledger", "Lists"

# The sections that each linked sheet holds, and the columns that number those on the way there.
_ANTENNA, _RECEIVER, _MOBILES = ("ANTENNA",), ("ANTENNA", "RX_STATION"), ("ANTENNA", "TX_STATION")
_LINKED: dict[str, tuple[tuple[Path, ...], tuple[str, ...]]] = {
    "Antennas": ((_ANTENNA, _RECEIVER, _MOBILES), ("antenna",)),
    "Stations": ((_RECEIVER, _MOBILES), ("antenna", "station")),
    "Points": (((*_RECEIVER, "POINT"),), ("antenna", "station", "point")),
    "Sectors": (((*_ANTENNA, "ROTATIONAL"),), ("antenna", "sector")),
    "Diagrams": (((*_ANTENNA, "ANT_DIAGR_H"), (*_ANTENNA, "ANT_DIAGR_V")), ("antenna",)),
}
_IN_NOTICE_ROW = ((), ("COORD",), _ANTENNA, _RECEIVER, _MOBILES, (*_ANTENNA, "ANT_HGT"))

LINKED_SHEETS = tuple(_LINKED)
DATA_SHEETS = (HEAD, *NOTICE_TYPES, *LINKED_SHEETS, OTHER)


@dataclass(frozen=True, eq=False)
class Column:
    key: str
    label: Wording
    tip: Wording
    need: Need = "structure"
    path: Path = ()
    field: Field | None = None
    """The column's key; None for a column that belongs to the layout and not to a notice."""

    @property
    def heading(self) -> str:
        return "/".join((*self.path, self.key))


@dataclass(frozen=True, eq=False)
class Layout:
    name: str
    columns: tuple[Column, ...]
    frozen_columns: int = 0
    indexes: tuple[str, ...] = ()
    depth: int = 0
    """The length of the path to the section that a row holds."""
    is_strict: bool = False
    """Whether the ranges apply to every row, so that Excel may refuse a value outside them."""
    former_order: tuple[Column, ...] = ()
    """The columns as layouts 1 and 2 had them, if that differs."""

    @cached_property
    def positions(self) -> dict[Path, dict[str, int]]:
        """The column of each key, counted from 0."""
        positions: dict[Path, dict[str, int]] = {}
        for position, column in enumerate(self.columns):
            if column.field:
                positions.setdefault(column.path, {})[column.key] = position
        return positions

    @cached_property
    def headings(self) -> dict[str, int]:
        return {column.heading: position for position, column in enumerate(self.columns)}


NUMBER = Column(
    "no",
    Message("Notice number"),
    Message(
        "The notice's place in the file, and its link to the other sheets. Leave it empty for "
        "a new notice, unless rows on other sheets need it."
    ),
)
CATEGORY = Column(
    "category",
    Message("Category"),
    Message(
        "{primary} or {secondary}; empty means {primary}. A secondary service omits what "
        "only GE06 needs.",
        primary="primary",
        secondary="secondary",
    ),
)
LAYOUT = Column(
    "layout",
    Message("Layout version"),
    Message("Tells ge06 how this workbook is laid out. Leave it."),
)
STAMP = Column(
    "stamp", Message("Stamp"), Message("Tells ge06 where this workbook came from. Leave it.")
)
STATUS = Column(
    "status",
    Message("Status in the register"),
    Message("The status of the notice when this workbook was made. It is never read back."),
)
CALCULATED = Column(
    "calculated_from",
    Message("Calculated from"),
    Message("Tells ge06 what it calculated in this row, and from what. Leave it."),
)
KEPT = Column(
    "kept_findings",
    Message("Earlier findings"),
    Message("Holds the findings that ge06 could not find again in this row. Leave it."),
)
CONFIRMATION, UNCONFIRMED = "checked", "not checked"
CHECKED = Column(
    "findings_checked",
    Message("Earlier findings checked?"),
    Message(
        "The sheet Findings lists what was found in this row. When you have checked all of it, "
        'choose "{word}".',
        word=CONFIRMATION,
    ),
)
CONTENTS = Column(
    "filled_columns",
    Message("Filled columns"),
    Message("Tells ge06 which columns had values. Leave it."),
)
ANTENNA_COUNT = Column(
    "antenna_count",
    Message("Number of antennas"),
    Message("The second and later antennas are on the sheet Antennas. This column is not read."),
)
DESCRIPTION = Column(
    "about_notice",
    Message("About the notice, to search and filter by"),
    Message("The type, site, frequency, class and operating agency. This column is not read."),
)
HIDDEN = (CALCULATED, KEPT, CONTENTS)
AIDS = {column.key: column for column in (*HIDDEN, CHECKED, ANTENNA_COUNT, DESCRIPTION)}
"""Only these exact headings are ours, since an older workbook may have similar own columns."""

_FIRST_SCREEN = (
    *("t_site_name", "t_zone_id", "t_freq_assgn"),
    *("ANTENNA/t_pwr_dbw", "ANTENNA/t_pwr_ant"),
)
_LINK = Column("no", NUMBER.label, Message("The number of the notice that this row belongs to."))
REMINDER = Column(
    "notice",
    Message("Identifier, for reference"),
    Message("Only a reminder; the number is the link."),
)
SECTION = Column(
    "section",
    Message("Section"),
    Message("Where the key is, such as NOTICE or NOTICE/ANTENNA[2]."),
)
KEY = Column(
    "key",
    Message("Key"),
    Message("The key's name. A row with no key only says that its section exists."),
)
VALUE = Column("value", Message("Value"), Message("Carried as typed."))

# The label of each column that numbers sections, and the question that its tip starts with.
_INDEXES = {
    "antenna": (Message("Antenna number"), Message("Which antenna, counted from 1.")),
    "station": (Message("Station number"), Message("Which station, counted from 1.")),
    "point": (Message("Point number"), Message("Which point, counted from 1.")),
    "sector": (Message("Sector number"), Message("Which sector, counted from 1.")),
}


@cache
def layout_of(name: str, *, with_status: bool = False) -> Layout:
    """The layout of a sheet. In a register's workbook, those of notices are `with_status`."""
    if name == HEAD:
        fields = [f for f in file_table("HEAD").fields.values() if not f.entry.get("computed")]
        return Layout(name, (*(_column(f, ()) for f in fields), LAYOUT, STAMP), is_strict=True)
    if name == OTHER:
        return Layout(name, (_LINK, REMINDER, SECTION, KEY, VALUE), 2)
    return _linked_layout(name) if name in _LINKED else _type_layout(name, with_status)


@cache
def linked_sheet_for(path: Path) -> str | None:
    """The sheet on which this section gets a row of its own."""
    for name, (paths, _) in _LINKED.items():
        if path in paths and len(path) == len(paths[0]):
            return name
    return None


def standard_heading(typed: str) -> str:
    """A heading in the spelling that the layouts have."""
    *path, key = (part.strip(BLANKS) for part in typed[:200].split("/"))
    names = [*(name.upper() for name in path), canonical_key(key)]
    return "/".join(standard_spellings().get(name, name) for name in names)


def _type_layout(name: str, with_status: bool) -> Layout:
    form = form_of(name)
    columns = _columns(form.table, _IN_NOTICE_ROW)
    identifier = next(column for column in columns if column.key == "t_adm_ref_id")
    targets = [column for column in columns if column.key.startswith("t_trg_")]
    rest = [column for column in columns if column is not identifier and column not in targets]
    others = [*([CATEGORY] if form.is_ge06 else []), *rest, *targets]
    first = [column for heading in _FIRST_SCREEN for column in rest if column.heading == heading]
    leading = [NUMBER, identifier, *([STATUS] if with_status else []), *first, ANTENNA_COUNT]
    ordered = (*leading, *(column for column in others if column not in first))
    former = (NUMBER, identifier, *others)
    return Layout(name, ordered, 2, is_strict=form.is_ge06, former_order=former)


def _linked_layout(name: str) -> Layout:
    paths, indexes = _LINKED[name]
    columns: dict[str, Column] = {}
    for notice_type in NOTICE_TYPES:
        for column in _columns(form_of(notice_type).table, paths, shared=True):
            columns.setdefault(column.heading, column)
    numbering = [
        _index_column(index, is_own=depth == len(paths[0]))
        for depth, index in enumerate(indexes, 1)
    ]
    ordered = sorted(columns.values(), key=lambda column: paths.index(column.path))
    leading = (_LINK, REMINDER, *numbering, DESCRIPTION)
    return Layout(name, (*leading, *ordered), 2, indexes, len(paths[0]))


def _index_column(index: str, *, is_own: bool) -> Column:
    label, which = _INDEXES[index]
    empty = Message("Empty means the next.") if is_own else Message("Empty means the first.")
    return Column(index, label, Sentences(which, empty))


def _columns(notice: SectionTable, paths: Iterable[Path], *, shared: bool = False) -> list[Column]:
    tables = dict(notice.walk())
    return [
        _column(field, path, tables[path], shared=shared)
        for path in paths
        if path in tables
        for field in tables[path].fields.values()
    ]


def _column(
    field: Field, path: Path, table: SectionTable | None = None, *, shared: bool = False
) -> Column:
    need = _need(field, table)
    if shared and need == "required" and path == _ANTENNA:
        need = "conditional"  # It depends on the type of the row's notice.
    return Column(field.name, _label(field, table), _tip(field), need, path, field)


def _label(field: Field, table: SectionTable | None) -> Wording:
    label: Wording = Term(field.entry["label"])
    if (azimuth := split_azimuth(field.name)[1]) is not None:
        label = Message("{label} {azimuth}°", label=label, azimuth=azimuth)
    if table and (prefix := table.entry.get("column_prefix")):
        label = Message("{part}: {label}", part=Term(prefix), label=Uncapitalised(label))
    if unit := field.entry.get("unit"):
        label = Message("{label} ({unit})", label=label, unit=unit)
    return label


def _tip(field: Field) -> Wording:
    tip: list[Wording] = [Term(field.entry["description"])]
    if "+" in field.marks or "C" in field.marks:
        condition = Uncapitalised(Term(field.entry["condition"]))
        tip.append(Message("Needed: {condition}", condition=condition))
    if field.repeats and field.is_prose:
        tip.append(Message("Give each its own line."))
    elif field.repeats:
        tip.append(Message("Separate several with commas."))
    return Sentences(*tip)


def _need(field: Field, table: SectionTable | None) -> Need:
    """Whether a key is needed in an ADD of a primary service, under either article."""
    marks = set(field.marks[:2])
    if marks == {"X"} and (table is None or table.marks[0] != "O"):
        return "required" if table is None or table.marks[0] == "X" else "conditional"
    return "optional" if marks <= {"O", "-"} else "conditional"
