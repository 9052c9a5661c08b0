"""Maps: their faults, the one that `ge06 map` starts, and the preview."""

import json
import re
import tomllib
from pathlib import Path

import pytest
import tomli_w

from converter import Ge06Error, import_register, write_map
from converter.importing.maps.map_file import parse_map, read_map
from tests.importing.registers import JOINED, MAP, REGISTER, column, run
from tests.support.notices import PROFILE, save
from tests.support.tables import describe_table, preview


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ('t_polar = "V"', 'not a key of a T12 (did you mean "ANTENNA/t_polar"?)'),
        ('t_sitename = "{A}"', "did you mean t_site_name?"),
        ('t_bdwdth_cde = "{A}"\nt_bdwidth_cde = "{A}"', "a second time"),
        ('t_site_name = "A"', 'write "{A}"'),
        ('t_site_alt = "A"', 'write "{A}"'),
        ('t_op_hh_fr = "25:00"', "t_op_hh_fr: the value is 25:00"),
        ('t_site_name = "{A"', "lone {"),
        ('t_site_name = "{A.__class__}"', "has no column"),
        ('t_site_name = ["a", "b"]', "one value, not a list"),
        ('t_site_alt = { unit = "m" }', "from ="),
        ('t_site_alt = { from = "{A}", units = "m" }', "did you mean unit?"),
        ('t_site_alt = { from = "{A}", unit = "W" }', "must be m, km or ft"),
        ('t_site_alt = { from = "{A}", unit = "?" }', "the column's unit"),
        ('"ANTENNA/t_pwr_dbw" = { from = "{A}", unit = "MW" }', "mW in just that case"),
        ('t_site_name = { from = "{A}", unit = "m" }', "takes no unit"),
        ('t_site_name = { from = "{A}", decimals = 1 }', "not a number"),
        ('t_site_alt = { from = "{A}", decimals = -1 }', "from 0 to 9"),
        ('t_site_name = { from = "{A}", pick = "max" }', "no order"),
        ('t_site_name = { from = "{A}", pick = "last" }', '"first", "min", "max" or "mean"'),
        ('t_site_name = { from = "{A}", split = ";" }', "split needs pick"),
        ('t_site_name = { from = "{A}", part = 1 }', "part needs split"),
        ('t_site_name = { from = "{A}", split = "/", part = 0 }', "from 1"),
        ('t_site_name = { from = "{A}", plus = 1 }', "nothing can be added"),
        ('t_site_alt = { from = "{A}", plus = "A" }', "plus is A; it must be a number"),
        ('t_site_alt = { from = "{A}", minus = "-{A}" }', "one number or one {Column}"),
        ('t_site_name = { from = "{A}", replace = { "" = "x" } }', "not empty"),
        ('"ANTENNA/t_azm_max_e" = { from = "{A}", pick = "mean" }', "no simple mean"),
        ('t_site_name = { from = "{A}", otherwise = "x" }', "needs a table"),
        ('t_site_name = { from = "{A}", table = { 12.5 = "x" } }', "in quotes"),
    ],
)
def test_a_faulty_entry_stops_the_job(entry, message):
    with pytest.raises(Ge06Error, match=r"^map\.toml.*" + re.escape(message)):
        run(column("1"), 't_adm_ref_id = "{Id}"', entry)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ('groupby = "Id"', "did you mean group_by?"),
        ('group_by = "Idd"', 'did you mean "Id"?'),
        ('dates = "dmy"', '"day-first" or "month-first"'),
        ('separator = ";;"', "one character"),
        ("header_row = -1", "number of a row"),
        ("header_row = 9", "no rows below row 9"),
        ('only = "A"', "only = {"),
        ("only = { A = { min = 2, max = 1 } }", "the lower end first"),
        ("only = { A = { from = 2 } }", "from is not known"),
        ('distinct = "yes"', "true or false"),
        ('join = { file = "a.csv" }', "give each join a name"),
        ('encoding = "klingon"', "not an encoding"),
    ],
)
def test_faulty_options(source, message):
    with pytest.raises(Ge06Error, match=re.escape(message)):
        run(column("1"), 't_adm_ref_id = "{Id}"', source=source)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("version = 2\n[future]", "upgrade ge06"),
        (PROFILE.read_text("utf-8"), "--profile"),
        ('[notice]\nt_site_name = "{Site}"', "needs a type"),
        ('[notice]\nt_notice_type = "G12"', "takes nothing from the table"),
        ('[notice]\nt_notice_type = "G15"\nt_site_name = "{Site}"', "must be G11, G12"),
    ],
    ids=lambda value: value[:12],
)
def test_what_is_no_whole_map(text, message):
    with pytest.raises(Ge06Error, match=message):
        import_register(REGISTER, "out.txt", map=save(text, "map.toml"))


