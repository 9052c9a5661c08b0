from datetime import datetime, time

import pytest
from openpyxl import load_workbook
from openpyxl.styles import Font

import converter
from tests.support.jobs import as_text, brief, rewritten, route
from tests.support.notices import (
    BASE,
    FIXED,
    FIXED_IN_PLAN,
    SECONDARY,
    SUPPRESS,
    T12,
    TYPICAL,
    file_of,
    save,
)
from tests.support.workbooks import cell, data_rows, editing, type_row, workbook_of

FAULTY = BASE.set(t_hgt_agl="620", t_long="seven").drop("t_polar")
RED = "00FFB3B3"


def draft_of(source):
    return route(source, "xlsx", draft=True)


@pytest.mark.parametrize("generations", [1, 2])
def test_faulty_values_are_kept_marked_and_linked(generations):
    book = load_workbook(route(save(FAULTY), *["xlsx"] * generations, draft=True))
    typed = {"t_long": "seven", "ANTENNA/t_hgt_agl": "620", "ANTENNA/t_polar": None}
    cells = [cell(book["G12"], heading) for heading in typed]
    assert [c.value for c in cells] == list(typed.values())
    assert [c for c in book["G12"][3] if c.fill.fgColor.rgb == RED] == sorted(
        cells, key=lambda c: c.column
    )
    assert "it must be from -100 to 500 m" in cells[1].comment.text
    links = {c.hyperlink.location for c in book["Findings"]["A"][1:]}
    assert links == {f"'G12'!{c.coordinate}" for c in cells}
    assert all(c.alignment.wrap_text for c in book["Findings"]["G"])


def test_a_draft_is_written_but_is_not_valid():
    result = converter.convert(save(FAULTY), "draft.xlsx", draft=True)
    assert (result.valid, result.written) == (False, True)


def test_a_fixed_draft_converts_and_its_marks_are_not_data():
    path = draft_of(save(FAULTY))
    with editing(path) as book:
        type_row(
            book["G12"], 3, {"t_long": "+0070600", "ANTENNA/t_hgt_agl": 20, "ANTENNA/t_polar": "V"}
        )
    assert brief(converter.validate(path)) == []
    assert as_text(path) == rewritten(BASE)


@pytest.mark.parametrize(
    ("content", "kept"),
    [
        (BASE.add("t_freq_assgn=185.5"), "185.5"),
        (BASE.add("t_remarks="), "t_remarks"),
        (BASE.swap("t_polar=V", "t_polar V"), "t_polar V"),
        (BASE.drop("t_notice_type"), "HBA220"),
        (BASE.set(t_site_name="A\x07B"), "A_x0007_B"),
        (FIXED.add("t_eff_hgt@azm015=77777", into="ANT_HGT"), "77777"),
        (TYPICAL.add(TYPICAL.part("ANTENNA").set(t_pwr_dbw="77.7")), "77.7"),
        (FIXED_IN_PLAN.add(FIXED.part("ANTENNA").set(t_pwr_dbw="77.7")), "77.7"),
        (file_of(BASE) + "<COORD>\nt_adm=STRAY\n</COORD>\n", "STRAY"),
    ],
    ids=lambda value: value if len(value) < 20 else "",
)
def test_a_draft_loses_nothing_and_does_not_pass_unfixed(content, kept):
    path = draft_of(draft_of(save(content)))
    book = load_workbook(path)
    del book["Findings"]
    assert kept in {str(value) for sheet in book for row in data_rows(sheet) for value in row}
    assert not converter.validate(path).valid


@pytest.mark.parametrize("notice", [BASE, SUPPRESS], ids=["identified", "targeted"])
def test_a_second_type_stays_in_its_notice(notice):
    result = converter.validate(draft_of(save(notice.add(notice.part("t_notice_type")))))
    assert result.notices == 1
    assert [(f.code, f.key) for f in result.errors] == [("repeated", "t_notice_type")]


