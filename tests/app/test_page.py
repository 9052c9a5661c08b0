"""Each job in Chromium, from dropping a file to the bytes saved."""

import shutil
import time
from pathlib import Path
from threading import Event

from openpyxl import load_workbook

import converter
from converter.app.guards import UPLOAD_BYTES
from converter.app.server import Server
from converter.operations.import_register import import_register
from tests.app.client import SAMPLES
from tests.app.person import Person
from tests.importing.databases import tables_of, write_database
from tests.support.notices import BASE, FIXTURES, G_FILE, PROFILE, T_FILE, TYPICAL, read, save
from tests.support.terrain import write_tile

MARKUP = "<img src=x onerror=alert(1)>"


def here(path):
    """A copy where the command that the page shows will find it."""
    return Path(shutil.copy(path, "."))


def cells(path, sheet):
    return list(load_workbook(path)[sheet].values)


def question(person, group, label):
    return person.page.get_by_role("group", name=f"{group}: {label}")


def test_check_mend_in_excel_and_convert(person):
    person.check_screen()
    person.drop(here(FIXTURES / "faulty.txt"))
    person.sees_verdict("2 notices, 3 errors")
    person.sees("did you mean SUI, Switzerland?")
    person.check_screen()
    person.save_and_compare("Review page")
    marked = person.save_and_compare("Marked workbook")

    book = load_workbook(marked)
    for sheet, key, value in (
        ("G13", "t_ctry", "SUI"),
        ("G13", "t_hgt_agl", 62),
        ("G14", "t_emi_cls", "G7WDT"),
    ):
        [column] = [cell.column for cell in book[sheet][2] if cell.value == key]
        book[sheet].cell(3, column, value)
    book.save(marked.name)
    person.drop(marked.name)
    person.sees_verdict("Errors: 3 in the file before, 0 in this one.")
    assert read(person.save_and_compare("Text")).values("t_hgt_agl") == ["62"]
    person.save_and_compare("XML")
    person.save_and_compare("Workbook")


def test_migrate(person):
    person.choose(here(T_FILE))
    person.sees_verdict("5 migrated of 7 notices")
    person.check_screen()
    assert {box.input_value() for box in person.page.locator(".answer select").all()} == {""}

    mobile, low = "Land mobile station (ML) in 470-862 MHz", "Base station (FB) in 174-230 MHz"
    for group, label, codes in (
        ("Fixed station (FX) in 470-862 MHz", "System types", ["FK"]),
        ("Base station (FB) in 470-862 MHz", "System types", ["NB"]),
        (low, "System types", ["NB", "XA"]),
        (low, "Polarisation", ["V"]),
        (mobile, "System types", ["NB"]),
        (mobile, "Polarisation", ["V"]),
        (mobile, "Directivity", ["ND"]),
    ):
        lists = question(person, group, label).get_by_role("combobox").all()
        for box, code in zip(lists, codes, strict=True):
            box.select_option(code)
    person.enter("Height above ground", "30")
    person.page.get_by_label("Power density").select_option("flat")
    person.sees("2 notices lack ANT_HGT: use “Terrain folder”")
    terrain = write_tile(lambda x, y: 1101).absolute()
    person.enter("Terrain folder", str(terrain))
    person.sees_verdict("Ready to save")
    person.check_screen()

    here(person.save("Profile"))
    migrated = person.save_and_compare("Text")
    person.save_and_compare("Ledger")
    converter.migrate(T_FILE, "by-profile.txt", profile=PROFILE, terrain=terrain, pwr_dens="flat")
    assert migrated.read_bytes() == Path("by-profile.txt").read_bytes()
    person.press("See the result on the map")
    person.sees_verdict("7 notices, 0 errors")


def test_a_dropped_profile_answers_its_questions(person):
    person.drop(T_FILE)
    person.sees("To answer")
    person.drop(PROFILE)
    person.sees("There is nothing to ask.")


