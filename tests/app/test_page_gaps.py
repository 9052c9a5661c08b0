"""Migrating and filling gaps, in Chromium."""

from datetime import date
from pathlib import Path

import converter
from converter.app.web.server import Server
from tests.app.client import SAMPLES
from tests.app.office import edit, here, new_register
from tests.app.person import Person
from tests.support.notices import PROFILE, T13, T14, T_FILE, file_of, read, save
from tests.support.terrain import write_tiff

MOBILE, HIGH = "Land mobile station (ML) in 470-862 MHz", "Base station (FB) in 470-862 MHz"
LOW, FIXED = "Base station (FB) in 174-230 MHz", "Fixed station (FX) in 470-862 MHz"


def begin(person, source, recorded="Yes, they are recorded"):
    person.drop(source)
    person.tick(recorded)
    person.tick("Notify (article 5)")
    person.press("Continue")


def answer_typical(person):
    person.tick("Primary")
    person.pick("Against DVB-T", "NB")
    person.tick("Spread evenly")
    person.sees("Every question is answered.")


def typical():
    return save(file_of(T14, adm="F"), "typical.txt")


def test_recorded_t_notices_become_modify_notices_in_25_actions_at_most(person, home, mirror):
    mirror.add(7, 43, 1101, rows=120)
    recorded = save(file_of(*read(T_FILE).notices()[:6], adm="F"), "recorded.txt")
    person.drop(recorded)
    person.sees("Has the Bureau recorded these notices?")
    person.check_screen("recorded")
    assert person.page.locator("input:checked").count() == 0
    person.tick("Yes, they are recorded")
    person.tick("Notify (article 5)")
    person.press("Continue")
    person.sees("France: this service has a primary allocation")
    person.check_screen("category")
    person.tick("Primary")
    person.sees("1 tile is missing: N43E007.")
    assert {box.input_value() for box in person.page.locator(".answer select").all()} == {""}
    for group, question, label, code in (
        (FIXED, "System types", "Against DVB-T", "FK"),
        (HIGH, "System types", "Against DVB-T", "NB"),
        (LOW, "System types", "Against DVB-T", "NB"),
        (LOW, "System types", "Against T-DAB", "XA"),
        (LOW, "Polarisation", "Polarisation", "V"),
        (MOBILE, "System types", "Against DVB-T", "NB"),
        (MOBILE, "Polarisation", "Polarisation", "V"),
        (MOBILE, "Directivity", "Directivity", "ND"),
    ):
        person.pick(label, code, person.question(group, question))
    person.check_screen("questions")
    person.enter("Height above ground", "30")
    person.tick("Spread evenly")
    person.check_screen("terrain")
    assert mirror.requests == []
    person.press("Download the tiles")
    person.sees("Every question is answered.")
    person.press("Continue")
    person.sees_verdict("4 MODIFY")
    person.check_screen("migrated")
    person.accept_warnings()
    here(person.save("Profile"))
    saved = person.save_and_compare()
    assert person.actions <= 25

    converter.migrate(recorded, "g.xlsx", profile=PROFILE, terrain=home.terrain, pwr_dens="flat")
    converter.amend(recorded, "g.xlsx", "by-command.txt", sent="today")
    assert saved.read_bytes() == Path("by-command.txt").read_bytes()
    assert read(saved).values("t_d_sent") == [date.today().isoformat()]


def test_secondary_is_a_question_of_its_own_and_says_what_follows(person):
    begin(person, typical(), "No, they were never sent")
    person.press("Continue")
    person.sees("Say first whether the service is primary or secondary.")
    person.tick("Primary")
    person.sees("To answer")
    assert "secondary" not in person.page.locator(".question").inner_text().lower()
    person.tick("Secondary")
    person.press("Continue")
    person.sees_verdict("1 notice is for a secondary service.")
    person.sees_verdict("protection")
    person.press("No, it has none")
    assert read(person.save()).values("t_action") == ["ADD"]


