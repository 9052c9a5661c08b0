"""A mapping is never lost, and follows next month's files. In Chromium."""

from itertools import product
from shutil import copytree

from tests.app.client import SAMPLES
from tests.app.person import Person
from tests.app.test_mappings import LINKS, SITES
from tests.app.test_page_import import choose, group, onward
from tests.importing.registers import saved, workbook
from tests.support.notices import FIXTURES, save

TABLE, MAP = SAMPLES / "stations.csv", SAMPLES / "stations.toml"


def stored(home):
    return [home.recall(subject) for subject in home.subjects("table")]


def test_no_sequence_of_back_forward_reload_and_a_second_tab_loses_a_mapping(person, home):
    page = person.page
    other = Person(page.context.browser.new_page(), page.url)
    for one in (other, person):
        one.drop(TABLE)
        one.sees("LAUSANNE", ".sample")
    assert stored(home) == []
    person.drop(TABLE)
    person.sees("LAUSANNE", ".sample")
    person.drop(MAP)
    onward(person, "Rows", "Go through its steps")
    person.page.evaluate("import('./assets/work.js').then((work) => work.recall('table-0'))")
    [finished] = stored(home)
    assert finished["map"]["notice"]["t_stn_cls"] == {"from": "ML"}

    choose(other, "Order of dates", "month-first")
    other.sees("This mapping was changed in another tab.")
    other.sees("The mapping from stations.toml is in use.")
    # Every pair of moves follows each other once, at the three pages that this tab has shown.
    moves = {"b": page.go_back, "f": page.go_forward, "r": page.reload, "t": other.page.reload}
    walk = "bbrtrffrbtbfbrrttftf" + "ff"
    assert all("".join(pair) in walk for pair in product(moves, repeat=2))
    for move in walk:
        moves[move]()
        person.wait()
        other.wait()
        assert stored(home) == [finished]
    other.page.close()
    page.go_back()
    page.go_back()
    person.sees("The mapping from stations.toml is in use.")


def test_another_mapping_replaces_mine_only_if_i_agree_and_i_can_go_back(person, home):
    person.drop(TABLE, MAP)
    person.sees("The mapping from stations.toml is in use.")
    wrong = save('[notice]\nt_notice_type = "G11"\nt_site_name = "{Site}"\n', "other.toml")
    person.drop(wrong)
    person.sees("Replace your mapping with other.toml?")
    person.check_screen("import-replace")
    person.press("Keep my mapping")
    person.sees("The mapping from stations.toml is in use.")
    person.drop(wrong)
    person.press("Replace my mapping")
    person.sees("The mapping from other.toml is in use.")
    person.drop(TABLE)
    person.press("Go back to the mapping from stations.toml")
    person.sees("The mapping from stations.toml is in use.")
    onward(person, "Questions", "Continue with this mapping")
    assert stored(home)[0]["map"]["notice"]["t_notice_type"] == {"from": "G13"}


def test_next_months_table_shows_the_values_that_were_typed_into_the_mapping(person):
    typed = MAP.read_text("utf-8").replace('"{In service}"', '"2026-12-01"')
    person.drop(TABLE, save(typed, "typed.toml"))
    onward(person, "Questions", "Continue with this mapping")
    person.drop(save(TABLE.read_text("utf-8").replace("LAUSANNE", "MORGES"), "later.csv"))
    person.sees("MORGES", ".sample")
    person.sees(": 2026-12-01", ".fixed-values")
    assert "{" not in person.page.locator(".fixed-values").inner_text()
    person.check_screen("import-fixed-values")


def test_a_workbook_with_two_months_asks_which_and_the_last_step_names_it(person):
    rows = [line.split(";") for line in TABLE.read_text("utf-8").splitlines()]
    october = save(
        MAP.read_text("utf-8").replace("[source]", '[source]\nsheet = "October"'), "m.toml"
    )
    person.drop(saved(workbook(October=rows[:3], Notes=[["a"], ["b"]]), "october.xlsx"), october)
    onward(person, "Questions", "Continue with this mapping")
    person.drop(saved(workbook(November=rows, October=rows[:3]), "november.xlsx"))
    person.sees("Which one do you want to import?")
    person.check_screen("import-sheets")
    person.press("Continue with this mapping")
    person.sees("Correct the marked field first.")
    person.page.get_by_role("radio", name="November").click()
    onward(person, "Questions", "Continue with this mapping")
    onward(person, "Check and save")
    person.sees("The sheet November, with 5 rows")


def test_a_file_is_joined_twice_and_is_known_by_its_headings_next_month(person):
    person.drop(save(LINKS, "links.csv"), save(SITES, "sites.csv"))
    person.sees("sites:Site name", ".sample")
    person.choose("sites.csv", "Join another file")
    person.sees("sites-2:Site name", ".sample")
    ours = person.page.get_by_label("Column 1 of this table").all()
    assert [box.input_value() for box in ours] == ["Site ID", "Far site"]

    table_map = """[source.join.s]\nfile = "sites.csv"\non = { "Site ID" = "ID" }\n[head]
t_adm = "SUI"\n[notice]\nt_notice_type = "G11"\nt_site_name = "{s:Site name}"\nt_remarks = "{ID}"
"""
    person.drop(save(table_map, "map.toml"))
    person.sees("The mapping from map.toml is in use.")
    person.drop(save(SITES, "a-november.csv"), save(LINKS, "b-november.csv"))
    person.sees("Import: b-november.csv")
    person.sees("s:Site name", ".sample")
    assert person.page.get_by_label("File of the join s").input_value() == "a-november.csv"


def test_a_unit_outlasts_another_class_and_a_half_typed_value_outlasts_a_reload(person):
    person.drop(save("Licence;Long;Lat;Height\nL1;7.15;46.3;20\nL2;7.2;46.25;30\n", "in.csv"))
    onward(person, "Rows")
    onward(person, "Filing")
    choose(person, "Class of station", "FB")
    person.tick("One station")
    person.tick("Notify (article 5)")
    choose(person, "Administration", "SUI")
    choose(person, "Action", "ADD")
    onward(person, "Site")
    choose(person, "Unit of Longitude", "degrees")
    onward(person, "Signal")
    person.page.get_by_label("Value of Address code").press_sequentially("AB")
    person.page.reload()
    assert person.page.get_by_label("Value of Address code").input_value() == "AB"
    person.enter("Value of Address code", "A")
    onward(person, "Antenna")
    choose(person, "Unit of Height above ground", "ft")
    person.follow("Filing")
    choose(person, "Class of station", "ML")
    onward(person, "Site")
    assert person.page.get_by_label("Unit of Latitude").input_value() == "degrees"
    onward(person, "Signal")
    onward(person, "Antenna")
    assert "6" in group(person, "Height above ground").locator(".examples").inner_text()
    assert person.page.get_by_label("Unit of Height above ground").input_value() == "ft"


def test_a_mapping_of_release_1_2_is_used_and_looking_does_not_change_it(person, home):
    copytree(FIXTURES / "formats/1/home/answers", home.folder / "answers")
    before = stored(home)
    person.drop(TABLE)
    person.sees("The mapping from stations.toml is in use.")
    person.wait()
    assert stored(home) == before
    onward(person, "Questions", "Continue with this mapping")
    person.sees("1 question is not answered.")
    person.tick("Do not estimate")
    person.sees("Every question is answered.")
    assert stored(home)[0]["map"] == before[0]["map"]
