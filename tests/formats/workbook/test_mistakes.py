"""Ordinary mistakes in Excel and in a text editor, which must not pass in silence."""

from datetime import date
from pathlib import Path

import pytest
from openpyxl import load_workbook

import converter
from tests.support.jobs import as_text, brief, check, ge06, only_finding, route
from tests.support.notices import BASE, FIXED_IN_PLAN, FIXTURES, SUPPRESS, T11, file_of, save
from tests.support.registers import OFFICE, start
from tests.support.workbooks import (
    add_own,
    cell,
    delete_columns,
    editing,
    records_of,
    reverse_rows,
    type_row,
    workbook_of,
)


def stations(count, **values):
    return [
        BASE.set(t_adm_ref_id=f"S{n}", t_freq_assgn=f"{180 + n}", **values) for n in range(count)
    ]


@pytest.mark.parametrize(
    ("delete", "named"),
    [
        (
            lambda book: delete_columns(book["G12"], "COORD/t_adm"),
            "column COORD/t_adm of G12 (1 row)",
        ),
        (lambda book: book.remove(book["Points"]), "sheet Points (3 rows)"),
    ],
    ids=["column", "sheet"],
)
def test_a_deleted_column_or_sheet_makes_submit_wait(delete, named):
    start(BASE.add("<COORD>\nt_adm=F\n</COORD>"), FIXED_IN_PLAN)
    with editing(path := route(OFFICE, "xlsx")) as book:
        delete(book)
    for workbook in (path, route(path, "xlsx")):
        [warning] = [f for f in converter.validate(workbook).findings if f.code == "missing-column"]
        assert warning.message.startswith(named)
        result = OFFICE.submit(workbook, "sent.txt")
        assert not result.written
        assert "missing-column" in [finding.code for finding in result.warnings]


def test_an_older_workbook_of_a_register_gives_a_note_of_a_deletion():
    start(BASE)
    with editing(path := route(OFFICE, "xlsx")) as book:
        delete_columns(book["Head"], "filled_columns")  # Layout 2 does not have it.
        delete_columns(book["G12"], "t_op_agcy")
    notes = {note.code: note.message for note in OFFICE.submit(path, "sent.txt").notes}
    assert "no longer has column t_op_agcy of G12." in notes["missing-column"]


def test_the_summary_of_convert_names_a_deleted_sheet_but_not_an_empty_one():
    with editing(path := workbook_of(BASE.add(BASE.part("ANTENNA").drop("ANT_HGT")))) as book:
        del book["Antennas"], book["Points"]
        delete_columns(book["G12"], "t_freq_carr", "antenna_count", "t_notice_type")
    done = ge06("convert", path, "out.txt", "--strict")
    assert done.returncode == 0
    assert "no longer have them: sheet Antennas (1 row)." in done.errors + done.stdout.decode()


def test_a_new_own_column_is_sorted_with_its_rows():
    with editing(path := workbook_of(*stations(3))) as book:
        add_own(book["G12"], "Owner", "zero", "one", "two")
    reverse_rows(path)
    owners = {n.identifier: n.own[""]["Owner"] for n in records_of(path)[1:-1]}
    assert owners == {"S0": "zero", "S1": "one", "S2": "two"}
    assert cell(load_workbook(path)["G12"], "Owner").value == "two"


@pytest.mark.parametrize("number_format", ["#,##0", "#,##0.00", "#,##0_);[Red](#,##0)", "0,000"])
def test_a_coordinate_with_a_thousands_separator_is_an_error(number_format):
    with editing(path := workbook_of(BASE)) as book:
        type_row(book["G12"], 3, {"t_long": 70512, "t_site_alt": 1250})
        for key in ("t_long", "t_site_alt"):
            cell(book["G12"], key).number_format = number_format
    [error] = converter.validate(path).errors
    assert (error.key, error.cell) == ("t_long", cell(book["G12"], "t_long").coordinate)


