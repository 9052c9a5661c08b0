"""The engineer's own columns follow their rows from workbook to workbook, and go nowhere else."""

from datetime import date, datetime, time, timedelta

import pytest
from openpyxl import load_workbook
from openpyxl.styles import Font

import converter
from converter.formats.own_columns import own_from_json, own_to_json
from tests.support.jobs import as_text, brief, ge06, rewritten, route
from tests.support.notices import BASE, G_FILE, MIXED_FILE, RECEIVER, T_FILE, save
from tests.support.workbooks import add_own, cell, editing, records_of, workbook_of

OF_EVERY_TYPE = {
    "Licence": "0012",
    "Fee": 12.5,
    "Paid": True,
    "Due": date(2027, 3, 1),
    "Seen": datetime(2026, 5, 4, 9, 30),
    "At": time(6, 30),
    "Took": timedelta(hours=30),
    "Note": "two\nlines <&> _x000D_",
}


def with_own_columns(path):
    with editing(path) as book:
        for heading, value in OF_EVERY_TYPE.items():
            add_own(book["G12"], heading, value)
        cell(book["G12"], "Note").value = "two\nlines <&> _x005F_x000D_"
    return path


def own_of(path):
    return records_of(path)[1].own[""]


def test_they_keep_their_types_in_a_workbook_and_in_json_and_never_reach_text():
    path = with_own_columns(workbook_of(BASE))
    result = converter.convert(path, "copy.xlsx", strict=True)
    assert (brief(result), own_of("copy.xlsx")) == ([], OF_EVERY_TYPE)
    assert own_of("copy.xlsx")["Paid"] is True
    assert repr(own_from_json(own_to_json({"": OF_EVERY_TYPE}))) == repr({"": OF_EVERY_TYPE})
    assert as_text("copy.xlsx") == rewritten(BASE)
    assert not converter.convert("copy.xlsx", "strict.txt", strict=True).written


def test_they_follow_a_row_to_another_sheet_where_their_heading_is_one_of_ours():
    path = route(T_FILE, "xlsx")
    with editing(path) as book:
        for name in ("T11", "T12", "T13", "T14"):
            rows = range(3, book[name].max_row + 1)
            add_own(book[name], "category", *(f"of {book[name].cell(r, 1).value}" for r in rows))
            add_own(book[name], "To do")
    assert converter.migrate(path, "worklist.xlsx").migrated == 5
    converter.complete("worklist.xlsx", "again.xlsx")
    head, *notices, _ = records_of("again.xlsx")
    assert [n.own for n in notices] == [{"": {"category": f"of {n.number}"}} for n in notices]
    assert list(head.own_headings["G11"]) == ["category", "To do"]


def test_they_follow_the_rows_of_every_other_sheet():
    for source in (G_FILE, MIXED_FILE):
        path, names = (
            route(source, "xlsx"),
            ("Head", "Antennas", "Stations", "Points", "Sectors", "Diagrams", "Other"),
        )
        with editing(path) as book:
            for name in names:
                add_own(
                    book[name], "Mine", *(f"{name} {r}" for r in range(3, book[name].max_row + 1))
                )
        before, after = load_workbook(path), load_workbook(route(path, "xlsx"))
        for name in names:
            columns = [
                {c[1]: c[2:] for c in zip(*b[name].values, strict=True)} for b in (before, after)
            ]
            assert columns[0] == columns[1]


def test_blank_repeated_and_key_like_headings_lose_nothing():
    path = workbook_of(BASE)
    with editing(path) as book:
        sheet = book["G12"]
        add_own(sheet, "Note", "first", label="From the survey")
        add_own(sheet, "Note", "second")
        add_own(sheet, None, "third", label="t_remarks")
        add_own(sheet, "own: t_polar", "fourth")
        add_own(sheet, "status", "fifth")
        add_own(sheet, None, "sixth")
        letter = sheet.cell(1, sheet.max_column).column_letter
    copy = route(path, "xlsx", "xlsx")
    names = "Note", "Note (2)", "t_remarks", "t_polar", "status", letter
    values = "first", "second", "third", "fourth", "fifth", "sixth"
    assert own_of(copy) == dict(zip(names, values, strict=True))
    assert cell(load_workbook(copy)["G12"], "Note", 1).value == "From the survey"
    assert as_text(copy) == rewritten(BASE)


def test_a_namesake_of_a_column_of_the_layout_does_not_take_its_place():
    path = workbook_of(BASE)
    with editing(path) as book:
        add_own(book["G12"], "Category", "secondary")
        add_own(book["G12"], "No", "17/b")
    notice = records_of(route(path, "xlsx"))[1]
    assert (notice.category, notice.own[""]) == ("primary", {"Category": "secondary", "No": "17/b"})


def test_formulas_errors_strikes_and_merges_there_are_no_fault_and_become_plain_values():
    path = workbook_of(BASE, BASE.set(t_adm_ref_id="B", t_freq_assgn="185"))
    with editing(path) as book:
        sheet = book["G12"]
        for heading, value in {"Sum": "=A3*2", "Error": "#REF!", "Old": "x", "Both": "y"}.items():
            add_own(sheet, heading, value)
        cell(sheet, "Old").font = Font(strike=True)
        sheet.merge_cells(f"{cell(sheet, 'Both').coordinate}:{cell(sheet, 'Both', 4).coordinate}")
    assert brief(converter.convert(path, "copy.xlsx")) == []
    _, first, second, _ = records_of("copy.xlsx")
    assert first.own[""] == {"Sum": "=A3*2", "Error": "#REF!", "Old": "x", "Both": "y"}
    assert second.own[""] == {"Both": "y"}
    assert cell(load_workbook("copy.xlsx")["G12"], "Sum").data_type == "s"


def test_what_no_workbook_takes_over_is_named():
    path = workbook_of(BASE)
    with editing(path) as book:
        book.create_sheet("Mine")["A1"] = "x"
        add_own(book["G12"], "Fee", 10, None, 10)
    [finding] = converter.convert(path, "copy.xlsx").findings
    assert finding.message == "ignored as your own: sheet Mine and row 5 of G12"
    assert "sheets, comments and colours are not" in ge06("convert", path, "again.xlsx").errors
    assert "colours" not in ge06("convert", path, "notices.txt").errors


def test_a_draft_and_a_join_keep_them():
    first, second = workbook_of(RECEIVER), workbook_of(BASE)
    with editing(second) as book:
        add_own(book["G12"], "Owner", "Police")
        cell(book["G12"], "ANTENNA/t_hgt_agl").value = 620
    converter.convert([first, second], "draft.xlsx", draft=True)
    assert [n.own for n in records_of("draft.xlsx")[1:-1]] == [None, {"": {"Owner": "Police"}}]


def with_own_sheet(name):
    with editing(path := route(save(BASE), "xlsx")) as book:
        sheet = book.create_sheet(name)
        sheet.append(["Licensee", "Fee"])
        sheet.append(["Firm 2", 120])
    return path


@pytest.mark.parametrize("name", ["Ledger", "Findings", "New stations"])
def test_an_own_sheet_with_a_name_like_ours_is_named_when_it_is_dropped(name):
    [finding] = converter.convert(with_own_sheet(name), "next.xlsx").findings
    assert (finding.severity, finding.message) == ("warning", f"ignored as your own: sheet {name}")


def test_a_notice_file_loses_nothing_by_an_own_ledger():
    assert converter.convert(with_own_sheet("Ledger"), "out.txt", strict=True).written
