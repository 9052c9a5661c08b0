"""Surveys a sheet of an .xlsx or .xlsm file, transitional or strict."""

import posixpath
import re
from collections.abc import Iterator
from functools import lru_cache
from zipfile import ZipFile

from lxml import etree

from converter.formats.workbook.reading.survey import Survey

Element = etree._Element

_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,9})")
_ERROR_CELLS = etree.XPath("*[@t='e']")


def survey_xlsx(archive: ZipFile, survey: Survey) -> None:
    row = 0
    for element in elements(archive, _sheet_part(archive, survey.sheet), "row", "mergeCell"):
        if span := element.get("ref"):
            first, _, last = span.partition(":")
            survey.merge(_position(first), _position(last or first))
        else:
            row = int(element.get("r") or row + 1)
            _survey_row(element, row, survey)


def elements(archive: ZipFile, part: str, *names: str) -> Iterator[Element]:
    """The elements with these local names, each forgotten once it has been looked at."""
    with archive.open(part) as stream:
        tags = [f"{{*}}{name}" for name in names]
        for _, element in etree.iterparse(stream, tag=tags, resolve_entities=False):
            yield element
            element.clear()
            if (parent := element.getparent()) is not None:
                del parent[: parent.index(element)]


def _survey_row(element: Element, row: int, survey: Survey) -> None:
    for cell in reversed(element):
        if len(cell):
            survey.use(*_cell_position(cell, row))
            break
    for cell in _ERROR_CELLS(element):
        survey.error(*_cell_position(cell, row), cell.findtext("{*}v") or "#N/A")
    for formula in element.iter("{*}f"):
        cell = next(formula.iterancestors())
        result = cell.findtext("{*}v")
        is_empty_text = result == "" and cell.get("t") == "str"
        if not (result or is_empty_text or cell.find("{*}is") is not None):
            survey.uncalculated(*_cell_position(cell, row), formula.text or "")


def _cell_position(cell: Element, row: int) -> tuple[int, int]:
    """A cell with no reference follows the one before it."""
    steps = 0
    for known in (cell, *(() if cell.get("r") else cell.itersiblings(preceding=True))):
        if reference := known.get("r"):
            row, column = _position(reference)
            return row, column + steps
        steps += 1
    return row, steps


def _position(reference: str) -> tuple[int, int]:
    match = _REFERENCE.fullmatch(reference)
    if not match:
        raise ValueError(reference)
    return int(match[2]), _column(match[1].upper())


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return sum((ord(c) - ord("A") + 1) * 26**place for place, c in enumerate(reversed(letters)))


def _sheet_part(archive: ZipFile, sheet: str) -> str:
    parts = {name.lower(): name for name in archive.namelist()}
    relations = elements(archive, parts["xl/_rels/workbook.xml.rels"], "Relationship")
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    for element in elements(archive, parts["xl/workbook.xml"], "sheet"):
        if element.get("name") == sheet:
            [relation] = (value for name, value in element.items() if name.endswith("}id"))
            return parts[posixpath.normpath(posixpath.join("/xl", targets[relation]))[1:].lower()]
    raise KeyError(sheet)