def test_answers_survive_a_reload_back_the_logo_a_look_at_the_map_and_a_restart(person, home):
    source = typical()
    begin(person, source)
    answer_typical(person)

    def is_answered(who):
        who.sees("Every question is answered.")
        assert who.page.get_by_label("Against DVB-T").input_value() == "NB"

    person.page.reload()
    is_answered(person)
    person.press("Continue")
    person.sees_verdict("1 MODIFY")
    person.page.go_back()
    is_answered(person)
    person.follow("GE06 notices")
    person.follow("Migrate: typical.txt")
    is_answered(person)
    person.press("See this file")
    person.sees_verdict("Valid")
    person.page.go_back()
    is_answered(person)

    with Server(home) as again:
        later = Person(person.page, again.address)
        later.drop(source)
        later.press("Continue")
        is_answered(later)

        later.drop(save(file_of(T14.set(t_adm_ref_id="NEW"), adm="F"), "other.txt"))
        later.sees("Migrate: other.txt")
        assert later.page.locator("input:checked").count() == 0
        later.tick("No, they were never sent")
        later.tick("Notify (article 5)")
        later.press("Continue")
        later.press("Give the same answers")
        later.sees("Answered")


def test_an_answer_that_cannot_be_read_is_marked_and_blocks_the_way(person):
    begin(person, save(file_of(T13, adm="F")))
    person.tick("Primary")
    person.act()
    person.page.get_by_label("Height above ground", exact=True).fill("900")
    person.button("Continue").click()
    person.sees("t_hgt_agl is 900", ".question .fault")
    person.sees("Correct the marked field first.")
    person.enter("Height above ground", "90")
    person.press("Continue")
    person.sees_verdict("Not ready to send", "bad")
    person.check_screen("not-ready")


def test_a_worklist_of_recorded_notices_is_not_sent_as_a_second_add_unawares(person):
    begin(person, typical())
    person.tick("Primary")
    person.tick("Spread evenly")
    person.press("Continue")
    worklist = person.save("Fix in Excel")
    person.drop(edit(worklist, {("F/FB/0004", "t_system_type"): "NB"}, sheet="G14"))
    person.sees_verdict("1 MODIFY")


def test_a_profile_and_a_tile_may_be_dropped(person, home):
    begin(person, T_FILE)
    person.tick("Primary")
    person.sees("To answer")
    person.drop(PROFILE)
    person.sees("Using profile.toml.")
    person.sees("1 tile is missing")
    assert person.page.locator(".question").count() == 0
    person.drop(write_tiff("alps.tif", 1101) / "alps.tif")
    person.sees("The terrain is here.")
    assert [path.name for path in home.terrain.iterdir()] == ["alps.tif"]


def test_a_register_migrates_its_own_t_notices(person, home):
    register = new_register(home, recorded=typical())
    person.page.reload()
    person.follow("office")
    person.press("See what to do")
    person.press("Migrate")
    person.tick("Notify (article 5)")
    person.press("Continue")
    answer_typical(person)
    person.press("Continue")
    person.accept_warnings()
    assert read(person.save()).values("t_notice_type") == ["G14"]
    assert [filing.action for filing in register.status().pending] == ["MODIFY"]


def test_a_table_with_swapped_coordinates_is_never_green(person):
    table_map = (SAMPLES / "stations.toml").read_text("utf-8")
    swapped = table_map.replace("{Longitude}", "{x}").replace("{Latitude}", "{Longitude}")
    person.drop(SAMPLES / "stations.csv", save(swapped.replace("{x}", "{Latitude}"), "map.toml"))
    while not person.page.get_by_role("radio", name="Spread evenly").count():
        person.press("Continue")
        person.wait()
    person.tick("Spread evenly")
    person.press("Continue")
    person.sees_verdict("outside", "warning")
    person.press("No, it has none")
    person.check_screen("swapped")
    person.press("Save the submission")
    person.sees("Tick", ".obstacle")
