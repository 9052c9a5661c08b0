"""Creating a register, reading it like any other file, its workbook and its export."""

import csv
import json
import shutil
from datetime import date
from io import BytesIO
from pathlib import Path

import pytest
from openpyxl import load_workbook
from rasterio.transform import Affine

import converter
from tests.support.jobs import as_text, ge06, route
from tests.support.notices import (
    BASE,
    BROADCAST,
    FIXED_IN_PLAN,
    FIXTURES,
    MODIFY,
    PROFILE,
    SECONDARY,
    T12,
    TYPICAL,
    file_of,
    read,
    save,
)
from tests.support.outside import outside_data
from tests.support.registers import OFFICE, codes, filed, listed, plain, send, sent, start, submit
from tests.support.terrain import write_tiff
from tests.support.workbooks import cell, editing

RECORDED = FIXTURES / "register.txt"
OTHER = TYPICAL.set(t_adm_ref_id="OTHER", t_freq_assgn=700)


def test_it_reads_as_the_files_that_it_was_made_from():
    OFFICE.create([RECORDED, plain(FIXED_IN_PLAN, BROADCAST)])
    converter.convert([RECORDED, plain(FIXED_IN_PLAN, BROADCAST)], "joined.txt")
    assert as_text(OFFICE) == as_text(BytesIO(Path(OFFICE).read_bytes())) == read("joined.txt")
    assert converter.diff("joined.txt", OFFICE).differences == ()
    assert converter.report(OFFICE, "page.html").notices == 6


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (file_of(MODIFY), "not-a-register"),
        (file_of(BASE, adm="F"), "other-administration"),
        (file_of(BASE).set(t_num_notices=2), "notice-count"),
    ],
    ids=range(3),
)
def test_no_register_is_made_of_what_is_not_recorded_or_not_readable(content, code):
    assert codes(OFFICE.create(save(content), adm="SUI")) == [code]
    assert not Path(OFFICE).exists()


def test_overlapping_files_give_a_warning():
    assert codes(OFFICE.create([plain(BASE), plain(BASE)])) == ["duplicate-id"]


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (lambda: OFFICE.create(adm="SUI"), "never replaces a file"),
        (lambda: converter.Register("new.ge06").create(), "give --adm"),
        (lambda: converter.Register("new.ge06").create(OFFICE), "only pending"),
        (lambda: OFFICE.reconcile(route(OFFICE, "xlsx")), "only pending"),
        (lambda: submit(OFFICE), "give the workbook"),
        (lambda: converter.amend(OFFICE, RECORDED, "out.txt"), "use ge06 register submit"),
        (lambda: converter.apply(OFFICE, RECORDED, "out.txt"), "use ge06 register submit"),
        (lambda: converter.convert(RECORDED, OFFICE, target_format="xml", force=True), "never"),
        (lambda: converter.complete(RECORDED, "out.txt", ledger=OFFICE, force=True), "never"),
    ],
    ids=range(9),
)
def test_what_a_register_is_not_for(job, words):
    start(TYPICAL)
    before = Path(OFFICE).read_bytes()
    with pytest.raises(converter.Ge06Error, match=words):
        job()
    assert Path(OFFICE).read_bytes() == before


def test_faulty_old_records_get_a_workbook_and_hold_up_no_other_edit():
    faulty = [
        *read(FIXTURES / "faulty.txt").notices(),
        BASE.set(t_site_name="X" * 40, t_polar="", t_long="7 east").add("t_addr_code=B", "t_own=1"),
        FIXED_IN_PLAN.drop("t_adm_ref_id").add("<COORD>\n</COORD>"),
        SECONDARY,
        BROADCAST,
    ]
    start(OTHER, *faulty)
    result = converter.convert(OFFICE, "edit.xlsx")
    assert (result.written, result.valid, result.from_register) == (True, False, True)
    with editing("edit.xlsx") as book:
        assert book["Findings"].max_row > 5
        cell(book["G14"], "t_addr_code").value = "B"
    result = submit("edit.xlsx", yes=False)
    assert (sent(result), codes(result)) == (["MODIFY OTHER"], [])


