"""From rows to notices: only, group_by, split, and the account of every row."""

import pytest

from converter import Ge06Error, limits
from converter.summaries import imports as import_summaries
from tests.importing.registers import changes, column, imported, only_error, run
from tests.support.jobs import brief
from tests.support.notices import read

ID, HEIGHT = 't_adm_ref_id = "{Id}"', '"ANTENNA/t_hgt_agl" = "{H}"'
BY_ID = 'group_by = ["Id"]'
LIST = '{ from = "{F}", split = ";" }'


def test_every_row_is_accounted_for():
    table = "Id|F|S\n1|150|on\n2|150|off\n\nId|F|S\n1|150|ON \n3|151;152;153|on\n"
    source = f'{BY_ID}\nonly = {{ S = "on" }}'
    result = run(table, 't_adm_ref_id = "{Id}/{#}"', source=source, t_freq_assgn=LIST)
    assert read("out.txt").values("t_adm_ref_id") == ["1/1", "3/1", "3/2", "3/3"]
    assert list(map(str, import_summaries.rows(result))) == [
        "Read 5 rows, with 2 left out, 1 grouped with an earlier row and 2 further notices from "
        "lists, and made 4 notices.",
        'Left out 1 row: "S" is off.',
        "Left out 1 row: the headings again.",
    ]


def test_an_export_that_was_pasted_twice():
    rows = "1;20;a\n1;20;b\n2;30;a\n"
    once = run(f"Id;H;Sector\n{rows}", ID, HEIGHT, source=BY_ID)
    assert brief(once) == ["warning repeated-antenna ANTENNA"]
    result = run(f"Id;H;Sector\n{rows}{rows}", ID, HEIGHT, source=BY_ID)
    assert brief(result) == ["warning doubtful-row"] * 3
    assert [finding.line for finding in result.findings] == [5, 6, 7]
    assert "repeats row 3 in every column" in result.findings[1].message


def test_a_value_of_only_that_matches_nothing_or_nearly_matches():
    table = column("active", "activé.", "old")
    result = run(table, ID, source='only = { A = ["active", "oldd"] }')
    assert brief(result) == ["warning unused-setting", "warning doubtful-row"]
    assert "did you mean old" in result.findings[0].message
    assert (result.notices, result.findings[1].line) == (1, 3)


def test_no_worklist_is_written_if_every_row_is_left_out():
    result = run(column("x"), ID, source='only = { A = "y" }', target="out.xlsx")
    assert (result.written, len(result.errors)) == (False, 1)


def test_rows_of_a_group_need_not_be_neighbours_nor_repeat_the_site():
    table = "Id;H;Site\n1;10;\n2;20;B\n1;30;A\n"
    first, second = imported(table, ID, HEIGHT, 't_site_name = "{Site}"', source=BY_ID).notices()
    assert (first.values("t_hgt_agl"), first.values("t_site_name")) == (["10", "30"], ["A"])
    assert second.values("t_hgt_agl") == ["20"]


def test_rows_that_disagree_are_both_named():
    table = "Id;A\n1;0\n1;0.0\n1;5\n"
    error = only_error(table, ID, 't_site_alt = "{A}"', source=BY_ID)
    assert (error.code, error.line, "0 in row 2" in error.message) == ("bad-row", 4, True)


@pytest.mark.parametrize(("pick", "kept"), [("first", "9"), ("min", "-1"), ("max", "10")])
def test_pick_compares_values_and_not_texts(pick, kept):
    entry = f't_site_alt = {{ from = "{{A}}", pick = "{pick}" }}'
    result = run("Id;A\n1;\n1;9\n1;10\n1;-1\n", entry, source=BY_ID)
    assert read("out.txt").values("t_site_alt") == [kept]
    assert [change[2:] for change in changes(result)] == [(kept, "dropped")]


def test_pick_does_not_pass_over_a_bad_value():
    entry = 't_site_alt = { from = "{A}", pick = "max" }'
    assert only_error("Id;A\n1;9\n1;1O0\n", entry, source=BY_ID).line == 3


@pytest.mark.parametrize(
    ("cell", "source", "code"),
    [
        ("", BY_ID, "bad-row"),
        ("#REF!", BY_ID, "bad-cell"),
        ("#REF!", "only = { Id = 1 }", "bad-cell"),
    ],
)
def test_a_row_whose_key_is_unknown_is_neither_merged_nor_left_out(cell, source, code):
    result = run(f"Id;H\n1;5\n{cell};10\n{cell};20\n", HEIGHT, source=source)
    assert result.notices == 3
    assert [(error.code, error.line) for error in result.errors] == [(code, 3), (code, 4)]


