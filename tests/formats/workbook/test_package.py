"""The .xlsx file itself: what Excel needs of it, as far as that can be tested without Excel."""

import time
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest
from lxml import etree
from openpyxl import load_workbook
from openpyxl.worksheet.cell_range import MultiCellRange
from openxml_audit import OpenXmlValidator

import converter
from tests.formats.workbook.test_origin import given_out
from tests.formats.workbook.test_own_columns import with_own_columns
from tests.support.jobs import route
from tests.support.notices import BASE, FIXTURES, G_FILE, MIXED_FILE, T_FILE, save
from tests.support.workbooks import cell, rewrite_parts

MAKERS = {
    "converted": lambda target: converter.convert(MIXED_FILE, target),
    "draft": lambda target: converter.convert(FIXTURES / "faulty.txt", target, draft=True),
    "register's": lambda target: converter.convert(with_own_columns(given_out()), target),
    "template": converter.template,
    "worklist": lambda target: converter.migrate(T_FILE, target, profile=FIXTURES / "profile.toml"),
}


def objections(path):
    """The one note left out says that Excel moves inline strings to its table when it saves."""
    errors = OpenXmlValidator().validate(path).errors
    return [str(error) for error in errors if error.id != "Excel_InlineStrCells"]


def sheet_xml(path, name):
    with ZipFile(path) as package:
        sheets = etree.fromstring(package.read("xl/workbook.xml")).find("{*}sheets")
        number = [sheet.get("name") for sheet in sheets].index(name) + 1
        return etree.fromstring(package.read(f"xl/worksheets/sheet{number}.xml"))


@pytest.mark.parametrize("kind", MAKERS)
@pytest.mark.slow
def test_an_ooxml_validator_has_no_objection(kind):
    MAKERS[kind]("book.xlsx")
    assert objections("book.xlsx") == []


def test_the_validator_does_look_into_the_sheets():
    path = route(save(BASE), "xlsx")
    rewrite_parts(path, lambda text: text.replace("<ignoredErrors>", "<nothing/><ignoredErrors>"))
    assert "nothing" in "".join(objections(path))


def test_the_same_notices_give_the_same_bytes_on_another_day(monkeypatch):
    MAKERS["worklist"]("first.xlsx")
    tomorrow = time.time() + 86_400
    monkeypatch.setattr(time, "time", lambda: tomorrow)
    MAKERS["worklist"]("second.xlsx")
    content = Path("second.xlsx").read_bytes()
    assert content == Path("first.xlsx").read_bytes()
    with ZipFile(BytesIO(content)) as package:
        assert time.strftime("%Y-").encode() not in package.read("docProps/core.xml")


def test_the_heights_fold_and_no_text_is_offered_as_a_number():
    path = route(G_FILE, "xlsx")
    book = load_workbook(path)
    assert sheet_xml(path, "G11").find("{*}sheetFormatPr").get("outlineLevelCol") == "1"
    for name, heading in [("G11", "t_long"), ("G11", "t_op_hh_fr"), ("Other", "value")]:
        [ignored] = sheet_xml(path, name).find("{*}ignoredErrors")
        assert ignored.get("numberStoredAsText") == "1"
        assert cell(book[name], heading, 50_000).coordinate in MultiCellRange(ignored.get("sqref"))


def test_a_reader_that_trusts_the_stated_size_gets_every_row():
    book = load_workbook(route(G_FILE, "xlsx"), read_only=True)
    assert [row[0] for row in book["G11"].iter_rows(min_row=3, values_only=True)] == [1, 2, 8]
    book.close()