def test_a_started_map_guesses_no_unit_of_power_and_works_once_it_is_finished():
    write_map(REGISTER, "map.toml")
    text = Path("map.toml").read_text("utf-8")
    notice = tomllib.loads(text)["notice"]
    assert notice["ANTENNA/t_pwr_dbw"] == {"from": "{ERP}", "unit": "?"}
    assert notice["ANTENNA/t_hgt_agl"] == {"from": "{Height}", "unit": "?"}
    assert all("GUESS" in line for line in text.splitlines() if re.match(r"[^#].*\{", line))
    for key in describe_table(REGISTER)["keys"]:
        if "G12" in key["required"] and "@" not in key["path"]:
            assert re.search(f'(?m)^(# )?"?{key["path"]}"? = ', text), key["path"]
    with pytest.raises(Ge06Error, match='replace "\\?"'):
        import_register(REGISTER, "out.xlsx", map="map.toml")
    text = text.replace('t_adm = "?"', 't_adm = "F"').replace('type = "?"', 'type = "G12"')
    text = text.replace('{ERP}", unit = "?"', '{ERP}", unit = "W"')
    text = text.replace(', unit = "?"', "")
    found = preview(REGISTER, save(text, "map.toml"), 1)["notices"][0]["values"]
    assert (found["t_site_name"], found["ANTENNA/t_pwr_dbw"]) == ("CONTES", "+14.0")


def test_headings_stay_text_in_a_started_map():
    table = 'Id;"Site ""of"" \\ {the}\n[name]";\x7fz\nA;"a\n[notice]";c\n'
    write_map(save(table.encode(), "in.csv"), "map.toml")
    text = Path("map.toml").read_text("utf-8")
    text = text.replace('t_adm = "?"', 't_adm = "F"').replace('type = "?"', 'type = "G12"')
    [notice] = preview("in.csv", save(text, "map.toml"))["notices"]
    assert notice["values"]["t_site_name"] == "a\n[notice]"


def test_a_started_map_notices_that_there_are_no_headings():
    write_map(save(b"Sion,512,470.5\nChur,593,471\n", "in.csv"), "map.toml")
    assert tomllib.loads(Path("map.toml").read_text("utf-8"))["source"] == {"header_row": 0}


def test_a_map_is_replaced_only_by_force():
    save("# mine", "map.toml")
    with pytest.raises(Ge06Error, match="--force"):
        write_map(REGISTER, "map.toml")
    write_map(REGISTER, "map.toml", force=True)
    assert "version = 1" in Path("map.toml").read_text("utf-8")


def test_the_description_of_a_table():
    table = json.loads(json.dumps(describe_table(REGISTER)))
    assert (table["header_row"], table["row_count"], table["rows"][0][2]) == (3, 5, "CONTES")
    keys = {key["path"]: key for key in table["keys"]}
    height = keys["ANTENNA/t_hgt_agl"]
    assert (height["required"], height["guess"]) == (["G11", "G12"], "Height")
    assert "ft" in height["units"]
    assert set(keys["ANTENNA/t_ant_dir"]["codes"]) == {"D", "ND"}


def test_the_preview_has_the_first_notices_with_their_findings():
    shown = json.loads(json.dumps(preview(REGISTER, MAP, 2)))
    first, second = shown["notices"]
    assert (shown["head"], shown["findings"]) == ({"t_adm": "F"}, [])
    assert second["values"]["ANTENNA[2]/t_azm_max_e"] == "270.0"
    assert {(finding["code"], finding["line"]) for finding in first["findings"]} == {("missing", 4)}


def test_a_fault_carries_the_key_at_which_it_stands():
    with pytest.raises(Ge06Error) as caught:
        run(column("1"), "[notice.ANTENNA]", 't_polar = "{B}"')
    error = caught.value
    assert (error.part, error.key) == ("notice", "ANTENNA/t_polar")
    assert str(error.reason).startswith('the table has no column "B"')


@pytest.mark.parametrize(
    ("table", "table_map"),
    [(REGISTER, MAP), (JOINED / "emitters.csv", JOINED / "map.toml")],
    ids=["plain", "joined"],
)
def test_a_map_goes_to_data_and_back_whole(table, table_map):
    data = json.loads(json.dumps(read_map(table_map).as_data()))
    assert parse_map("map.toml", data).as_data() == data
    assert preview(table, save(tomli_w.dumps(data).encode(), "map.toml")) == preview(
        table, table_map
    )
