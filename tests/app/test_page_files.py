"""Plain files in Chromium: checking, comparing, joining, and dropping them in the wrong place."""

import time
from datetime import date
from pathlib import Path
from threading import Event

import converter
from converter.app.jobs import opening
from converter.app.web.guards import UPLOAD_BYTES
from converter.app.web.server import Server
from tests.app.office import EDITED, RECORDED, edit, here, workbook_of
from tests.app.person import Person
from tests.importing.databases import tables_of, write_database
from tests.support.notices import BASE, FIXED, FIXTURES, G_FILE, RADAR, TYPICAL, read, save

MARKUP = "<img src=x onerror=alert(1)>"
FOCUSED = """document.activeElement.ariaLabel ??
  document.activeElement.closest("label, button")?.textContent ?? ''"""
SION, BERN = "SUI/ML/0002", "SUI/ML/0003"


def changed_height(person):
    person.sees_verdict("1 MODIFY")
    return (
        person.page.get_by_role("row", name="t_hgt_agl").get_by_role("cell").all_inner_texts()[2:]
    )


def test_check_fix_in_excel_and_send(person):
    person.choose(here(FIXTURES / "faulty.txt"))
    person.sees_verdict("2 notices, 3 errors", "bad")
    person.sees("did you mean SUI, Switzerland?", "summary")
    person.check_screen("check")
    converter.report("faulty.txt", "by-command.html")
    assert person.save("Review page").read_bytes() == Path("by-command.html").read_bytes()
    first, second = read("faulty.txt").values("t_adm_ref_id")
    book = edit(person.save("Fix in Excel"), {(first, "t_ctry"): "SUI", (first, "t_hgt_agl"): 62})
    person.drop(edit(book, {(second, "t_emi_cls"): "G7WDT"}, sheet="G14"))
    person.sees_verdict("Errors: 3 in the file before, 0 in this one.", "good")
    converter.convert(book, "by-command.xml")
    assert person.save("Save as XML").read_bytes() == Path("by-command.xml").read_bytes()
    person.press("Send the whole file")
    person.sees("Does the Bureau already have any of your stations?")
    person.check_screen("first-submission")
    person.press("No, it has none")
    person.sees_verdict("Ready to send", "good")
    person.check_screen("ready")
    saved = read(person.save_and_compare())
    assert (saved.values("t_hgt_agl"), saved.values("t_d_sent")) == (["62"], [str(date.today())])
    person.press("Go to the register")
    person.sees("The register of SUI.")


def test_a_row_that_was_deleted_rather_than_fixed_is_named(person):
    person.drop(FIXTURES / "faulty.txt")
    first, second = read(FIXTURES / "faulty.txt").values("t_adm_ref_id")
    book = edit(person.save("Fix in Excel"), delete=[first])
    person.drop(edit(book, {(second, "t_emi_cls"): "G7WDT"}, sheet="G14"))
    person.sees_verdict("1 notice of faulty.txt is not in this file", "warning")
    person.press("Send the whole file")
    person.sees_verdict(f"1 notice of faulty.txt is not in this file: {first}", "warning")


def test_the_edited_copy_is_new_in_whichever_order_the_files_come(person):
    person.drop(RECORDED)
    book = edit(person.save("Save as Excel"), {(SION, "t_hgt_agl"): 42})
    person.drop(book)
    person.press("Send what changed")
    assert changed_height(person) == ["30", "42"]

    person.follow("GE06 notices")
    person.drop(book)
    person.press("Compare")
    person.sees("Drop the file to compare it with")
    person.drop(RECORDED)
    assert changed_height(person) == ["30", "42"]
    for pair in ((book, RECORDED), (RECORDED, book)):
        person.follow("GE06 notices")
        person.drop(*pair)
        assert changed_height(person) == ["30", "42"]


def test_in_the_second_month_the_first_register_is_out_of_play(person):
    october = edit(workbook_of(RECORDED), {(SION, "t_hgt_agl"): 42})
    person.drop(RECORDED, october)
    person.save("Save the file")
    updated = person.save("Updated file")
    person.drop(edit(october, {(BERN, "t_hgt_agl"): 50}, name="again.xlsx"))
    person.sees("Check: again.xlsx")
    assert person.button("Send what changed").count() == 0

    person.drop(updated)
    person.sees(f"Check: {updated.name}")
    person.drop(edit(workbook_of(updated, "november.xlsx"), {(BERN, "t_hgt_agl"): 50}))
    person.press("Send what changed")
    assert changed_height(person)[1] == "50"
    assert person.page.locator(".changes").get_by_text(SION).count() == 0


def test_with_no_fingerprint_the_page_asks_and_a_tick_stays_with_its_files(person):
    person.drop(here(EDITED), here(RECORDED))
    person.press("Continue")
    person.sees("Choose one of the files first.")
    person.tick("register.txt")
    person.check_screen("pair")
    person.press("Continue")
    person.sees_verdict("1 ADD, 1 MODIFY and 1 SUPPRESS")
    person.tick("The new file is only a part")
    person.sees_verdict("1 ADD and 1 MODIFY")
    person.save_and_compare("Save the file")

    person.drop("edited.txt", "register.txt")
    person.tick("register.txt")
    person.press("Continue")
    person.press("Send through a register")
    person.sees_verdict("1 SUPPRESS")
    person.page.emulate_media(media="print")
    assert person.page.locator("button:visible:not(.link), .masthead:visible").count() == 0
    person.sees("dated")


def test_after_a_sample_ones_own_file_stands_alone(person):
    person.press("Two files")
    person.sees("Sample", "h1")
    person.drop(G_FILE)
    person.sees_verdict("9 notices")
    assert person.page.locator("h1").inner_text() == "Check: g-notices.txt"


