"""Reads a long sheet in slices, since calamine needs twice a sheet's XML in memory to read it."""

from collections.abc import Collection, Iterator
from functools import lru_cache
from io import BytesIO
from typing import cast
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from converter.formats.workbook.reading.parts import chunks
from converter.model import Raw

LONG_SHEET_BYTES = 16_000_000

_START_OF_ROWS, _START_OF_A_ROW = b"<sheetData>", b'<row r="'
_COMMENT_OR_CDATA = b"<!"  # Inside these, what looks like a row is none.
_END = b"</sheetData></worksheet>"
_SMALLEST_SLICE = 2_000_000
_MOST_SHARED = 20_000


def read_in_slices(
    archive: ZipFile, name: str, part: str, sheet_parts: Collection[str]
) -> list[list[Raw]] | None:
    """Read a sheet in slices; None if it must be read whole, as when its rows are out of order."""
    shared = lru_cache(_MOST_SHARED, typed=True)(_itself)  # Equal values become one object.
    rows: list[list[Raw]] = []
    frame = _frame(archive, sheet_parts)
    for content in _slices(archive, part, _slice_size(frame)):
        if _COMMENT_OR_CDATA in content or _START_OF_ROWS not in content:
            return None
        workbook = CalamineWorkbook.from_filelike(_package(frame, part, content))
        sheet = workbook.get_sheet_by_name(name)
        top, left = sheet.start or (len(rows), 0)
        if top < len(rows):
            return None
        rows += [[] for _ in range(top - len(rows))]
        for values in cast(list[list[Raw]], sheet.to_python(skip_empty_area=True)):
            rows.append(_blanks(left) + list(map(shared, values)))
    width = max(map(len, rows), default=0)
    for number, values in enumerate(rows):
        if len(values) < width:
            rows[number] = values + _blanks(width - len(values))
    return rows


def _frame(archive: ZipFile, sheet_parts: Collection[str]) -> bytes:
    """The workbook without its sheets."""
    frame = BytesIO()
    with ZipFile(frame, "w") as package:
        for name in dict.fromkeys(archive.namelist()):
            if name.lower().endswith((".xml", ".rels")) and name not in sheet_parts:
                package.writestr(name, archive.read(name))
    return frame.getvalue()


def _package(frame: bytes, part: str, content: bytes) -> BytesIO:
    file = BytesIO(frame)
    with ZipFile(file, "a") as package:
        package.writestr(part, content)
    file.seek(0)
    return file


def _slice_size(frame: bytes) -> int:
    """The shared strings are read again with every slice, so a slice must outweigh them."""
    return max(_SMALLEST_SLICE, len(frame))


def _slices(archive: ZipFile, part: str, size: int) -> Iterator[bytes]:
    """Each is a whole sheet, and starts with a row that states its number."""
    content = bytearray()
    for chunk in chunks(archive, part):
        content += chunk
        cut = content.rfind(_START_OF_A_ROW, max(size, len(content) - len(chunk)))
        if cut > 0:
            yield bytes(content[:cut]) + _END
            del content[content.index(_START_OF_ROWS) + len(_START_OF_ROWS) : cut]
    yield bytes(content)


def _blanks(count: int) -> list[Raw]:
    return [""] * count


def _itself(value: Raw) -> Raw:
    return value
