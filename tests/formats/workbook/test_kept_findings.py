"""A finding that a workbook cannot give again stays with its value."""

import pytest
from openpyxl import load_workbook

import converter
from tests.completion.test_terrain import OPTIONS, SITE, with_void_to_the_north
from tests.support.jobs import brief, route
from tests.support.notices import BASE, FIXTURES, RADAR, T12, file_of, save
from tests.support.registers import OFFICE, start
from tests.support.terrain import write_tile
from tests.support.workbooks import cell, delete_columns, editing, reverse_rows, type_row

TABLE = """Licence,Site,Frequency,EIRP (W),In service,Call
L1,Contes,471.2125,20,2019-04-03,FAB1
L2,Peille,474.1,40,2004-11-31,FAB2
"""
MAP = """version = 1
[head]
t_adm = "F"
[notice]
t_notice_type = "G12"
t_fragment = "NTFD_RR"
t_prov = "RR11.2"
t_action = "ADD"
category = "secondary"
t_adm_ref_id = "{Licence}"
t_freq_assgn = { from = "{Frequency}", unit = "MHz" }
t_stn_cls = "FB"
t_emi_cls = "F3E"
t_bdwdth_cde = "16K0"
t_ctry = "F"
t_site_name = "{Site}"
t_call_sign = "{Call}"
t_site_alt = 300
t_long = "+0071851"
t_lat = "+434843"
t_op_hh_fr = "0000"
t_op_hh_to = "2400"
t_nat_srv = "CV"
t_addr_code = "A"
t_d_inuse = "{In service}"
"ANTENNA/t_pwr_xyz" = "Y"
"ANTENNA/t_pwr_dbw" = { from = "{EIRP (W)}", unit = "W" }
"ANTENNA/t_ant_dir" = "ND"
"ANTENNA/t_polar" = "V"
"ANTENNA/t_hgt_agl" = 18
"ANTENNA/RX_STATION/t_geo_type" = "ZONE"
"ANTENNA/RX_STATION/t_zone_id" = "F"
"""
BOOK, EIRP, ALTITUDE = (
    "w.xlsx",
    "warning doubtful-column t_pwr_dbw",
    "warning site-altitude t_site_alt",
)
RED, AMBER = "00FFB3B3", "00FFE699"


def import_table(table=TABLE, table_map=MAP, **options):
    files = save(table, "t.csv"), BOOK
    return converter.import_register(*files, map=save(table_map, "t.toml"), force=True, **options)


def found(path=BOOK):
    return brief(converter.validate(path, ignore=["outside-area"]))


def type_in(sheet, row=3, **values):
    with editing(BOOK) as book:
        type_row(book[sheet], row, {key.replace("__", "/"): v for key, v in values.items()})


def migrate_with_wrong_altitude():
    terrain, notice = write_tile(lambda x, y: 1101), SITE.set(t_site_alt="110")
    result = converter.migrate(save(notice), BOOK, terrain=terrain, pwr_dens="flat")
    assert {ALTITUDE, "error missing t_system_type"} <= set(brief(result))
    type_in("G11", t_system_type="FK")
    return terrain


def test_a_warning_about_a_column_stays_until_every_value_has_changed():
    import_table()
    type_in("G12", 4, t_d_inuse="2004-11-30")
    assert found() == found(route(BOOK, "xlsx", "xlsx")) == [EIRP]
    type_in("G12", 3, ANTENNA__t_pwr_dbw=10.9)
    [warning] = converter.validate(route(BOOK, "xlsx")).findings
    assert warning.cell == cell(load_workbook(BOOK)["G12"], "ANTENNA/t_pwr_dbw", 4).coordinate
    type_in("G12", 4, ANTENNA__t_pwr_dbw=13.9)
    assert found() == []


def test_the_message_names_the_cell_that_confirms_it():
    import_table(TABLE.replace("11-31", "11-30"))
    [warning] = converter.validate(BOOK).findings
    with editing(BOOK) as book:
        answer = cell(book["Head"], "findings_checked")
        assert f'choose "checked" in Head!{answer.coordinate}' in warning.message
        assert not book["Head"].column_dimensions[answer.column_letter].hidden
        answer.value = " Checked"
    assert found() == found(route(BOOK, "xlsx", draft=True)) == []


def test_an_ignored_warning_is_not_stored():
    import_table(TABLE.replace("11-31", "11-30"), ignore=["doubtful-column"])
    assert found() == []


def test_a_kept_warning_makes_submit_wait_and_reaches_amend():
    import_table(TABLE.replace("11-31", "11-30"))
    OFFICE.create((), adm="F")
    assert OFFICE.submit(BOOK, "sent.txt").unaccepted == {"doubtful-column": 1}
    assert OFFICE.submit(BOOK, "sent.txt", accept=["doubtful-column"]).written
    assert EIRP in brief(converter.amend("sent.txt", BOOK, "changes.txt"))


def test_a_wrong_altitude_stays_until_it_is_changed():
    terrain = migrate_with_wrong_altitude()
    assert found() == [ALTITUDE]
    assert any("the terrain has 1101 m" in f.message for f in converter.validate(BOOK).findings)
    assert brief(converter.complete(BOOK, "again.xlsx", terrain=terrain)).count(ALTITUDE) == 1
    start()
    assert "site-altitude" in OFFICE.submit(BOOK, "sent.txt").unaccepted
    type_in("G11", t_site_alt=1101)
    assert ALTITUDE not in found()


