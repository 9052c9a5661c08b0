"""The rows below a sheet's headings, which wait as XML in a temporary file.

openpyxl makes several objects of every cell, which takes as long as all the rest of a conversion.
"""

import shutil
from collections.abc import Mapping
from html import escape as escape_markup
from typing import IO

from openpyxl.utils.datetime import to_excel

from converter.formats.workbook.values import FIX_MARK, escape
from converter.kinds.base import as_typed
from converter.model import BadCell, Raw, column_letters
from converter.wording.display import excerpt

_LONGEST_TO_FIX = 4000


class Rows:
    def __init__(self, spool: IO[bytes], *, headings: int, width: int) -> None:
        self.headings = self.last = headings
        self.last_letter = ""
        self._openings: list[str] = []
        for _ in range(width):
            self.add_column()
        self._spool = spool

    @property
    def size(self) -> int:
        return self._spool.tell()

    def add_column(self) -> None:
        self.last_letter = column_letters(len(self._openings) + 1)
        self._openings.append(f'<c r="{self.last_letter}')

    def append(self, contents: Mapping[int, str]) -> None:
        """Write a row, given the `content_xml` of its cells by their positions from 0."""
        self.last += 1
        openings, number = self._openings, f'{self.last}"'
        cells = [f"{openings[at]}{number}{contents[at]}" for at in sorted(contents)]
        self._spool.write(f'<row r="{number}>{"".join(cells)}</row>'.encode())

    def copy_to(self, part: IO[bytes]) -> None:
        self._spool.seek(0)
        shutil.copyfileobj(self._spool, part)


def content_xml(style: int, value: Raw | None) -> str:
    """Text is always an inline string, so it cannot become a formula."""
    match value:
        case str():
            text = escape_markup(escape(value), quote=False)
            return f' s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
        case bool():
            return f' s="{style}" t="b"><v>{value:d}</v></c>'
        case float() | int():
            return f' s="{style}"><v>{value:.16g}</v></c>'
        # Either way it stays an error, so that a draft cannot pass until it is fixed.
        case BadCell(held=held) if held != "#N/A":
            return content_xml(style, excerpt(FIX_MARK + as_typed(held), _LONGEST_TO_FIX))
        case BadCell():
            return f' s="{style}" t="e"><v>#N/A</v></c>'
        case None:
            return f' s="{style}"/>'
    return f' s="{style}"><v>{to_excel(value)}</v></c>'  # type: ignore[no-untyped-call]