def test_files_are_joined(person):
    person.drop(*(save(one, f"{n}.txt") for n, one in enumerate((BASE, FIXED, RADAR))))
    person.press("Join")
    person.sees("These files become one file")
    person.drop(save(TYPICAL, "3.txt"))
    person.sees("3.txt")
    person.check_screen("join")
    person.press("Continue")
    assert len(read(person.save_and_compare("Save the file")).notices()) == 4


def test_a_date_that_was_just_typed_is_saved_and_a_broken_one_blocks(person):
    person.drop(RECORDED)
    person.press("Send the whole file")
    person.press("No, it has none")
    person.sees_verdict("Ready to send")
    box = person.page.get_by_label("Date of sending")
    box.fill("")
    person.button("Save the submission").click()
    person.sees_verdict("Give a complete date.", "bad")
    assert "waiting" in person.button("Save the submission").get_attribute("class")
    person.sees("Correct the marked field first.")
    with person.page.expect_download() as download:
        box.fill("2025-05-06")
        person.button("Save the submission").click()
    assert read(download.value.path()).values("t_d_sent") == ["2025-05-06"]


def test_nothing_is_saved_while_another_file_loads(person, monkeypatch):
    person.drop(RECORDED)
    person.press("Send the whole file")
    person.press("No, it has none")
    person.sees_verdict("Ready to send")
    downloads, released, kind_of = [], Event(), opening.kind_of
    person.page.on("download", downloads.append)
    monkeypatch.setattr(opening, "kind_of", lambda file: released.wait(60) and kind_of(file))
    box = person.button("Save the submission").bounding_box()
    person.drop(G_FILE)
    person.page.mouse.click(box["x"] + 20, box["y"] + 10)
    released.set()
    person.sees_verdict("9 notices")
    assert downloads == []


def test_what_the_app_cannot_take_gets_its_own_cause(person):
    person.drop(save(b"%PDF-1.4\0", "scan.pdf"))
    person.sees("scan.pdf is a PDF")
    person.drop(save(b"", "export --only.csv"))
    person.sees("export --only.csv is empty.")
    person.drop(G_FILE, FIXTURES / "register.csv")
    person.sees("g-notices.txt and register.csv cannot be used together.")
    Path("tiles").mkdir()
    person.drop_folder("tiles")
    person.sees("The folder is empty.")
    with Path("huge.txt").open("wb") as file:
        file.truncate(UPLOAD_BYTES + 1)
    person.choose("huge.txt")
    person.sees("huge.txt is larger than the limit of 2,000 MB")
    Path("huge.txt").unlink()


def test_a_database_starts_a_register_or_gives_its_notices(person, home):
    person.drop(write_database(tables_of([BASE, TYPICAL])))
    person.enter("Administration", "SUI")
    person.sees("2 notices")
    person.check_screen("database")
    person.press("Open the notices")
    person.sees_verdict("2 notices")
    person.page.go_back()
    person.press("Start a register")
    person.page.get_by_label("Name of the register").fill("office")
    person.page.keyboard.press("Enter")
    person.sees("The register of SUI.")
    assert converter.Register(home.folder / "office.ge06").status().recorded == 2


def test_markup_in_a_site_name_or_a_file_name_stays_text(person):
    name = f"{MARKUP}{{task}}.txt"
    person.drop(save(BASE.set(t_site_name=MARKUP)), name=name)
    person.sees(MARKUP, ".list")
    assert person.page.locator("h1").inner_text() == f"Check: {name}"
    person.press("Compare")
    person.drop(save(BASE.set(t_site_name=f"<b>{MARKUP[:20]}")), name=name)
    person.tick("The first that you gave")
    person.press("Continue")
    person.sees(MARKUP, ".changes")
    assert person.page.locator("main img").count() == 0


def test_cancel(person, monkeypatch):
    unwound = Event()

    def endless(*_, progress, **__):
        try:
            while True:
                progress(0.5)
                time.sleep(0.01)
        finally:
            unwound.set()

    person.drop(RECORDED)
    with monkeypatch.context() as patch:
        patch.setattr(converter.Register, "submit", endless)
        person.press("Send the whole file")
        person.page.locator("progress[value='0.5']").wait_for()
        person.button("Cancel").click()
        person.sees("Cancelled.")
        assert unwound.wait(30)
    person.button("Start again").click()
    person.sees_verdict("4 ADD")


def test_the_keyboard_is_enough(person):
    def go_to(words, key="Enter"):
        person.wait()
        for _ in range(40):
            if person.page.evaluate(FOCUSED).startswith(words):
                return person.page.keyboard.press(key)
            person.page.keyboard.press("Tab")
        raise AssertionError(f"Tab never reaches {words}")

    go_to("Two files")
    person.sees("Which file holds")
    go_to("sample-register.txt", "Space")
    go_to("Continue")
    person.sees_verdict("1 SUPPRESS")
    go_to("Send through a register")
    person.sees("Tick 1 box under Warnings first.")
    go_to("Accept: The Bureau will delete", "Space")
    with person.page.expect_download() as download:
        go_to("Save the submission")
    assert download.value.suggested_filename.startswith("sample-SUI-1-")


def test_a_file_from_the_command_line_look_up_and_stop(tab, home):
    with Server(home) as server:
        person = Person(tab, server.visit(G_FILE).once)
        person.sees_verdict("9 notices")
        person.enter("A key, a code or a word", "t_polar")
        person.press("Look up")
        person.sees("t_polar: Polarisation", "dialog")
        person.check_screen("look-up")
        person.press("Close")
        person.press("Stop the app")
        tab.get_by_role("button", name="Stop", exact=True).click()
        person.sees("The app has stopped")
        server.wait()
