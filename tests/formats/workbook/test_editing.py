"""What people do to rows, columns and sheets."""

import pytest

import converter
from tests.support.jobs import as_text, brief, route
from tests.support.notices import BASE, FIXED, FIXED_IN_PLAN, G_FILE
from tests.support.workbooks import cell, data_rows, editing, put_rows, type_row, workbook_of


@pytest.fixture
def path():
    return route(G_FILE, "xlsx")


@pytest.fixture
def original():
    return as_text(G_FILE).notices()


def data_sheets(book):
    return [sheet for sheet in book if sheet.title not in ("Guide", "Lists", "Head")]


def sort_backwards(book):
    for sheet in data_sheets(book):
        put_rows(sheet, data_rows(sheet)[::-1])


def filter_rows(book):
    book["G11"].auto_filter.add_filter_column(1, ["SUI/FX/0001"])
    book["G11"].row_dimensions[4].hidden = True
    book["G12"].sheet_state = "hidden"


def reverse_columns(book):
    for sheet in data_sheets(book):
        rows = [row[::-1] for row in sheet.values]
        put_rows(sheet, rows)
        sheet.delete_rows(1, 2)


def delete_empty_columns(book):
    for sheet in data_sheets(book):
        for column in reversed(list(sheet.columns)):
            if all(c.value is None for c in column[2:]):
                sheet.delete_cols(column[0].column)


def rename_and_reorder_sheets(book):
    for sheet in list(book):
        name = sheet.title
        sheet.title = "temporary"
        sheet.title = name.swapcase()
        book.move_sheet(sheet, -book.index(sheet))


def add_titles_and_gaps(book):
    for sheet in data_sheets(book):
        sheet.insert_rows(4, 100)
        sheet.insert_rows(1, 3)
        sheet["A1"] = "Submission of September"
        sheet["C1048576"].number_format = "0.00"


def delete_labels_and_spare_sheets(book):
    book["G11"].delete_rows(1)
    for name in ("Guide", "Lists", "Other"):
        del book[name]


@pytest.mark.parametrize(
    "edit",
    [
        sort_backwards,
        filter_rows,
        reverse_columns,
        delete_empty_columns,
        rename_and_reorder_sheets,
        add_titles_and_gaps,
        delete_labels_and_spare_sheets,
    ],
)
def test_rearranging_gives_the_same_notices(path, original, edit):
    with editing(path) as book:
        edit(book)
    assert brief(converter.validate(path)) == []
    assert as_text(path).notices() == original


@pytest.mark.parametrize(("number", "place"), [(3, 3), (None, 9)])
def test_a_copied_row_is_a_new_notice(path, original, number, place):
    with editing(path) as book:
        rows = data_rows(book["G12"])
        put_rows(book["G12"], [*rows, [number, "COPY", *rows[0][2:]]])
    original.insert(place, original[2].set(t_adm_ref_id="COPY"))
    assert as_text(path).notices() == original


def test_a_copied_row_with_linked_rows_is_ambiguous(path):
    with editing(path) as book:
        rows = data_rows(book["G11"])
        put_rows(book["G11"], [*rows, [2, "COPY", *rows[1][2:]]])
    errors = converter.validate(path).errors
    assert {finding.code for finding in errors} == {"bad-link"}
    assert "G11 row 4 and G11 row 6" in errors[0].message


def test_deleting_a_row_deletes_its_notice(path, original):
    with editing(path) as book:
        book["G11"].delete_rows(3)
    assert as_text(path).notices() == original[1:]


def test_the_linked_rows_of_a_deleted_notice_are_named(path):
    with editing(path) as book:
        book["G12"].delete_rows(4)
    errors = converter.validate(path).errors
    assert [(f.code, f.sheet, f.cell) for f in errors] == [
        ("bad-link", "Sectors", f"A{n}") for n in (3, 4)
    ]
    assert "row 3 belongs to notice 4, which no longer exists;" in errors[0].message


def test_renumbering_cannot_move_an_antenna_to_another_notice():
    path = workbook_of(FIXED, FIXED_IN_PLAN)
    with editing(path) as book:
        book["G11"]["A3"], book["G11"]["A4"] = 2, 1
    assert "error bad-link no" in brief(converter.validate(path))


def test_filling_a_column_down_changes_only_that_key(path, original):
    with editing(path) as book:
        for row in (3, 4):
            cell(book["G11"], "ANTENNA/t_hgt_agl", row).value = 44
    original[:2] = [notice.set(t_hgt_agl=44) for notice in original[:2]]
    assert as_text(path).notices() == original


def test_a_typed_row_adds_an_antenna():
    path = workbook_of(FIXED, BASE)
    antenna = BASE.part("ANTENNA").drop("ANT_HGT").set(t_polar="H")
    own, station = antenna.drop("RX_STATION"), antenna.part("RX_STATION")
    with editing(path) as book:
        book["Antennas"]["A3"] = 2
        for prefix, section in (("ANTENNA/", own), ("ANTENNA/RX_STATION/", station)):
            type_row(
                book["Antennas"], 3, dict(f"{prefix}{i}".split("=") for i in section.split()[1:-1])
            )
    assert as_text(path).notices()[1].endswith(f"</ANTENNA>\n{antenna}</NOTICE>\n")


def test_the_user_s_own_columns_and_sheets_give_one_warning(path, original):
    with editing(path) as book:
        book.create_sheet("My notes")["A1"] = "#REF!"
        book["G11"].insert_cols(3)
        book["G11"]["C2"], book["G11"]["C3"] = "Checked by", "#N/A"
    [finding] = converter.validate(path).findings
    assert finding.severity == "warning"
    assert "sheet My notes and column Checked by of G11" in finding.message
    assert as_text(path).notices() == original


@pytest.mark.parametrize("name", ["G 13", "G13 (2)", "G31"])
def test_a_near_miss_of_a_sheet_is_an_error(path, name):
    with editing(path) as book:
        book["G13"].title = name
    [finding] = converter.validate(path).errors
    assert (finding.code, finding.sheet) == ("bad-heading", name)


@pytest.mark.parametrize("typed", ["t_remark", "remarks", None])
def test_a_near_miss_of_a_column_is_an_error(path, typed):
    with editing(path) as book:
        heading = cell(book["G11"], "t_remarks", 2)
        heading.value = typed
    [finding] = converter.validate(path).findings
    assert (finding.code, finding.sheet, finding.cell) == ("bad-heading", "G11", heading.coordinate)
    assert "did you mean t_remarks?" in finding.message


def test_a_sort_that_took_the_headings_along_loses_no_notice_silently(path):
    with editing(path) as book:
        put_rows(book["G14"], list(book["G14"].values)[::-1])
        book["G14"].delete_rows(1, 2)
    assert "error bad-heading" in brief(converter.validate(path))


def test_an_empty_category_means_primary(path):
    with editing(path) as book:
        cell(book["G12"], "category", 5).value = None
    assert "error missing t_system_type" in brief(converter.validate(path))


def test_a_later_layout_is_refused(path):
    with editing(path) as book:
        cell(book["Head"], "layout").value = 4
    with pytest.raises(converter.Ge06Error, match="upgrade"):
        converter.validate(path)