def test_amend(person):
    person.drop(here(G_FILE))
    person.sees_verdict("9 notices")
    person.drop(here(SAMPLES / "register.txt"))
    person.sees_verdict("4 notices")
    person.press("Amend")
    person.sees("Drop the new file")
    person.drop(here(SAMPLES / "edited.txt"), on="[data-role=new]")
    person.sees_verdict("1 ADD, 1 MODIFY, 1 SUPPRESS")
    person.check_screen()
    person.enter("Date of sending", "2024-05-06")
    person.sees("--sent 2024-05-06")
    change = person.page.get_by_role("row", name="t_hgt_agl").get_by_role("cell")
    assert change.all_inner_texts()[1:] == ["t_hgt_agl", "30", "42"]

    assert person.button("Text").is_disabled()
    person.page.get_by_label("Suppress SUI/ML/0003, BERN, 839 MHz").check()
    submission = read(person.save_and_compare("Text"))
    assert sorted(submission.values("t_action")) == ["ADD", "MODIFY", "SUPPRESS"]
    register = read(person.save_and_compare("Updated register"))
    assert register.values("t_site_name") == ["LAUSANNE", "SION", "LUZERN", "CHUR"]


def test_import_with_a_map_made_on_the_page(person):
    def pick(label, words):
        person.page.get_by_label(label, exact=True).select_option(words)

    def give(label, text):
        pick(label, "Type a value…")
        person.enter(f"Value of {label}", text)

    def add(label):
        pick("Another key", label)
        person.page.get_by_role("button", name="Add", exact=True).click()

    rows = "Licence;Frequency;Power (W);Since;Duty\nA1;796500;1000;03/04/2019;mean\n"
    person.drop(save(f"{rows}A2;806500;500;05/06/2020;mean\n", "own.csv"))
    person.sees_verdict("Choose the notice type")
    person.sees("a guess")
    give("Administration (t_adm)", "SUI")
    pick("Notice type (t_notice_type)", "G14")
    person.sees("First choose the unit of: Assigned frequency")
    assert person.button("Worklist").is_disabled()
    pick("Unit of Assigned frequency (t_freq_assgn)", "kHz")
    person.sees("806.5", ".form")
    for label, choice in {
        "Fragment (t_fragment)": "NTFD_RR",
        "Provision (t_prov)": "RR11.17",
        "Action (t_action)": "ADD",
        "Identifier (t_adm_ref_id)": "Licence",
        "Class of station (t_stn_cls)": "FB",
        "Nature of service (t_nat_srv)": "CP",
        "System types (t_system_type)": "NB",
        "Date of bringing into use (t_d_inuse)": "Since",
        "Geometry (t_geo_type)": "ZONE",
        "Type of power (ANTENNA/t_pwr_xyz)": "Duty",
    }.items():
        pick(label, choice)
    for label, text in {
        "Class of emission (t_emi_cls)": "G7W",
        "Bandwidth code (t_bdwdth_cde)": "5M00",
        "Address code (t_addr_code)": "A",
        "Zone (t_zone_id)": "SUI",
    }.items():
        give(label, text)
    add("Power to antenna (ANTENNA/t_pwr_ant)")
    fed, radiated = "Power to antenna (ANTENNA/t_pwr_ant)", "Radiated power (ANTENNA/t_pwr_dbw)"
    give(fed, "20")
    pick(radiated, "Power (W)")
    for label in (fed, radiated):
        pick(f"Unit of {label}", "W")
    person.enter(f"Value of {fed}", "10")
    add("Remarks (t_remarks)")
    give("Remarks (t_remarks)", "Licence {Licence}")
    person.press("More for Type of power")
    person.enter("Look-up table", "mean = Y")
    person.sees("day and month are ambiguous: use “Order of dates”")
    person.page.get_by_text("How to read it").click()
    pick("Order of dates", "day-first")
    pick("Power density", "flat")
    person.sees_verdict("Ready to save")
    person.check_screen()

    here(person.save("Map"))
    notices = read(person.save_and_compare("Text"))
    assert notices.values("t_freq_assgn") == ["796.5", "806.5"]
    assert notices.values("t_pwr_dbw") == ["+30.0", "+27.0"]
    assert notices.values("t_pwr_ant") == ["+10.0", "+10.0"]
    assert notices.values("t_d_inuse") == ["2019-04-03", "2020-06-05"]
    assert notices.values("t_remarks") == ["Licence A1", "Licence A2"]


