"""Finds the styles and shared strings of an .xlsx file that may disguise a value."""

from zipfile import ZipFile

from converter.formats.workbook.reading.number_formats import CellFormat
from converter.formats.workbook.reading.parts import PartElement, chunks, elements

_BUILT_IN = {"9": "0%", "10": "0.00%", **dict.fromkeys(("3", "4", "37", "38", "39", "40"), "#,##0")}


def is_struck(holder: PartElement) -> bool:
    return any(mark.get("val") not in ("0", "false") for mark in holder.iter("{*}strike"))


def unusual_styles(archive: ZipFile, part: str) -> dict[str, CellFormat]:
    """The styles that may disguise a value, by the number in a cell's attribute `s`."""
    codes, struck, looks = dict(_BUILT_IN), set(), {}
    for group in elements(archive, part, "numFmts", "fonts", "cellXfs"):
        for index, entry in enumerate(group.iterchildren("{*}numFmt", "{*}font", "{*}xf")):
            number = entry.get("numFmtId", "0")
            if (code := entry.get("formatCode")) is not None:
                codes[number] = code or "General"
            elif is_struck(entry):
                struck.add(str(index))
            elif str(entry.tag).endswith("xf"):
                looks[str(index)] = CellFormat(
                    codes.get(number, "General"), entry.get("fontId") in struck
                )
    return {index: look for index, look in looks.items() if not look.is_plain}


def struck_strings(archive: ZipFile, part: str) -> set[str]:
    """The numbers of the shared strings of which some part is struck out."""
    if not any(b"strike" in chunk for chunk in chunks(archive, part)):
        return set()
    return {str(n) for n, string in enumerate(elements(archive, part, "si")) if is_struck(string)}
