"""A file past a limit is refused, in a process that is short of memory and time."""

import sys
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

import converter
from converter import limits
from tests.support.jobs import ge06
from tests.support.notices import BASE, TYPICAL, file_of, save
from tests.support.programs import save_in_libreoffice
from tests.support.workbooks import editing, workbook_of

NOTICE = "<ENOTICE><HEAD/><NOTICE>{}</NOTICE></ENOTICE>"
capped = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's resource limits")


def refusal(path):
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (600_000_000,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    done = ge06("validate", path, preexec_fn=cap)
    assert (done.returncode, len(done.errors.splitlines())) == (2, 1)
    return done.errors


@capped
@pytest.mark.parametrize(
    ("make", "what"),
    [
        (lambda: BASE.add("t_remarks=" + "x" * 20_000_000), "length of the line"),
        (lambda: BASE.add("<A>\n" * 100_000), "nesting"),
        (lambda: BASE.add("a=b\n" * 3_000_000), "values in one notice"),
        (lambda: NOTICE.format("<A>" * 100 + "</A>" * 100), "nesting"),
        (lambda: NOTICE.format("<A>" * 3000 + "</A>" * 3000), "nesting"),
        (lambda: NOTICE.format(f"<a>{'b' * 11_000_000}</a>"), "size of a name or value"),
        (lambda: NOTICE.format("<a>b</a>" * 60_000), "values in one notice"),
        (lambda: NOTICE.format("<a/>" * 10_000_000), "size of one notice"),
    ],
)
def test_text_and_xml(make, what):
    assert what in refusal(save(make()))


@capped
@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_a_stray_value_in_the_last_cell(suffix):
    path = workbook_of(TYPICAL)
    with editing(path) as book:
        book["G14"]["XFD1048576" if suffix == "xlsx" else "AMJ1048576"] = "x"
    [path] = [path] if suffix == "xlsx" else save_in_libreoffice(suffix, path)
    assert "1048576: the sheet's range" in refusal(path)


def test_the_unpacked_size_of_a_workbook(monkeypatch):
    path = workbook_of(TYPICAL)
    with ZipFile(path, "a", ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(2_000_000))
    monkeypatch.setattr(limits, "UNPACKED_WORKBOOK_BYTES", 2_000_000)
    with pytest.raises(converter.Ge06Error, match="unpacked size"):
        converter.validate(path)


def test_excel_s_row_limit(monkeypatch):
    source = save(file_of(*(TYPICAL.set(t_adm_ref_id=n, t_freq_assgn=500 + n) for n in range(3))))
    monkeypatch.setattr(limits, "SHEET_ROWS", 5)
    assert converter.convert(source, "fits.xlsx").written
    monkeypatch.setattr(limits, "SHEET_ROWS", 4)
    with pytest.raises(converter.Ge06Error, match="Sheet G14: the number of rows"):
        converter.convert(source, "full.xlsx")