def test_a_dropped_map_comes_through_the_form_unchanged(person):
    person.drop(FIXTURES / "register.toml")
    person.sees("Now drop the file that it is for")
    person.drop(here(FIXTURES / "register.csv"))
    person.sees_verdict("Not ready yet")
    saved = person.save("Worklist")
    import_register("register.csv", "direct.xlsx", map=FIXTURES / "register.toml")
    assert cells(saved, "G12") == cells("direct.xlsx", "G12")


def test_import_from_a_database(person):
    person.drop(write_database(tables_of([BASE, TYPICAL])))
    person.sees("Give the symbol of your administration.")
    person.enter("Administration", "SUI")
    person.sees_verdict("2 notices")
    person.check_screen()
    assert read(person.save_and_compare("Text")).values("t_notice_type") == ["G12", "G14"]


def test_markup_in_a_site_name_or_a_file_name_stays_text(person):
    name = f"{MARKUP}.txt"
    person.drop(save(BASE.set(t_site_name=MARKUP)), name)
    person.sees(MARKUP, ".list")
    assert person.page.locator("#work h1").inner_text() == name
    person.press("Amend")
    person.drop(save(BASE.set(t_site_name=f"<b>{MARKUP[:20]}")), name)
    person.sees(MARKUP, ".details")
    assert person.page.locator("main img").count() == 0
    person.drop(save(b"%PDF\0"), name)
    person.sees(f"{name} is not a workbook")
    assert person.page.locator("main img").count() == 0


def test_a_huge_file_gets_a_sentence_and_the_app_goes_on(person):
    with Path("huge.txt").open("wb") as file:
        file.truncate(UPLOAD_BYTES + 1)
    person.choose("huge.txt")
    person.sees("huge.txt is past the limit of 2,000 MB")
    Path("huge.txt").unlink()
    person.drop(G_FILE)
    person.sees_verdict("Valid")


def test_cancel(person, monkeypatch):
    unwound = Event()

    def endless(*_, progress, **__):
        try:
            while True:
                progress(0.5)
                time.sleep(0.01)
        finally:
            unwound.set()

    with monkeypatch.context() as patch:
        patch.setattr(converter, "migrate", endless, raising=False)
        person.drop(T_FILE)
        person.page.locator(".outcome progress[value='0.5']").wait_for()
        person.press("Cancel")
        person.sees("Cancelled.")
        assert unwound.wait(30)
    person.press("Start again")
    person.sees_verdict("5 migrated")


def test_two_tabs_keep_their_own_files(person, server, chromium):
    other = Person(chromium.new_page(), server.address)
    person.drop(G_FILE, "plan.txt")
    other.drop(save(BASE), "plan.txt")
    assert [len(read(one.save("Text")).notices()) for one in (person, other)] == [9, 1]
    other.page.close()


def test_the_keyboard_is_enough(person):
    def go_to(words):
        for _ in range(40):
            if person.page.evaluate("document.activeElement.textContent").startswith(words):
                return person.page.keyboard.press("Enter")
            person.page.keyboard.press("Tab")
        raise AssertionError(f"Tab never reaches {words}")

    go_to("Try a plan")
    person.sees_verdict("3 errors")
    with person.page.expect_download() as download:
        go_to("Marked workbook")
    assert download.value.suggested_filename == "plan-marked.xlsx"


def test_look_up_and_stop(tab):
    with Server() as server:
        person = Person(tab, server.address)
        person.enter("A key or the code of a finding", "t_polar")
        person.press("Look up")
        person.sees("t_polar: Polarisation", "dialog")
        person.check_screen()
        person.press("Close")
        person.press("Stop the app")
        tab.get_by_role("button", name="Stop", exact=True).click()
        person.sees("The app has stopped")
        server.wait()


def test_a_file_that_is_dropped_before_the_map_has_come(person):
    held = []
    person.page.route("**/basemap", lambda route: held.append(route))
    person.page.reload()
    person.drop(here(G_FILE))
    person.sees("Checking")
    held[0].continue_()
    person.sees_verdict("9 notices")