def test_an_empty_register_has_a_workbook_to_start_in():
    start()
    assert converter.convert(OFFICE, "edit.xlsx").valid
    assert (submit("edit.xlsx").valid, converter.convert(OFFICE, "out.txt").written) == (
        True,
        False,
    )


def test_the_workbook_shows_each_status_and_the_register_keeps_own_columns():
    start(TYPICAL)
    send(OTHER, OTHER.set(t_adm_ref_id="THIRD", t_freq_assgn=710))
    OFFICE.returned(1, "THIRD", why="=1+1")
    first, second = route(OFFICE, "xlsx"), route(OFFICE, "xlsx")
    for path, notes in ((first, ["=A1", date(2026, 1, 2), 7]), (second, ["other"])):
        with editing(path) as book:
            sheet, column = book["G14"], book["G14"].max_column + 1
            for row, value in enumerate(["Owner", *notes], 2):
                typed = sheet.cell(row, column, value)
                typed.data_type = "s" if isinstance(value, str) else typed.data_type
    result = submit(first, yes=False)
    assert (result.filings, result.annotated, codes(result)) == ((), 3, [])
    assert codes(submit(second)) == ["conflicting-edit"]
    third = route(OFFICE, "xlsx")
    assert submit(third).annotated == 0
    sheet = load_workbook(third)["G14"]
    assert [cell(sheet, "status", row).value for row in (3, 4, 5)] == [
        "recorded",
        "pending: ADD in submission 1",
        "returned: =1+1 (ADD in submission 1)",
    ]
    owners = [cell(sheet, "Owner", row) for row in (3, 4, 5)]
    assert [owner.data_type for owner in owners] == ["s", "d", "n"]
    assert (owners[0].value, OFFICE.log()[-1].kind) == ("=A1", "edit")


def test_recorded_t_notices_migrate_as_modifys():
    OFFICE.create(FIXTURES / "t-register.txt")
    converter.migrate(route(OFFICE, "xlsx"), "edit.xlsx", profile=PROFILE, pwr_dens="flat")
    result = submit("edit.xlsx")
    assert [(one.action, one.type[0]) for one in result.filings] == [("MODIFY", "G")] * 2
    assert OFFICE.status().to_migrate == ()


def test_the_export_has_every_submission_the_records_and_the_log():
    start(BASE.set(t_polar="Q"))
    first = OFFICE.submit(plain(TYPICAL), "one.xml")
    OFFICE.returned(1, "#1", why="=HYPERLINK(A1)")
    send(OTHER)
    OFFICE.undo()
    assert [path.name for path in OFFICE.export("out")] == [
        "submission-001.xml",
        "submission-002-undone.txt",
        "recorded.txt",
        "log.csv",
        "own-columns.csv",
    ]
    assert Path("out/submission-001.xml").read_bytes() == first.content
    assert read("out/recorded.txt").values("t_polar") == ["Q"]
    with Path("out/log.csv").open(encoding="utf-8-sig", newline="") as file:
        assert {row["reason"] for row in csv.DictReader(file)} == {"", "'=HYPERLINK(A1)"}
    with pytest.raises(converter.Ge06Error, match="not empty"):
        OFFICE.export("out")


def test_records_that_text_cannot_hold_are_exported_as_a_workbook():
    converter.Register(OFFICE).create(plain(T12.set(t_site_name="Жук")))
    OFFICE.export("out")
    assert converter.read("out/recorded.xlsx").notices[0]["t_site_name"] == "Жук"


def test_the_first_format_still_opens_with_its_history():
    shutil.copy(FIXTURES / "formats/1/register.ge06", OFFICE)
    kinds = ["create", "submit", "returned", "recorded", "undo", "recorded", "edit"]
    assert [event.kind for event in OFFICE.log()] == kinds
    status = OFFICE.status()
    assert listed(status.pending) == ["1 MODIFY SUI/FB/0003", "1 ADD SUI/ML/0005"]
    assert (status.recorded, status.returned[0].reason) == (2, "No agreement of F")
    assert cell(load_workbook(route(OFFICE, "xlsx"))["G11"], "Owner").value == "Anna"
    assert b"t_action=SUPPRESS" in OFFICE.file(1)
    assert sent(send(OTHER)) == ["ADD OTHER"]


