"""Help tips, drop-down lists and range checks, for every row that a sheet can have."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, groupby, product, zip_longest
from textwrap import shorten
from typing import Any, get_args

from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from converter.formats.workbook.layout import (
    CATEGORY,
    CHECKED,
    CONFIRMATION,
    LISTS,
    STATUS,
    UNCONFIRMED,
    Column,
    Layout,
)
from converter.formats.workbook.writing import styles
from converter.formats.workbook.writing.data_sheet import HEADING_ROWS
from converter.kinds.base import Kind
from converter.kinds.choices import Choice
from converter.kinds.numbers import Number
from converter.kinds.text import Boolean, Text
from converter.kinds.times import Date
from converter.limits import SHEET_ROWS
from converter.model import Category
from converter.specification import code_lists
from converter.specification.agreement import BANDS, Band
from converter.specification.dictionary import kind_of
from converter.specification.forms import Field
from converter.wording import Message, Sentences, Term, Wording, say
from converter.wording.display import excerpt

# Excel declares a workbook damaged if a tip or its title is longer.
_TIP_LENGTH, _TITLE_LENGTH = 255, 32
_WIDEST = 120
_FIRST_ROW = HEADING_ROWS + 1

_Offer = tuple[tuple[str, tuple[str, ...]], ...]
"""Each protected system, with the system types against it."""


class EntryChecks:
    """Every list is on the sheet Lists, since Excel discards a long inline one."""

    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        self._lists: dict[tuple[tuple[str, str], ...], tuple[str, str]] = {}
        self._offers: dict[_Offer, str] = {}

    def add_to(self, sheet: Worksheet, layout: Layout, added: Mapping[Column, int]) -> None:
        """`added` has the positions of the columns that follow those of the layout."""
        letters = {column: get_column_letter(at + 1) for column, at in added.items()}
        for column, first, last in (*_runs(layout), *((c, at, at) for c, at in letters.items())):
            kind = _kind(column.field, layout) if column.field else None
            title = Term(column.field.entry["label"]) if column.field else column.label
            check = DataValidation(
                sqref=f"{first}{_FIRST_ROW}:{last}{SHEET_ROWS}",
                allow_blank=True,
                showInputMessage=True,
                promptTitle=_title(title),
                prompt=_tip(column, kind, layout),
                **self._rule(column, kind, f"{first}{_FIRST_ROW}", layout),
            )
            if check.type and not (column.field and column.field.repeats):
                check.showErrorMessage = True
                check.errorStyle = "stop" if layout.is_strict else "warning"
                check.error = _refusal(kind)
            sheet.data_validations.append(check)

    def write_lists(self, sheet: Worksheet) -> None:
        for number, entries in enumerate(self._lists):
            longest = max(len(meaning) for _, meaning in entries)
            sheet.column_dimensions[get_column_letter(2 * number + 1)].width = 14
            sheet.column_dimensions[get_column_letter(2 * number + 2)].width = min(
                max(longest, 12), _WIDEST
            )
        sheet.freeze_panes = "A2"
        titles = [
            text for title, _ in self._lists.values() for text in (title, say(Message("Meaning")))
        ]
        label = styles.label_cell(sheet, "", "optional")
        sheet.append([styles.like(label, title) for title in titles])
        for row in zip_longest(*self._lists, fillvalue=("", "")):
            texts = enumerate(chain.from_iterable(row), 1)
            sheet.append({column: text for column, text in texts if text})

    def _rule(self, column: Column, kind: Kind | None, cell: str, layout: Layout) -> dict[str, Any]:
        if column is CATEGORY:
            return {"type": "list", "formula1": f'"{",".join(get_args(Category))}"'}
        if column is CHECKED:
            return {"type": "list", "formula1": f'"{CONFIRMATION},{UNCONFIRMED}"'}
        if column.key == "t_system_type":
            return {"type": "list", "formula1": self._system_types(layout)}
        match kind:
            case Choice() if column.field:
                title = Term(column.field.entry["label"])
                return {"type": "list", "formula1": self._range(title, _terms(kind.meanings))}
            case Boolean():
                return {"type": "list", "formula1": '"TRUE,FALSE"'}
            case Number(ranges=[(low, high)]):
                name = "whole" if kind.decimals == 0 else "decimal"
                return {"type": name, "operator": "between", "formula1": low, "formula2": high}
            case Number(ranges=[_, *_]):
                spans = ",".join(f"AND({cell}>={low},{cell}<={high})" for low, high in kind.ranges)
                return {"type": "custom", "formula1": f"OR({spans})"}
            case Text(length=int()):
                return {
                    "type": "textLength",
                    "operator": "lessThanOrEqual",
                    "formula1": kind.length,
                }
            case Date():
                return {"type": "date", "operator": "greaterThan", "formula1": 366}
        return {}

    def _system_types(self, layout: Layout) -> str:
        """A list that follows the row's class and frequency, and offers pairs where two are due."""
        classes = layout.columns[layout.headings["t_stn_cls"]].field
        for station_class, band in product(_codes(classes), BANDS):
            offered = code_lists.system_types(station_class, band)
            if offer := tuple((system, tuple(codes)) for system, codes in offered.items() if codes):
                name, cells = f"types_{station_class}_{band.low}", self._offer_range(offer, band)
                self._workbook.defined_names[name] = DefinedName(name, attr_text=cells)
        class_cell, frequency_cell = (
            f"${get_column_letter(layout.headings[key] + 1)}{_FIRST_ROW}"
            for key in ("t_stn_cls", "t_freq_assgn")
        )
        lower, upper = BANDS
        band_start = f"IF({frequency_cell}<={lower.high},{lower.low},{upper.low})"
        suited = f'INDIRECT("types_"&{class_cell}&"_"&{band_start})'
        every = self._range(Message("System types"), _terms(code_lists.meanings("system_types")))
        return f"IF(ISREF({suited}),{suited},{every})"

    def _offer_range(self, offer: _Offer, band: Band) -> str:
        """Where the codes of an offer are, alone or in pairs. Many classes have the same."""
        if offer not in self._offers:
            systems, lists = zip(*offer, strict=True)
            meanings = {", ".join(codes): _meaning(systems, codes) for codes in product(*lists)}
            title = Message("System types, {band}", band=str(band))
            self._offers[offer] = self._range(title, meanings)
        return self._offers[offer]

    def _range(self, title: Wording, meanings: Mapping[str, Wording]) -> str:
        letter = get_column_letter(2 * len(self._lists) + 1)
        cells = f"{LISTS}!${letter}$2:${letter}${len(meanings) + 1}"
        entries = tuple((code, say(meaning)) for code, meaning in meanings.items())
        return self._lists.setdefault(entries, (say(title), cells))[1]