@pytest.mark.parametrize(("kilometres", "height"), [(2.6, None), (3.2, 80)])
def test_a_void_stays_when_the_red_cells_are_filled(kilometres, height):
    converter.migrate(save(SITE), BOOK, terrain=with_void_to_the_north(kilometres), **OPTIONS)
    if height:
        north = "ANTENNA/ANT_HGT/t_eff_hgt@azm000"
        type_in("G11", **{north: height, "ANTENNA/t_eff_hgtmax": height})
    assert found() == ["warning terrain-void ANT_HGT"]


def test_missing_terrain_is_forgotten_once_the_heights_are_filled():
    terrain = write_tile(lambda x, y: 450, west=20)
    converter.migrate(save(SITE), BOOK, terrain=terrain, **OPTIONS)
    assert "warning terrain-missing ANT_HGT" in found()
    write_tile(lambda x, y: 450)
    result = converter.complete(BOOK, "done.xlsx", terrain=terrain, ignore=["outside-area"])
    assert brief(result) == found("done.xlsx") == []


@pytest.mark.parametrize(
    ("content", "error"),
    [
        (file_of(BASE, BASE).partition("</NOTICE>\n")[0] + "</NOTICE>\n", "file-structure TAIL"),
        (file_of(BASE).set(t_num_notices=2), "notice-count t_num_notices"),
    ],
    ids=["cut", "count"],
)
def test_only_a_confirmation_clears_the_error_of_a_short_file(content, error):
    converter.convert(save(content), BOOK, draft=True)
    type_in("G12", t_site_name="OTHER")
    type_in("Head", findings_checked="no")
    assert found() == found(route(BOOK, "xlsx", draft=True)) == [f"error {error}"]
    start()
    assert not OFFICE.submit(BOOK, "sent.txt", yes=True).written
    type_in("Head", findings_checked="checked")
    assert converter.convert(BOOK, "out.txt").written


def test_every_value_of_a_shifted_row_is_marked_until_it_is_checked():
    table = TABLE.replace("L2,Peille,", "L2,Peille,Active,").replace("EIRP", "ERP")
    import_table(table, MAP.replace("EIRP", "ERP"))
    type_in("G12", 4, t_freq_assgn=474.1, ANTENNA__t_pwr_dbw=16, t_d_inuse="2004-11-30")
    draft = load_workbook(route(BOOK, "xlsx", draft=True))["G12"]
    for key in ("t_site_name", "t_call_sign"):
        assert f"warning shifted-row {key}" in found()
        assert [cell(draft, key, row).fill.fgColor.rgb == AMBER for row in (3, 4)] == [False, True]
    type_in("G12", 4, findings_checked="checked")
    assert found() == []


def test_an_unreadable_line_is_red_and_the_check_is_called_partial():
    result = converter.convert(save(BASE.add("t_remarks hello")), BOOK, draft=True)
    assert [note.code for note in result.notes] == ["partial-check"]
    with editing(BOOK) as book:
        assert cell(book["Other"], "value").fill.fgColor.rgb == RED
        assert book["G12"]["A3"].fill.fgColor.rgb != RED
        assert "partial-check" in [c.value for c in book["Findings"]["F"]]
    assert found() == ["error syntax"]
    with editing(BOOK) as book:
        book["Other"].delete_rows(3)
    assert found() == []


def test_a_finding_follows_its_row_through_a_sort():
    converter.convert(save(file_of(BASE.set(t_long="7.1"), RADAR)), BOOK, draft=True)
    reverse_rows(BOOK)
    [warning] = converter.validate(BOOK).findings
    assert (warning.code, warning.notice) == ("converted", 1)
    assert warning.cell == cell(load_workbook(BOOK)["G12"], "t_long", 4).coordinate


def test_a_finding_stays_with_the_antenna_that_it_is_about():
    second = T12.part("ANTENNA").swap("</ANTENNA>", "t_azm_fr=10\nt_azm_to=20\n</ANTENNA>")
    converter.convert(save(T12.add(second)), BOOK, draft=True)
    [moved] = [f for f in converter.validate(BOOK).findings if f.code == "rearranged"]
    assert moved.sheet == "Sectors"
    type_in("Sectors", int(moved.cell[1:]), ANTENNA__ROTATIONAL__t_azm_fr=11)
    assert "warning rearranged t_azm_fr" not in found()


def test_a_join_keeps_the_warnings_of_every_file():
    files = save(BASE, "a.txt"), save("; a comment\n" + file_of(RADAR), "b.txt")
    converter.convert(files, BOOK, draft=True)
    assert found() == ["warning skipped-text"]


def test_a_workbook_that_is_not_a_draft_stores_nothing_new():
    assert found(route(save(BASE.set(t_long="7.1")), "xlsx")) == []


def test_damage_to_the_hidden_cell_or_its_deletion_is_reported():
    converter.convert(save(BASE.set(t_long="7.1")), BOOK, draft=True)
    type_in("G12", kept_findings="eJw")
    assert found() == ["warning unchecked-cells"]
    with editing(BOOK) as book:
        delete_columns(book["G12"], "kept_findings")
    assert found() == ["warning missing-column"]


def test_a_draft_of_layout_3_still_gives_its_findings():
    samples = FIXTURES / "formats/3/drafts"
    assert found(samples / "table.xlsx") == [EIRP, "error bad-value t_d_inuse"]
    assert found(samples / "cut.xlsx") == ["error file-structure TAIL", "warning converted t_long"]


@pytest.mark.parametrize(
    ("content", "error"),
    [
        (file_of(BASE).set(t_num_notices="x"), "error bad-value t_num_notices"),
        (BASE.set(t_hgt_agl=""), "error empty-value t_hgt_agl"),
    ],
    ids=["count", "empty"],
)
def test_an_error_of_an_item_that_has_no_cell_content_stays(content, error):
    converter.convert(save(content), BOOK, draft=True)
    assert found() == [error]