@pytest.mark.parametrize(
    ("key", "values", "is_dragged"),
    [
        ("t_op_agcy", ["002", "003", "004", "005"], True),
        ("t_d_inuse", [date(2006, 8, 30), date(2006, 8, 31), date(2006, 9, 1)], True),
        ("t_site_name", ["MAST 9", "MAST 10", "MAST 11"], True),
        ("t_op_agcy", ["007"] * 4, False),
        ("t_op_agcy", ["007", "008"], False),
        ("t_freq_assgn", [200, 201, 202, 203], False),  # Each is 20 MHz higher than before.
    ],
)
def test_the_summary_notes_a_dragged_fill_handle(key, values, is_dragged):
    old = save(file_of(*stations(4)), "old.txt")
    with editing(path := route(old, "xlsx")) as book:
        for row, value in enumerate(values, 3):
            cell(book["G12"], key, row).value = value
    result = converter.amend(old, path, "changes.txt")
    assert result.written
    assert ("rising-values" in [note.code for note in result.notes]) == is_dragged


@pytest.mark.parametrize(
    ("notice", "key"),
    [
        (BASE.set(t_site_name="BULLE ; check name"), "t_site_name"),
        (BASE.set(t_site_name="BULLE;check"), "t_site_name"),
        (BASE.set(t_adm_ref_id="SUI/1 # new"), "t_adm_ref_id"),
        (SUPPRESS.set(t_trg_adm_ref_id="SUI/1 # old"), "t_trg_adm_ref_id"),
    ],
    ids=range(4),
)
def test_a_comment_in_a_value_gives_a_warning(notice, key):
    assert f"warning comment-in-value {key}" in check(notice)


@pytest.mark.parametrize(
    "name", ["TOWER #2", "MAST # B", "HILL; NORTH", "\u0645\u06cc\u200c\u0631"]
)
def test_a_true_name_gives_no_warning(name):
    content = file_of(BASE.set(t_site_name=name).add("t_remarks=one ; two"))
    assert check(content.swap("<HEAD>\n", "<HEAD>\nt_char_set=UTF-8\n")) == []


@pytest.mark.parametrize("suffix", ["txt", "xml", "xlsx"])
@pytest.mark.parametrize(
    ("key", "code"), [("t_adm_ref_id", 0x200B), ("t_site_name", 0x200F), ("t_site_name", 0xAD)]
)
def test_an_invisible_character_is_named_in_every_format(key, code, suffix):
    source = save(BASE.set(**{key: f"BUL{chr(code)}LE"}))
    findings = converter.convert(source, f"out.{suffix}", encoding="utf-8").findings
    [warning] = [finding for finding in findings if finding.code == "invisible-character"]
    assert f"U+{code:04X}" in warning.message
    assert not any("XML" in finding.message for finding in findings)


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        ("BULLE", "R & D", "write it as &amp;"),
        ("BULLE", "R&D", "write it as &amp;"),
        ("BULLE", "A&nbsp;B", "does not know &nbsp;"),
        ("BULLE", "A < B", "write it as &lt;"),
        ("BULLE", "A\x07B", "control character"),
        ("</t_polar>", "</t_polr>", "</t_polr> does not match <t_polar> of line"),
        ("</t_polar>", "</t_polar", "close it with >"),
        ('azm="120"', "azm=120", "needs straight quotes"),
        ("</ENOTICE>", "", "cut short"),
        ("</ENOTICE>", "</ENOTICE><ENOTICE/>", "two files were joined"),
    ],
)
def test_broken_xml_gets_our_own_sentence(old, new, advice):
    xml = route(save(BASE.set(t_site_name="BULLE")), "xml").read_text("utf-8")
    assert advice in only_finding(xml.replace(old, new, 1)).message


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("t_op_agcy = SUI", "put text in quotes"),
        ("t_hgt_agl = 1,5", "write a number as 1.5"),
        ('t_op_agcy = "SUI', "closing quote"),
        ('t_remarks = "C:\\data"', "backslash"),
        ('a = "2"', "given twice"),
        ("ANTENNA/t_polar = 'V'", "put a key with /"),
        ("[set", "closing bracket"),
    ],
)
def test_broken_toml_gets_our_own_sentence(line, advice):
    profile = save(f'a = "1"\n{line}\n', "profile.toml")
    with pytest.raises(converter.Ge06Error, match=f"in line 2, .*{advice}"):
        converter.complete(save(BASE), "out.txt", profile=profile)


