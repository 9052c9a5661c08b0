"""A file that is not what its name says is called by its true name."""

import json
from zipfile import ZipFile

import pytest

import converter
from tests.support.jobs import ge06
from tests.support.notices import BASE, save

EXCEL_2003 = (
    '<?xml version="1.0"?>\n<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>'
)


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        (
            "a.csv",
            "no;t_fragment;t_prov\n1;GE06L;GE06-4.2\n",
            "CSV.*the workbook that it was saved from",
        ),
        ("a.txt", "Site\tMHz\nAigle\t820\n", "CSV.*ge06 map"),
        ("a.xls", "<html><head></head><body><table>", "HTML.*save it as .xlsx"),
        ("a.xls", EXCEL_2003, "Excel 2003 XML.*save it as .xlsx"),
        ("a.mdb", b"\0\1\0\0Standard Jet DB\0", "Access"),
        ("a.db3", b"SQLite format 3\0", "ge06 import"),
    ],
)
def test_other_files(name, content, said):
    with pytest.raises(converter.Ge06Error, match=said):
        converter.validate(save(content, name))


def test_a_binary_workbook():
    with ZipFile("a.xlsb", "w") as archive:
        archive.writestr("xl/workbook.bin", b"")
    with pytest.raises(converter.Ge06Error, match=r"binary workbook \(.xlsb\)"):
        converter.validate("a.xlsb")


def test_validate_goes_on_after_a_file_that_it_cannot_read():
    done = ge06("validate", "absent.txt", save(b"lock", "~$a.xlsx"), save(BASE), "--format", "json")
    printed = json.loads(done.stdout)
    assert (done.returncode, printed["valid"], printed["notices"]) == (2, False, 1)
    assert [(f["code"], f["file"]) for f in printed["findings"]] == [("unreadable", "absent.txt")]