def test_the_commands_and_their_exit_codes():
    steps = [
        (["create", RECORDED], 0),
        (["submit", FIXTURES / "october.xlsx", "1.txt", "--whole"], 1),
        (["submit", FIXTURES / "october.xlsx", "1.txt", "--whole", "--yes"], 0),
        (["submit", FIXTURES / "october.xlsx", "1.txt"], 0),
        (["returned", 1, "SUI/FB/0011", "--why", "\x1b[2J"], 0),
        (["recorded", 1, "SUI/FB/0003"], 0),
        (["reconcile", save(BASE), "--yes"], 1),
        (["reconcile", save(BASE), "--adopt"], 1),
        (["reconcile", save(BASE), "--adopt", "--yes"], 0),
        (["undo"], 0),
        (["undo"], 0),
        (["log"], 0),
        (["log", "SUI/FB/0011"], 0),
        (["status"], 0),
        (["export", "out"], 0),
    ]
    for (name, *arguments), code in steps:
        done = ge06("register", name, "office.ge06", *arguments)
        printed = done.stdout.decode() + done.errors
        assert (done.returncode, "\x1b" in printed) == (code, False), printed
        assert printed.splitlines()[-1].startswith(("Next: ", "Nothing ", "  ge06 register ")), (
            printed
        )
    status = json.loads(ge06("register", "status", "office.ge06", "--format", "json").stdout)
    brief = [
        [(one["submission"], one["action"], one["identifier"]) for one in status[name]]
        for name in ("pending", "returned")
    ]
    assert brief == [[(1, "SUPPRESS", "SUI/ML/0005")], [(1, "ADD", "SUI/FB/0011")]]
    assert status["recorded"] == 4


def test_a_real_table_is_imported_again_after_a_return():
    table, table_map = outside_data("real/anfr.csv"), outside_data("real/anfr.toml")
    terrain = write_tiff("france.tif", 50, cells=1500, transform=Affine(0.01, 0, -5, 0, -0.01, 52))

    def imported(source):
        converter.import_register(
            source, "new.txt", map=table_map, terrain=terrain, pwr_dens="flat"
        )
        return "new.txt"

    OFFICE.create(adm="F")
    assert submit(imported(table)).added == 91
    first, *_, last = filed()
    OFFICE.returned(1, last)
    OFFICE.recorded(1)
    mended = read("new.txt").notices()[-1].set(t_addr_code="B")
    assert sent(submit(plain(mended, adm="F"))) == [f"ADD {last}"]
    earlier = table.read_bytes().replace(b"31/05/2018", b"30/05/2018", 1)
    assert sent(submit(imported(save(earlier, "anfr.csv")))) == [f"MODIFY {first}"]


def test_the_guide_of_its_workbook_leads_to_submit():
    def guide_of(source):
        rows = load_workbook(route(source, "xlsx"))["Guide"].values
        return " ".join(filter(None, (text for _, text in rows)))

    OFFICE.create([RECORDED])
    assert "ge06 register submit" in guide_of(OFFICE)
    assert "ge06 convert" not in guide_of(OFFICE)
    assert "ge06 convert" in guide_of(RECORDED)


def test_its_workbook_says_to_leave_the_action_and_a_mistyped_category_is_heard():
    start(BASE)
    with editing(book := route(OFFICE, "xlsx")) as edited:
        sheet = edited["G12"]
        cell(sheet, "category").value = "secundario"
        action = cell(sheet, "t_action").coordinate
        [tip] = (one.prompt for one in sheet.data_validations.dataValidation if action in one)
    assert tip.startswith("Leave ADD.")
    assert codes(submit(book, yes=False)) == ["cannot-amend"]
