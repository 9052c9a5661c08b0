"""The sheets and their columns, which follow from the tables."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal

from converter.names import split_azimuth
from converter.specification.forms import NOTICE_TYPES, Field, SectionTable, file_table, form_of

VERSION = 1

Path = tuple[str, ...]
"""The sections that lead to a key, below NOTICE."""

Need = Literal["required", "conditional", "optional", "structure"]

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
    label: str
    tip: str
    need: Need = "structure"
    path: Path = ()
    field: Field | None = None
    """None for a column that is part of the layout and not of a notice."""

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
    """The length of the path to the section that a row stands for."""
    is_strict: bool = False
    """Its ranges hold for every row, so Excel may refuse a value outside them."""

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
    "Notice number",
    "The notice's place in the file, and its link to the other sheets. Leave it empty for a new "
    "notice, unless rows on other sheets need it.",
)
CATEGORY = Column(
    "category",
    "Category",
    "primary or secondary; empty means primary. A secondary service omits what only GE06 needs.",
)
LAYOUT = Column("layout", "Layout version", "Tells ge06 how this workbook is laid out. Leave it.")
_LINK = Column("no", "Notice number", "The number of the notice that this row belongs to.")
REMINDER = Column("notice", "Identifier, for reference", "Only a reminder; the number is the link.")
SECTION = Column("section", "Section", "Where the key stands, such as NOTICE or NOTICE/ANTENNA[2].")
KEY = Column("key", "Key", "The key's name. A row with no key only says that its section exists.")
VALUE = Column("value", "Value", "Carried as typed.")


@cache
def layout_of(name: str) -> Layout:
    if name == HEAD:
        fields = [f for f in file_table("HEAD").fields.values() if not f.entry.get("computed")]
        return Layout(name, (*(_column(f, ()) for f in fields), LAYOUT), is_strict=True)
    if name == OTHER:
        return Layout(name, (_LINK, REMINDER, SECTION, KEY, VALUE), 2)
    return _linked_layout(name) if name in _LINKED else _type_layout(name)


@cache
def linked_sheet_for(path: Path) -> str | None:
    """The sheet on which this section gets a row of its own."""
    for name, (paths, _) in _LINKED.items():
        if path in paths and len(path) == len(paths[0]):
            return name
    return None


def _type_layout(name: str) -> Layout:
    form = form_of(name)
    columns = _columns(form.table, _IN_NOTICE_ROW)
    identifier = next(column for column in columns if column.key == "t_adm_ref_id")
    targets = [column for column in columns if column.key.startswith("t_trg_")]
    rest = [column for column in columns if column is not identifier and column not in targets]
    leading = (NUMBER, identifier, CATEGORY) if form.is_ge06 else (NUMBER, identifier)
    return Layout(name, (*leading, *rest, *targets), 2, is_strict=form.is_ge06)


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
    return Layout(name, (_LINK, REMINDER, *numbering, *ordered), 2, indexes, len(paths[0]))


def _index_column(index: str, *, is_own: bool) -> Column:
    tip = f"Which {index}, counted from 1. Empty means the {'next' if is_own else 'first'}."
    return Column(index, f"{index.title()} number", tip)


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
    label, azimuth = field.label, split_azimuth(field.name)[1]
    if azimuth is not None:
        label = f"{label} {azimuth}°"
    if table and (prefix := table.entry.get("column_prefix")):
        label = f"{prefix}: {label[0].lower()}{label[1:]}"
    if unit := field.entry.get("unit"):
        label = f"{label} ({unit})"
    need = _need(field, table)
    if shared and need == "required" and path == _ANTENNA:
        need = "conditional"  # It depends on the type of the row's notice.
    tip = [field.entry["description"]]
    if "+" in field.marks or "C" in field.marks:
        tip.append(f"Needed: {field.condition}")
    if field.repeats:
        tip.append("Give each its own line." if field.is_prose else "Separate several with commas.")
    return Column(field.name, label, " ".join(tip), need, path, field)


def _need(field: Field, table: SectionTable | None) -> Need:
    """For an ADD of a primary service, under either article."""
    marks = set(field.marks[:2])
    if marks == {"X"} and (table is None or table.marks[0] != "O"):
        return "required" if table is None or table.marks[0] == "X" else "conditional"
    return "optional" if marks <= {"O", "-"} else "conditional"
