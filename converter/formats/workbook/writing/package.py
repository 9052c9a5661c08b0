"""Makes the .xlsx file from openpyxl's skeleton and our rows, with the same bytes every time."""

from collections.abc import Mapping
from io import BytesIO
from typing import BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile

from lxml import etree
from openpyxl import Workbook
from openpyxl.xml.constants import ARC_CORE, ARC_STYLE, DCTERMS_NS, SHEET_MAIN_NS

from converter.formats.workbook.writing.rows import Rows
from converter.limits import SHEET_ROWS
from converter.wording import Message

_MAIN = f"{{{SHEET_MAIN_NS}}}"
_END_OF_ROWS = b"</sheetData>"
_FASTEST = 1
_NEEDS_ZIP64 = 2**30

# Excel takes any order, but the Open XML SDK, and validators that follow it, take only this.
_FONT_ORDER = ("b", "i", "u", "sz", "color", "name", "family", "charset", "scheme")


def write_package(skeleton: Workbook, rows: Mapping[str, Rows], file: BinaryIO) -> None:
    """`rows` go by the name of their sheet."""
    saved = BytesIO()
    try:
        skeleton.save(saved)
    except etree.SerialisationError as error:
        raise OSError(Message("the folder for temporary files is full")) from error
    rows_of_part = {skeleton[name].path.lstrip("/"): below for name, below in rows.items()}
    with (
        ZipFile(saved) as parts,
        ZipFile(file, "w", ZIP_DEFLATED, compresslevel=_FASTEST) as package,
    ):
        for name in parts.namelist():
            content, below = parts.read(name), rows_of_part.get(name)
            is_huge = below is not None and below.size > _NEEDS_ZIP64
            # Unlike `writestr`, this does not date the part.
            with package.open(name, "w", force_zip64=is_huge) as part:
                if below:
                    top, end, bottom = _ready_for(below, content).partition(_END_OF_ROWS)
                    part.write(top)
                    below.copy_to(part)
                    part.write(end + bottom)
                else:
                    part.write(_FIXES[name](content) if name in _FIXES else content)


def _ready_for(rows: Rows, content: bytes) -> bytes:
    sheet = etree.fromstring(content)
    dimension, formats, columns, data, page = (
        next(sheet.iterchildren(_MAIN + name))
        for name in ("dimension", "sheetFormatPr", "cols", "sheetData", "pageSetup")
    )
    del data[rows.headings :]  # These only gave notes and links a cell to hang on.
    dimension.set("ref", f"A1:{rows.last_letter}{rows.last}")
    # Excel makes room for its fold buttons by this, and openpyxl writes it before it knows it.
    if levels := [int(level) for column in columns if (level := column.get("outlineLevel"))]:
        formats.set("outlineLevelCol", str(max(levels)))
    # Excel would offer to convert +0070600 and 0600 to numbers, and so strip signs and zeros.
    ignored = etree.SubElement(sheet, _MAIN + "ignoredErrors")
    everywhere = f"A1:{rows.last_letter}{SHEET_ROWS}"
    etree.SubElement(ignored, _MAIN + "ignoredError", sqref=everywhere, numberStoredAsText="1")
    page.addnext(ignored)
    return etree.tostring(sheet)


def _undated(content: bytes) -> bytes:
    properties = etree.fromstring(content)
    etree.strip_elements(properties, f"{{{DCTERMS_NS}}}*")
    return etree.tostring(properties)


def _with_fonts_in_order(content: bytes) -> bytes:
    styles = etree.fromstring(content)
    for font in styles.findall(f"{_MAIN}fonts/{_MAIN}font"):
        font[:] = sorted(font, key=lambda trait: _FONT_ORDER.index(etree.QName(trait).localname))
    return etree.tostring(styles)


_FIXES = {ARC_CORE: _undated, ARC_STYLE: _with_fonts_in_order}