def test_each_piece_of_a_list_is_converted_and_lists_run_side_by_side():
    written = imported(
        "F|W|P\n150000; 151000,5;|12,5;25|10\n",
        't_bdwdth_cde = { from = "{W}", unit = "kHz", split = ";" }',
        '"ANTENNA/t_pwr_dbw" = { from = "{P}", unit = "W", split = ";" }',
        t_freq_assgn='{ from = "{F}", unit = "kHz", split = ";" }',
    )
    assert written.values("t_freq_assgn") == ["150", "151.0005"]
    assert written.values("t_bdwdth_cde") == ["12K5", "25K0"]
    assert written.values("t_pwr_dbw") == ["+10.0", "+10.0"]


@pytest.mark.parametrize(
    ("cell", "heights"),
    [("10;", [["10"], []]), ("10;20;", [["10"], ["20"]]), ("10", [["10"], ["10"]])],
)
def test_an_empty_last_value_of_a_list_is_a_gap(cell, heights):
    entry = '"ANTENNA/t_hgt_agl" = { from = "{H}", split = ";" }'
    written = imported(f"F|H\n150;151|{cell}\n", entry, t_freq_assgn=LIST)
    assert [notice.values("t_hgt_agl") for notice in written.notices()] == heights


def test_the_rows_of_a_group_pool_a_key_that_repeats():
    written = imported(
        "Id;C;S;R\n1;F;AB1, AB2;one\n1;D+F;AB2, AB3;two\n1;;AB4;one\n",
        '"COORD/t_adm" = { from = "{C}", split = "+" }',
        't_call_sign = "{S}"',
        't_remarks = "{R}"',
        source=BY_ID,
    )
    assert written.part("COORD").values("t_adm") == ["F", "D"]
    assert written.values("t_call_sign") == ["AB1", "AB2", "AB3", "AB4"]
    assert written.values("t_remarks") == ["one", "two"]


def test_a_rounded_mean_is_entered_as_a_rounding():
    centre = '{ from = "{F}", split = "-", pick = "mean", decimals = 1 }'
    [row] = run("Id;F\n1;482.45-482.65\n", t_freq_assgn=centre).ledger
    assert (row.new_value, row.origin) == ("482.6", "rounded")
    assert row.reason == "the mean of the values, rounded to 1 decimal"


def test_a_name_or_type_in_dispute_is_not_shown_as_an_error_of_excel():
    result = run(
        "Id;N;T\n1;a;T12\n1;b;T11\n", 't_adm_ref_id = "{N}"', source=BY_ID, t_notice_type='"{T}"'
    )
    assert result.errors
    assert not [finding for finding in result.findings if "#N/A" in str(finding)]


def test_a_year_of_two_digits():
    assert "two digits" in only_error("Id;D\n1;31.12.30\n", 't_d_inuse = "{D}"').message


def test_lists_of_different_lengths():
    entry = '"ANTENNA/t_hgt_agl" = { from = "{H}", split = ";" }'
    result = run("F|H\n150;151;152|10;20\n", entry, t_freq_assgn=LIST)
    assert brief(result) == ["error bad-row t_hgt_agl"] * 3


def test_lists_of_a_key_that_repeats_and_of_points():
    written = imported(
        "S;C;X;Y\npublic+official;AB1, AB2;7+8+9;44+45+44\n",
        't_nat_srv = { from = "{S}", split = "+", table = { public = "CP", official = "CO" } }',
        't_call_sign = "{C}"',
        '"COORD/t_adm" = ["D", "I"]',
        "[notice.ANTENNA.RX_STATION.POINT]",
        't_long = { from = "{X}", unit = "degrees", split = "+" }',
        't_lat = { from = "{Y}", unit = "degrees", split = "+" }',
    )
    assert written.values("t_nat_srv") == ["CP", "CO"]
    assert written.values("t_call_sign") == ["AB1", "AB2"]
    assert written.part("COORD").values("t_adm") == ["D", "I"]
    assert written.count("<POINT>") == 3
    assert written.part("POINT").values(r"\w+") == ["+0070000", "+440000"]


