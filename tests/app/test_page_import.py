"""Importing a table, in Chromium."""

import csv
import tomllib
from pathlib import Path

import pytest

import converter
from converter.importing.maps.map_file import read_map
from tests.app.client import SAMPLES
from tests.app.office import here
from tests.support.notices import FIXTURES, read, save
from tests.support.outside import outside_data

CENTRES = {
    "SFR LTE 700": "760.5",
    "ORANGE LTE 700": "768",
    "BOUYGUES TELECOM LTE 700": "775.5",
    "FREE MOBILE LTE 700": "783",
    "BOUYGUES TELECOM LTE 800": "796",
    "SFR LTE 800": "806",
    "ORANGE LTE 800": "816",
}
NARROW = ("SFR LTE 700", "BOUYGUES TELECOM LTE 700")
HEADINGS = (
    "EMETTEUR ID;DATE MES EMETTEUR;SYSTEME TELECOM;GENERATION TELECOM;AZIMUT ANTENNE;"
    "ALTITUDE ANTENNE;NUM STATION ANFR;OPERATEUR;LIB DPT;LATITUDE DD;LONGITUDE DD"
)
# What the clicks below must come to, written as for the command.
MAP = """
[source]
dates = "day-first"
only = { "GENERATION TELECOM" = "4G" }
group_by = ["NUM STATION ANFR", "SYSTEME TELECOM"]
[head]
t_adm = "F"
[notice]
t_notice_type = "G12"
t_fragment = "NTFD_RR"
t_prov = "RR11.2"
t_action = "ADD"
t_adm_ref_id = "{NUM STATION ANFR}/{SYSTEME TELECOM}"
t_stn_cls = "FB"
t_nat_srv = "CP"
t_emi_cls = "G7W"
t_addr_code = "A"
t_op_hh_fr = "0000"
t_op_hh_to = "2400"
t_system_type = "NB"
t_d_inuse = { from = "{DATE MES EMETTEUR}", pick = "min" }
t_ctry = "F"
t_site_name = "{LIB DPT}"
t_long = { from = "{LONGITUDE DD}", unit = "degrees" }
t_lat = { from = "{LATITUDE DD}", unit = "degrees" }
"ANTENNA/t_pwr_xyz" = "Y"
"ANTENNA/t_pwr_dbw" = { from = "800", unit = "W" }
"ANTENNA/t_polar" = "M"
"ANTENNA/t_ant_dir" = { from = "{AZIMUT ANTENNE}", table = { "" = "ND" }, otherwise = "D" }
"ANTENNA/t_azm_max_e" = "{AZIMUT ANTENNE}"
"ANTENNA/t_hgt_agl" = { from = "{ALTITUDE ANTENNE}", unit = "m" }
"ANTENNA/RX_STATION/t_geo_type" = "ZONE"
"ANTENNA/RX_STATION/t_zone_id" = "F"
[notice.t_bdwdth_cde]
from = "{OPERATEUR} {SYSTEME TELECOM}"
table = { "SFR LTE 700" = 5, "BOUYGUES TELECOM LTE 700" = 5 }
otherwise = 10
unit = "MHz"
[notice.t_freq_assgn]
from = "{OPERATEUR} {SYSTEME TELECOM}"
unit = "MHz"
[notice.t_freq_assgn.table]
""" + "".join(f'"{block}" = {mhz}\n' for block, mhz in CENTRES.items())
_PASTE = """(element, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""


def emitters():
    """A model-written table in the shape of the French one: a row for each emitter on a sector."""
    operators = ["SFR", "ORANGE", "BOUYGUES TELECOM", "FREE MOBILE"]
    lines = [HEADINGS]
    for site, operator in enumerate(operators):
        systems = [name[-7:] for name in CENTRES if name.startswith(operator)]
        for system in [*systems, *(["5G NR 700"] if site == 3 else [])]:
            for sector in range(2):
                day = 20 + (sector if site == 1 else 0)
                cells = [7000 + 3 * len(lines), f"{day}/05/2021", system]
                cells += ["4G" if "LTE" in system else "5G", 120 * sector, f"2{site},4"]
                cells += [f"083099000{site}", operator, "Var", f"43.5{site}7778", f"6.4{site}8889"]
                lines.append(";".join(map(str, cells)))
    return Path(save("\n".join(lines) + "\n", "emitters.csv"))


def rows_of(table):
    with table.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=";"))


def serve_terrain(mirror, table):
    headings, *rows = rows_of(table)
    east, north = headings.index("LONGITUDE DD"), headings.index("LATITUDE DD")
    around = [(x, y) for x in (-0.25, 0.25) for y in (-0.15, 0.15)]
    places = [(float(row[east]) + x, float(row[north]) + y) for row in rows for x, y in around]
    for west, south in {(int(x // 1), int(y // 1)) for x, y in places}:
        mirror.add(west, south, 120, rows=240)


def group(person, name):
    return person.page.get_by_role("group", name=name, exact=True)


def choose(person, key, value):
    person.act()
    person.page.get_by_role("combobox", name=key, exact=True).select_option(value)


def onward(person, step, button="Continue"):
    person.press(button)
    person.sees(step, "[aria-current]")
    person.wait()


def look(person, name, is_wanted=True):
    if is_wanted:
        person.check_screen(f"import-{name}")


def map_emitters(person, looks):
    person.sees("a guess")
    look(person, "table", looks)
    onward(person, "Rows")
    choose(person, "Keep only some rows", "GENERATION TELECOM")
    person.tick("4G")
    person.press("Group them")
    person.sees("grouped with an earlier row")
    look(person, "rows", looks)
    onward(person, "Filing")

    assert person.page.locator("input:checked").count() == 0
    assert {box.input_value() for box in person.page.locator(".step select").all()} == {""}
    choose(person, "Class of station", "FB")
    person.tick("One station")
    person.tick("Notify (article 5)")
    choose(person, "Administration", "F")
    choose(person, "Action", "ADD")
    look(person, "filing", looks)
    onward(person, "Site")

    assert "error" not in person.page.locator("main").inner_text()
    choose(person, "Area", "F")
    choose(person, "Site name", "{LIB DPT}")
    look(person, "site", looks)
    choose(person, "Pick among grouped rows", "min")
    onward(person, "Signal")

    choose(person, "Assigned frequency", "{OPERATEUR}")
    choose(person, "Add a column to Assigned frequency", "{SYSTEME TELECOM}")
    person.press("Look-up for Assigned frequency")
    for block, mhz in CENTRES.items():
        person.enter(block, mhz, group(person, "Look-up of Assigned frequency"))
    choose(person, "Unit of Assigned frequency", "MHz")
    person.enter("Value of Class of emission", "G7W")
    choose(person, "Bandwidth code", "{OPERATEUR} {SYSTEME TELECOM}")
    person.press("Look-up for Bandwidth code")
    for block, mhz in (dict.fromkeys(NARROW, "5") | {"Any other value": "10"}).items():
        person.enter(block, mhz, group(person, "Look-up of Bandwidth code"))
    choose(person, "Unit of Bandwidth code", "MHz")
    person.press("All day")
    choose(person, "Nature of service", "CP")
    person.enter("Value of Address code", "A")
    look(person, "signal", looks)
    onward(person, "Antenna")

    choose(person, "Type of power", "Y")
    person.enter("Value of Radiated power", "800")
    choose(person, "Unit of Radiated power", "W")
    person.press("Directional where there is an azimuth")
    choose(person, "Polarisation", "M")
    choose(person, "Unit of Height above ground", "m")
    choose(person, "Receiving end: Geometry", "ZONE")
    choose(person, "Receiving end: Zone", "F")
    look(person, "antenna", looks)
    onward(person, "Questions")


def send(person, table, home):
    onward(person, "Check and save")
    is_first = not list(home.folder.glob("*.ge06"))
    if is_first:
        person.press("No, it has none")
    person.accept_warnings()
    saved = person.save()
    options = {"terrain": home.terrain, "pwr_dens": "flat", "force": True}
    converter.import_register(table, "all.xlsx", map=save(MAP, "by-hand.toml"), **options)
    twin = converter.Register("twin.ge06")
    if is_first:
        twin.create(adm="F")
    twin.submit("all.xlsx", "by-command.txt", yes=True, force=True)
    assert saved.read_bytes() == Path("by-command.txt").read_bytes()
    return read(saved)


@pytest.mark.parametrize("name", ["model-written", "anfr.csv"])
def test_a_table_takes_60_actions_at_most_and_next_month_6(person, home, mirror, name):
    table = here(outside_data("real/anfr.csv")) if name == "anfr.csv" else emitters()
    serve_terrain(mirror, table)
    person.drop(table)
    map_emitters(person, looks=name != "anfr.csv")
    person.tick("Primary")
    person.pick("Against DVB-T", "NB")
    person.tick("Spread evenly")
    person.press("Download the tiles")
    person.sees("Every question is answered.")
    first = send(person, table, home)
    print("first month:", person.actions)
    assert person.actions <= 60
    assert len(first.notices()) == (91 if name == "anfr.csv" else len(CENTRES))

    headings, *rows = rows_of(table)
    station = headings.index("NUM STATION ANFR")
    converter.Register(home.folder / "F.ge06").recorded(1)
    converter.Register("twin.ge06").recorded(1)
    renamed = rows[0][station]
    rows = [
        [f"{c}9" if (at, c) == (station, renamed) else c for at, c in enumerate(row)]
        for row in rows
    ]
    later = save("".join(";".join(row) + "\n" for row in [headings, *rows]), "later.csv")
    person.actions = 0
    person.drop(later)
    person.sees("Your mapping for these headings is in use.")
    onward(person, "Questions", "Continue with this mapping")
    assert len(send(person, later, home).notices()) < len(first.notices())
    print("next month:", person.actions)
    assert person.actions <= 6


def open_at(person, step, *files):
    person.drop(*files)
    onward(person, "Rows", "Go through its steps")
    steps = ["Rows", "Filing", "Site", "Signal", "Antenna", "Questions"]
    for name in steps[1 : steps.index(step) + 1]:
        onward(person, name)


def saved_mapping(person):
    onward(person, "Check and save")
    return person.save("Mapping")


def paste(person, box, text):
    person.act()
    box.evaluate(_PASTE, text)


def test_a_look_up_that_is_mistyped_blocks_and_one_that_is_pasted_is_saved(person):
    open_at(person, "Signal", emitters(), save(MAP, "map.toml"))
    look_up = group(person, "Look-up of Assigned frequency")
    box = look_up.get_by_label("SFR LTE 800", exact=True)
    box.fill("8o6")
    person.press("Continue")
    person.sees("Correct the marked field first.")
    assert box.get_attribute("aria-invalid") == "true"
    person.page.goto(person.page.url.replace("/signal", "/send"))
    person.page.reload()
    person.sees("Signal", "[aria-current]")
    assert box.input_value() == "8o6"

    paste(person, box, "SFR LTE 800\t807\t10\r\n")
    person.sees("Nothing was pasted.")
    paste(person, box, "sfr lte 800\t807\r\nORANGE LTE 800\t817\r\n")
    assert box.input_value() == "807"
    onward(person, "Antenna")
    onward(person, "Questions")
    table = tomllib.loads(saved_mapping(person).read_text("utf-8"))["notice"]["t_freq_assgn"]
    assert table["table"] == CENTRES | {"SFR LTE 800": "807", "ORANGE LTE 800": "817"}


def test_a_value_that_is_new_next_month_stops_at_its_look_up(person):
    table = emitters()
    table.write_text(table.read_text().replace("ORANGE", "VIOLET"))
    person.drop(table, save(MAP, "map.toml"))
    onward(person, "Signal", "Continue with this mapping")
    person.sees("2 values have no result yet.")
    assert group(person, "Look-up of Assigned frequency").get_by_label("VIOLET LTE 700").count()


def test_a_changed_table_takes_the_mapping_and_stops_at_a_new_value_and_a_lost_column(person):
    table = emitters()
    person.drop(table, save(MAP, "map.toml"))
    onward(person, "Questions", "Continue with this mapping")
    later = table.read_text().replace(";4G;", ";LTE;", 2).replace("ALTITUDE ANTENNE", "HAUTEUR")
    person.drop(save(later, "later.csv"))
    person.sees("It will ask what takes the place of ALTITUDE ANTENNE.")
    look(person, "nearest")
    person.press("Use that mapping")
    onward(person, "Rows", "Continue with this mapping")
    person.sees("GENERATION TELECOM has 1 value that is new to this mapping: LTE (2).")
    look(person, "new-value")
    person.press("Continue")
    person.sees("Correct the marked field first.")
    person.press("Leave these rows out")
    person.drop(save(later.replace(";5G;", ";4G+;"), "last.csv"))
    person.sees("Import: last.csv")
    onward(person, "Rows", "Continue with this mapping")
    person.sees("new to this mapping: 4G+ (2).")
    person.press("Keep these rows")
    person.wait()
    assert person.page.get_by_role("checkbox", name="4G+").is_checked()
    person.drop("later.csv")
    person.sees("Import: later.csv")
    onward(person, "Antenna", "Continue with this mapping")
    person.sees('the table has no column "ALTITUDE ANTENNE"')


def test_swapped_coordinates_get_a_warning_at_their_key(person):
    table_map = (SAMPLES / "stations.toml").read_text("utf-8")
    swapped = table_map.replace("{Longitude}", "{x}").replace("{Latitude}", "{Longitude}")
    swapped = save(swapped.replace("{x}", "{Latitude}"), "map.toml")
    open_at(person, "Site", SAMPLES / "stations.csv", swapped)
    person.sees("outside", ".keys")
    person.press("Swap longitude and latitude")
    person.wait()
    assert "outside" not in person.page.locator(".keys").inner_text()
    assert "+0063800" in group(person, "Longitude").inner_text()
    onward(person, "Signal")
    onward(person, "Antenna")
    assert "+0063800" in group(person, "Transmitting area: Longitude").inner_text()


def test_an_opened_or_remembered_mapping_comes_through_whole(person):
    folder = FIXTURES / "formats" / "1" / "joined"
    table_map = read_map(folder / "map.toml").as_data()
    files = [folder / name for name in ("sites.csv", "emitters.csv", "map.toml")]
    open_at(person, "Questions", *files)
    assert read_map(saved_mapping(person)).as_data() == table_map

    person.drop(*files[:2])
    person.sees("Import: emitters.csv")
    person.sees("site:Name", ".sample")
    onward(person, "Questions", "Continue with this mapping")
    person.drop(files[1])
    person.sees("sites.csv is not among the tables")
    person.drop(files[0])
    onward(person, "Questions", "Continue with this mapping")
    assert read_map(saved_mapping(person)).as_data() == table_map


def test_a_mapping_that_cannot_be_read_leaves_the_one_in_use(person):
    person.drop(emitters(), save(MAP, "map.toml"))
    person.sees("The mapping from map.toml is in use.")
    person.drop(save('[notice]\nt_frequency = "{A}"\n', "wrong.toml"))
    person.sees("t_frequency", ".problem")
    person.press("Remove")
    person.sees("The mapping from map.toml is in use.")


def refine(person, key, **settings):
    """`settings` are by the first word of their labels under "More"."""
    person.press(f"More for {key}")
    for word, text in settings.items():
        person.act()
        box = group(person, key).get_by_role("textbox", name=word).first
        box.fill(text)
        box.blur()


def test_a_join_and_the_rarer_keys_are_made_on_the_page(person):
    folder = FIXTURES / "formats" / "1" / "joined"
    person.drop(folder / "sites.csv")
    person.choose(folder / "emitters.csv", "Join another file")
    person.press("Make this the main table")
    person.sees("Import: emitters.csv")
    person.sees("sites:Name", ".sample")
    look(person, "join")
    onward(person, "Rows")
    choose(person, "Keep only some rows", "sites:Channel (MHz)")
    person.press("Keep a range of numbers")
    person.enter("At least", "470")
    choose(person, "Group by", "Licence")
    person.tick("Write equal antennas once")
    onward(person, "Filing")
    choose(person, "Class of station", "FB")
    person.tick("One station")
    person.tick("Notify (article 5)")
    choose(person, "Administration", "SUI")
    choose(person, "Action", "ADD")
    onward(person, "Site")
    refine(person, "Identifier", Old="BAKOM-", New="B")
    for key, column in (("Latitude", "{sites:North}"), ("Longitude", "{sites:East}")):
        choose(person, key, column)
    refine(person, "Longitude", Coordinate="EPSG:2056")
    person.sees("+0072619", ".examples")
    look(person, "more")
    onward(person, "Signal")
    choose(person, "Assigned frequency", "{Band (MHz)}")
    refine(person, "Assigned frequency", Split="-")
    choose(person, "Pick among grouped rows", "mean")
    person.sees("471.2125", ".examples")
    onward(person, "Antenna")
    choose(person, "Radiated power", "{EIRP (W)}")
    refine(person, "Radiated power", Add="-2.15")
    choose(person, "Subtract: column", "{Feeder loss}")
    choose(person, "Polarisation", "{Signal}")
    refine(person, "Polarisation", Split="/", Take="2")
    refine(person, "Azimuth", Texts="none")
    onward(person, "Questions")
    person.tick("Secondary")

    made = read_map(saved_mapping(person)).as_data()
    sample = (folder / "map.toml").read_text("utf-8").replace("site:", "sites:")
    wanted = read_map(save(sample.replace("join.site", "join.sites"), "map.toml")).as_data()
    for key in ("join", "group_by", "distinct"):
        assert made["source"][key] == wanted["source"][key]
    assert made["source"]["only"] == {"sites:Channel (MHz)": [{"min": "470"}]}
    antenna = [f"ANTENNA/{key}" for key in ("t_pwr_dbw", "t_polar", "t_azm_max_e")]
    for path in ("t_adm_ref_id", "t_freq_assgn", "t_long", "t_lat", *antenna):
        assert made["notice"][path] == wanted["notice"][path]