def test_a_sensitivity_label_and_an_empty_file_are_named():
    storage = "\x06DataSpaces DRMEncryptedTransform".encode("utf-16-le")
    Path("label.xlsx").write_bytes(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".ljust(1024, b"\0") + storage)
    assert "sensitivity label" in ge06("validate", "label.xlsx").errors
    assert "is empty" in ge06("validate", save(b"", "empty.xlsx")).errors


def test_a_frequency_that_is_no_number_is_not_called_absent():
    result = converter.migrate(save(T11.set(t_freq_assgn="81x2")), "out.xlsx")
    assert [row.reason for row in result.ledger if row.origin == "left"] == [
        "its frequency is not a valid number; correct it, and migrate again"
    ]


def test_a_registers_workbook_hides_the_action_and_a_new_row_needs_none():
    start(BASE)
    with editing(path := route(OFFICE, "xlsx")) as book:
        sheet = book["G12"]
        hidden = [c.value for c in sheet[2] if sheet.column_dimensions[c.column_letter].hidden]
        assert hidden == [c.value for c in sheet[2] if c.value.startswith(("t_action", "t_trg_"))]
        sheet.append([c.value for c in sheet[3]])
        type_row(sheet, 4, {"no": None, "t_adm_ref_id": "NEW", "t_action": None})
    assert [f.action for f in OFFICE.submit(path, "sent.txt", yes=True).filings] == ["ADD"]


def test_the_count_of_antennas_and_the_description_are_not_read_back():
    path = workbook_of(FIXED_IN_PLAN.set(t_site_name="BULLE", t_freq_assgn="182", t_op_agcy="003"))
    before = as_text(path)
    with editing(path) as book:
        count, about = cell(book["G11"], "antenna_count"), cell(book["Antennas"], "about_notice")
        assert (count.value, about.value) == (2, "G11 | BULLE | 182 MHz | FX | t_op_agcy=003")
        count.value, about.value = 1, "G12 | OTHER"
    assert as_text(path) == before
    assert "warning ignored-content" not in brief(converter.validate(path))


def test_the_first_screen_shows_what_tells_stations_apart():
    start(BASE)
    sheet, pixels, shown = load_workbook(route(OFFICE, "xlsx"))["G12"], 30, []
    for key in sheet[2]:
        pixels += 7 * sheet.column_dimensions[key.column_letter].width + 5
        if pixels < 1366 - 30:
            shown.append(key.value)
    wanted = {"t_adm_ref_id", "status", "t_site_name", "t_freq_assgn", "ANTENNA/t_pwr_dbw"}
    assert wanted <= set(shown)


def test_a_tab_in_a_name_is_an_invisible_character():
    assert "U+0009 (TAB)" in only_finding(BASE.set(t_site_name="A\tB")).message


def test_the_recipe_adds_an_antenna_and_a_receiving_station():
    OFFICE.create(FIXTURES / "register.txt")
    with editing(path := route(OFFICE, "xlsx")) as book:
        antenna = {
            c.value: cell(book["G11"], c.value).value
            for c in book["Antennas"][2][4:]
            if c.value in [key.value for key in book["G11"][2]]
        }
        type_row(book["Antennas"], 3, antenna | {"no": 1, "ANTENNA/t_polar": "H"})
        station = {key: value for key, value in antenna.items() if "RX_STATION" in key}
        type_row(book["Stations"], 3, station | {"no": 1, "ANTENNA/RX_STATION/t_site_name": "NEW"})
    assert [f.action for f in OFFICE.submit(path, "sent.txt", yes=True).filings] == ["MODIFY"]
    first, second = converter.read("sent.txt").notices[0]["ANTENNA"]
    assert (len(first["RX_STATION"]), second["t_polar"]) == (2, "H")