def test_one_map_serves_several_types_and_reports_what_a_type_does_not_have():
    result = run(
        "T;N\nT12;A\nT14;B\n",
        't_site_name = "{N}"',
        '"ANTENNA/RX_STATION/t_geo_type" = "ZONE"',
        t_notice_type='"{T}"',
    )
    assert [n.values(r"t_(?:site_name|geo_type)") for n in read("out.txt").notices()] == [
        ["A", "ZONE"],
        [],
    ]
    assert changes(result) == [("t_site_name", "B", "", "dropped")]


@pytest.mark.parametrize("cell", ["G15", ""])
def test_an_unknown_type_is_never_carried_unchecked(cell):
    assert only_error(column(cell), ID, t_notice_type='"{A}"').key == "t_notice_type"


def test_a_g_notice_is_primary_unless_the_map_says_otherwise():
    entries = 'category = "{A}"', 't_prov = "RR11.2"', '"ANTENNA/t_pwr_xyz" = "Y"'
    result = run(column("", "Secondary"), ID, *entries, t_notice_type='"G12"', t_freq_assgn="500")
    assert [error.notice for error in result.errors if error.key == "t_pwr_dens"] == [1]
    assert result.notices == 2


def test_only_the_first_antenna_takes_the_heights():
    entry = '"ANTENNA/ANT_HGT/t_eff_hgt@azm000" = "{H}"'
    result = run("Id;H\n1;7\n1;8\n", entry, source=BY_ID, t_notice_type='"G12"', t_freq_assgn=500)
    assert changes(result) == [("t_eff_hgt@azm000", "8", "", "dropped")]


def test_the_limits_of_a_group_and_of_a_list():
    with pytest.raises(Ge06Error, match=r"in\.csv:502: .* limit of 500"):
        run("Id;H\n" + "1;1\n" * (limits.ROWS_IN_GROUP + 1), HEIGHT, source=BY_ID)
    table = "Id|F\n1|" + "150;" * (limits.VALUES_IN_LIST + 1)
    assert "more than 1,000" in only_error(table, t_freq_assgn=LIST).message


def test_distinct_writes_equal_antennas_once():
    table = "Id;H;Row\n1;20;a\n1;30;b\n1;20.0;c\n1;20;a\n2;20;d\n"
    assert "distinct" in run("Id;H;Row\n1;20;a\n1;20;b\n", HEIGHT, source=BY_ID).findings[0].message
    result = run(table, ID, HEIGHT, source=f"{BY_ID}\ndistinct = true")
    assert [n.values("t_hgt_agl") for n in read("out.txt").notices()] == [["20", "30"], ["20"]]
    assert (result.findings, result.antennas_dropped) == ((), 2)
    assert result.ledger[0].reason == "row 4 gives the same antenna as row 2"


def test_distinct_hides_no_faulty_antenna():
    result = run("Id;H\n1;x1\n1;x1\n", HEIGHT, source=f"{BY_ID}\ndistinct = true")
    assert ([error.line for error in result.errors], result.antennas_dropped) == ([2, 3], 0)


def test_only_keeps_ranges_with_their_ends_and_compares_numbers_as_numbers():
    table = column("470", "862,0", "862,01", "90", "5.0", "05", "", "none")
    result = run(table, ID, source="only = { A = [{ min = 470, max = 862 }, 5] }")
    assert read("out.txt").values("t_adm_ref_id") == ["1", "2", "5"]
    assert result.left_out['"A" is not from 470 to 862'] == 3


@pytest.mark.parametrize(
    ("cell", "bounds", "notices", "errors"),
    [
        ("470.125", "min = 470, max = 862", 2, 0),
        ("150.125", "min = 470, max = 862", 1, 0),
        ("1,500", "min = 470", 2, 1),
        ("470/471", "min = 470", 2, 1),
    ],
)
def test_a_range_never_guesses_at_a_cell(cell, bounds, notices, errors):
    result = run(column("500", cell), ID, source=f"only = {{ A = {{ {bounds} }} }}")
    assert (result.notices, len(result.errors)) == (notices, errors)


def test_the_mean_of_a_group_and_the_centre_of_each_rows_band():
    altitude = 't_site_alt = { from = "{A}", pick = "mean" }'
    written = imported("Id;A\n1;10\n1;\n1;10\n1;13\n", altitude, source=BY_ID)
    assert written.values("t_site_alt") == ["11"]
    band = '{ from = "{F}", split = "-", pick = "mean" }'
    error = only_error("Id;F\n1;150-151\n1;160-161\n", source=BY_ID, t_freq_assgn=band)
    assert "160.5 here, but 150.5 in row 2" in error.message
