"""What someone who is about to write a map needs to know of the table and of the keys."""

from dataclasses import dataclass
from itertools import islice
from typing import Literal

from converter.importing.drafting.guessing import guess_columns
from converter.importing.maps.key_paths import HEAD, KeyPath, head_paths, notice_paths
from converter.importing.maps.units import units_of
from converter.importing.table.rows import Table
from converter.kinds.base import as_typed
from converter.kinds.choices import Choice
from converter.names import split_azimuth
from converter.specification.forms import AnnexColumn, Field, form_of
from converter.wording import Term, say

_ROWS_SHOWN = 10


@dataclass(frozen=True)
class KeyDescription:
    part: Literal["head", "notice"]
    path: str
    label: str
    description: str
    allowed: str
    types: list[str]
    """The notice types that have it; none for a key of the head."""
    required: list[str]
    """The types in which an ADD under article 5 needs it, or HEAD."""
    codes: dict[str, str]
    units: list[str]
    repeats: bool
    guess: str | None


@dataclass(frozen=True)
class Description:
    sheet: str | None
    sheets: list[str]
    header_row: int
    separator: str | None
    headings: list[str]
    rows: list[list[str]]
    row_count: int
    warnings: list[str]
    keys: list[KeyDescription]


def describe(table: Table) -> Description:
    guesses, width = guess_columns(table.titles), len(table.titles)
    paths = [*head_paths().values(), *notice_paths().values()]
    return Description(
        sheet=None if table.separator else table.grid.name,
        sheets=list(table.sheets),
        header_row=table.header_row,
        separator=table.separator,
        headings=table.headings,
        rows=[
            [as_typed(cell) for cell in (row.cells + [""] * width)[:width]]
            for row in islice(table.rows(), _ROWS_SHOWN)
        ],
        row_count=sum(1 for _ in table.rows()),
        warnings=[say(fault.message) for fault in table.faults],
        keys=[_key(path, guesses.get(str(path))) for path in paths if path.fields],
    )


def _key(path: KeyPath, guess: str | None) -> KeyDescription:
    model, azimuth = path.model, split_azimuth(path.key)[1]
    kinds = [field.kind for field in path.fields.values()]
    return KeyDescription(
        part="head" if HEAD in path.fields else "notice",
        path=str(path),
        label=say(Term(model.label)) + ("" if azimuth is None else f" {azimuth}°"),
        description=say(Term(model.entry["description"])),
        allowed=say(model.kind.allowed),
        types=[owner for owner in path.fields if owner != HEAD],
        required=[name for name, field in path.fields.items() if _is_required(path, name, field)],
        codes={
            c: m for kind in kinds if isinstance(kind, Choice) for c, m in kind.meanings.items()
        },
        units=list(units_of(path)),
        repeats=model.repeats,
        guess=guess,
    )


def _is_required(path: KeyPath, owner: str, field: Field) -> bool:
    tables = {} if owner == HEAD else dict(form_of(owner).table.walk())
    around = [tables[path.sections[:depth]] for depth in range(1, len(path.sections) + 1)]
    return all(row.marks[AnnexColumn.ARTICLE_5] == "X" for row in (*around, field))
