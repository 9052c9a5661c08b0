"""Converting a file and changing stations in Chromium, each within a limit of actions."""

import shutil
from pathlib import Path

import pytest

from tests.app.office import RECORDED, here, new_register
from tests.app.test_page_register import open_tab
from tests.support.jobs import ge06
from tests.support.notices import BASE, G_FILE, file_of, read, save


@pytest.fixture
def office(person, home):
    """A register in which SION and BERN belong to operator 003, and its twin for the command."""
    text = RECORDED.read_text("latin-1")
    for site, operator in {"SION": "003", "BERN": "003", "LUZERN": "007"}.items():
        name = f"t_site_name={site}\n"
        text = text.replace(name, f"{name.replace('LUZERN', 'ZÜRICH')}t_op_agcy={operator}\n")
    shutil.copy(new_register(home, recorded=save(text.encode("latin-1"))), "twin.ge06")
    person.page.reload()
    person.follow("office")


def sent_by_command(where, change):
    assert ge06("edit", "twin.ge06", "e.xlsx", "--where", where, "--change", change).returncode == 0
    assert ge06("register", "submit", "twin.ge06", "e.xlsx", "out.txt", "--yes").returncode == 0
    return Path("out.txt").read_bytes()


def test_a_dropped_file_becomes_xml_in_one_click(person):
    person.drop(here(G_FILE))
    person.sees_verdict("9 notices")
    before = person.actions
    saved = person.save("Save as XML")
    assert person.actions - before == 1
    assert ge06("convert", G_FILE.name, "out.xml").returncode == 0
    assert saved.read_bytes() == Path("out.xml").read_bytes()
    for tab, shown in {"Stations": "9 stations", "Map": "Frequencies", "Plots": "antenna"}.items():
        open_tab(person, tab)
        person.sees(shown, "[role=tabpanel]")
        person.check_screen(f"file-{tab.lower()}")


def test_two_wrong_values_are_fixed_where_their_findings_are(person):
    person.drop(save(BASE.set(t_ctry="CH", t_emi_cls="X9"), "wrong.txt"))
    person.sees_verdict("2 errors", "bad")
    person.check_screen("findings")
    for key, value, left in (("t_ctry", "SUI", "1 error"), ("t_emi_cls", "G7WDT", "0 errors")):
        person.press(f"Fix {key}")
        person.enter("Value", value)
        person.sees(value, "dialog .values")
        person.check_screen("fix")
        person.press("Keep the change")
        person.page.locator("dialog").wait_for(state="detached")
        person.page.reload()
        person.sees_verdict(left)
    person.sees("Check: wrong.txt", "h1")
    person.check_screen("fixed")
    saved = person.save("Save as XML")
    assert person.actions <= 8
    changes = "--change", "t_ctry=SUI", "--change", "t_emi_cls=G7WDT"
    assert ge06("edit", "wrong.txt", "out.xml", *changes).returncode == 0
    assert saved.read_bytes() == Path("out.xml").read_bytes()
    person.button("Take back: ").dblclick()
    person.sees_verdict("1 error", "bad")
    person.sees("did you mean SUI", "summary")


def test_three_decibels_more_for_one_operator(person, office):
    person.pick("Operator", "003")
    person.press("Change the selected stations")
    person.pick("What to change", "power")
    person.enter("Value (dB)", "3")
    person.sees("This changes 2 of 2 selected stations.")
    person.check_screen("change")
    person.press("Check and send")
    person.sees_verdict("2 MODIFY")
    person.accept_warnings()
    saved = person.save()
    assert person.actions <= 10
    assert read(saved).values("t_pwr_dbw") == ["+6.0", "+6.0"]
    assert saved.read_bytes() == sent_by_command("t_op_agcy=003", "power+=3")
    person.press("Go to the register")
    person.sees("Submission 1 is pending")
    assert person.page.locator(".collected").count() == 0


def test_one_mast_is_found_by_its_site_and_raised(person, office):
    person.enter("Search", "zurich")
    person.press("Change the selected stations")
    person.pick("What to change", "t_hgt_agl")
    person.enter("Value (m)", "35")
    person.press("Check and send")
    person.sees_verdict("1 MODIFY")
    person.accept_warnings()
    saved = person.save()
    assert person.actions <= 8
    assert read(saved).values("t_hgt_agl") == ["35"]
    assert saved.read_bytes() == sent_by_command("t_site_name=zurich", "t_hgt_agl+=5")


def test_changes_are_collected_survive_a_reload_and_are_taken_back_singly(person, office):
    person.tick("Select SUI/ML/0002")
    person.press("Change the selected stations")
    person.pick("What to change", "t_hgt_agl")
    person.enter("Value (m)", "tall")
    person.press("Keep it, and change more")
    person.sees("tall", "dialog .problem")
    person.enter("Value (m)", "41")
    person.button("Keep it, and change more").dblclick()
    person.sees("1 change is not sent yet")
    person.press("SUI/ML/0003")
    person.press("Change Site name")
    person.enter("Value", "<b>BERNE")
    person.press("Keep it, and change more")
    person.sees("2 changes are not sent yet")
    person.page.reload()
    person.sees("<b>BERNE", ".collected")
    person.check_screen("collected")
    person.page.set_viewport_size({"width": 480, "height": 768})
    person.check_screen("narrow")
    person.press("Take back: SUI/ML/0002")
    person.press("Check and send")
    person.sees_verdict("1 MODIFY")
    person.accept_warnings()
    assert read(person.save()).values("t_site_name") == ["<b>BERNE"]


def test_excel_is_not_offered_for_broken_xml(person):
    person.drop(save(b"<?xml version='1.0'?><ENOTICE><HEAD>R & D", "broken.xml"))
    person.sees_verdict("Excel cannot fix this", "bad")
    assert person.button("Fix in Excel").count() == 0


def test_a_tick_stays_through_paging_but_not_through_a_search(person):
    many = (BASE.set(t_adm_ref_id=f"S{n:02}", t_freq_assgn=f"180.{n:02}") for n in range(60))
    person.drop(save(file_of(*many)))
    open_tab(person, "Stations")
    person.tick("Select S07")
    person.press("Next")
    person.tick("Select S55")
    person.sees("2 are selected.")
    person.enter("Search", "S5")
    person.sees("All 10 are selected")