@pytest.mark.parametrize(
    ("heading", "value"),
    [
        ("t_d_inuse", 38980),
        ("t_site_name", datetime(2006, 3, 1)),
        ("t_site_alt", time(6, 30)),
        ("t_site_alt", True),
        ("t_remarks", "#N/A"),
    ],
)
def test_a_cell_of_the_wrong_type_stays_as_it_is(heading, value):
    path = workbook_of(BASE)
    with editing(path) as book:
        cell(book["G12"], heading).number_format = "General"
        cell(book["G12"], heading).value = value
    draft = draft_of(path)
    assert cell(load_workbook(draft)["G12"], heading).value == value
    assert brief(converter.validate(draft)) == brief(converter.validate(path)) != []


def test_a_half_filled_primary_notice_does_not_become_secondary():
    path = route(save(SECONDARY), "xlsx", draft=True, category="primary")
    assert "error missing ANT_HGT" in brief(converter.validate(path))


def test_there_is_no_draft_of_what_could_not_be_read_whole():
    xml = route(save(BASE), "xml").read_text().replace("</t_polar>", "")
    assert not converter.convert(save(xml), "draft.xlsx", draft=True).written


def test_there_is_no_draft_text():
    with pytest.raises(converter.Ge06Error, match="Only a workbook"):
        converter.convert(save(FAULTY), "draft.txt", draft=True)


def with_two_antennas():
    return route(save(T12), "xlsx")


@pytest.mark.parametrize("heading", ["no", "notice"])
def test_a_cleared_number_is_to_be_restored(heading):
    with editing(path := with_two_antennas()) as book:
        cell(book["T12"], "no").value = None
        if heading == "notice":
            cell(book["Antennas"], heading).value = None
    finding = next(f for f in converter.validate(path).errors if f.sheet == "Antennas")
    assert ("give both the same" if heading == "no" else "restore it") in finding.message


def test_an_unlinked_row_stays_on_its_sheet_until_it_has_its_number():
    with editing(path := with_two_antennas()) as book:
        cell(book["Antennas"], "no").value = 7
    converter.convert(path, "draft.xlsx", draft=True)
    assert {(f.sheet, f.code) for f in converter.validate("draft.xlsx").errors} == {
        ("Antennas", "bad-link")
    }
    with editing("draft.xlsx") as book:
        for sheet in ("Antennas", "Stations", "Points", "Sectors", "Diagrams"):
            for row in range(3, book[sheet].max_row + 1):
                cell(book[sheet], "no", row).value = 1
    assert as_text("draft.xlsx") == as_text(save(T12))


def test_an_untrusted_cell_keeps_its_content_and_stays_an_error():
    with editing(path := with_two_antennas()) as book:
        power = cell(book["T12"], "ANTENNA/t_pwr_dbw")
        power.value, power.number_format = 10, '0" W"'
        name = cell(book["T12"], "t_site_name")
        name.value, name.font = "OLD", Font(strike=True)
    converter.convert(path, "1.xlsx", draft=True)
    result = converter.convert("1.xlsx", "2.xlsx", draft=True)
    assert [finding.code for finding in result.errors] == ["bad-cell"] * 2
    with editing("2.xlsx") as book:
        assert cell(book["T12"], "ANTENNA/t_pwr_dbw").value == "#FIX! 10 W"
        assert cell(book["T12"], "t_site_name").value == "#FIX! OLD"
        cell(book["T12"], "t_site_name").value = "#MEND! OLD"  # As release 1.2 wrote it.
    assert [finding.code for finding in converter.validate("2.xlsx").errors] == ["bad-cell"] * 2


@pytest.mark.parametrize(("typed", "code"), [("1.250", "rounded"), ("1.000", "converted")])
def test_a_number_that_was_read_as_another_stays_as_typed_with_its_warning(typed, code):
    draft = route(save(BASE.set(t_site_alt=typed)), "xlsx", draft=True)
    assert cell(load_workbook(draft)["G12"], "t_site_alt").value == typed
    assert f"warning {code} t_site_alt" in brief(converter.validate(draft))


def test_a_faulty_category_stays_as_typed_and_is_not_guessed():
    with editing(path := workbook_of(BASE)) as book:
        cell(book["G12"], "category").value = "Primario"
    draft = route(path, "xlsx", draft=True)
    assert cell(load_workbook(draft)["G12"], "category").value == "Primario"
    assert brief(converter.validate(draft)) == ["error bad-value category"]