def _meaning(systems: Sequence[str], codes: Sequence[str]) -> Wording:
    """What a system type, or a pair of them, means."""
    meanings = code_lists.meanings("system_types")
    return Sentences(
        *(
            Message("Against {system}: {meaning}.", system=system, meaning=Term(meanings[code]))
            for system, code in zip(systems, codes, strict=True)
        )
    )


def _terms(meanings: Mapping[str, str]) -> dict[str, Wording]:
    return {code: Term(meaning) for code, meaning in meanings.items()}


def _tip(column: Column, kind: Kind | None, layout: Layout) -> str:
    """What the column means and, if there is room, what it takes."""
    if column.key == "t_action" and STATUS.key in layout.headings:
        return say(Message("Leave ADD. The register chooses the action that each edit needs."))
    if kind:
        whole = say(Sentences(column.tip, Message("Give {allowed}.", allowed=kind.allowed)))
        if len(whole) <= _TIP_LENGTH:
            return whole
    return excerpt(say(column.tip), _TIP_LENGTH - 3)


def _refusal(kind: Kind | None) -> str:
    if kind is None:
        return say(Message("It must be in the list."))
    return excerpt(say(Message("It must be {allowed}.", allowed=kind.allowed)), _TIP_LENGTH - 3)


def _runs(layout: Layout) -> Iterator[tuple[Column, str, str]]:
    """Each column with its letter. The 36 columns of an azimuth key count as one."""
    numbered = enumerate(layout.columns, 1)
    for _, group in groupby(numbered, lambda pair: pair[1].heading.partition("@")[0]):
        run = list(group)
        yield run[0][1], get_column_letter(run[0][0]), get_column_letter(run[-1][0])


def _kind(field: Field, layout: Layout) -> Kind:
    """A linked sheet serves every type, so it offers the codes of all."""
    return kind_of(field.name) if layout.depth and isinstance(field.kind, Choice) else field.kind


def _codes(field: Field | None) -> list[str]:
    return list(field.kind.meanings) if field and isinstance(field.kind, Choice) else []


def _title(label: Wording) -> str:
    """The title of a tip. It is cut at a word, since row 1 has the whole label."""
    return shorten(say(label), _TITLE_LENGTH, placeholder="\N{HORIZONTAL ELLIPSIS}")
