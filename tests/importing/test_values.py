"""From a cell to a value: units, numbers, dates, look-ups and texts."""

import pytest

import converter
from tests.importing.registers import (
    changes,
    column,
    entry,
    imported,
    only_error,
    run,
    saved,
    workbook,
)

POWER, HEIGHT = "ANTENNA/t_pwr_dbw", "ANTENNA/t_hgt_agl"


@pytest.mark.parametrize(
    ("path", "unit", "cell", "text"),
    [
        (POWER, "W", "25", "+14.0"),
        (POWER, "W", "25 W", "+14.0"),
        (POWER, "mW", "500", "-3.0"),
        (POWER, "KW", "2", "+33.0"),
        (POWER, "dBm", "\u221210,25", "-40.3"),
        (POWER, "dBW", "13,9794", "+14.0"),
        (HEIGHT, "ft", "100", "30"),
        ("t_freq_carr", "Hz", "470\u00a0012\u00a0500", "470.0125"),
        ("t_freq_carr", "kHz", "470.012,5", "470.0125"),
        ("t_freq_carr", "GHz", "0.47", "470"),
        ("t_bdwdth_cde", "kHz", "12,5", "12K5"),
        ("t_bdwdth_cde", "kHz", "7000", "7M00"),
        ("t_bdwdth_cde", "Hz", "180700", "181K"),
        ("t_bdwdth_cde", "designator", "16k0f3e", "16K0"),
        ("t_emi_cls", "designator", "2M00 G7WDT", "G7WDT"),
        ("t_long", "degrees", "-0,5", "-0003000"),
        ("t_long", "degrees", "7", "+0070000"),
        ("t_long", "degrees", "-5,6E-04", "-0000002"),
        ("t_long", "degrees", "7.125 W", "-0070730"),
        ("t_long", "degrees", "0°30.0'W", "-0003000"),
        ("t_lat", "dd.mmss", "51.4530", "+514530"),
        ("t_lat", "dd.mmss", "51,45", "+514500"),
        ("t_lat", "dd.mmss", "51.59596", "+520000"),
        ("t_long", "dd.mmss", "-0.3", "-0003000"),
        ("t_lat", "degrees", "43.99999", "+440000"),
        ("t_lat", "degrees", "\u22120.00125", "-000005"),
    ],
)
def test_units(path, unit, cell, text):
    written = imported(column(cell), entry(path, f'unit = "{unit}"'))
    assert written.values(path.rpartition("/")[2]) == [text]


@pytest.mark.parametrize(
    ("path", "unit", "cell", "words"),
    [
        (POWER, "W", "0", "above zero"),
        (POWER, "W", "25 kW", "must be a number"),
        (POWER, "W", "100 200", "split"),
        ("t_bdwdth_cde", "kHz", "0", "no bandwidth code"),
        ("t_bdwdth_cde", "GHz", "5000", "no bandwidth code"),
        ("t_emi_cls", "designator", "F3E", "16K0F3E"),
        ("t_lat", "degrees", "432900", "degrees"),
        ("t_lat", "dd.mmss", "51.75", "below 60"),
        ("t_lat", "dd.mmss", "51.4560", "below 60"),
        ("t_lat", "degrees", "91", "+900000"),
        ("t_lat", "degrees", "7.5E", "7.25S"),
        ("t_long", "degrees", "7.5O", "7.25W"),
        ("t_long", "degrees", "-7.5W", "7.25W"),
    ],
)
def test_what_a_unit_cannot_convert(path, unit, cell, words):
    error = only_error(column(cell), entry(path, f'unit = "{unit}"'))
    assert (error.line, words in error.message) == (2, True)
    assert error.message.endswith('(column B, "A")')


def test_the_unit_may_stand_in_a_column_where_megawatts_are_no_milliwatts():
    power = entry(POWER, 'unit = "{U}"')
    assert imported("A;U\n1;mW\n30;DBM\n", power).values("t_pwr_dbw") == ["-30.0", "+0.0"]
    assert "mW in just that case" in only_error("A;U\n1;MW\n", power).message
    assert "unit is empty" in only_error("A;U\n1;\n", power).message


def test_the_ledger_has_each_conversion_and_rounding_and_nothing_else():
    result = run(
        "A;H;Z;L\n25;24,5;10,26;7,5\n1;24;10;007E3000\n",
        entry(POWER, 'unit = "W"'),
        f'"{HEIGHT}" = {{ from = "{{H}}", unit = "m" }}',
        '"ANTENNA/t_azm_max_e" = { from = "{Z}", decimals = 1 }',
        't_long = "{L}"',
    )
    assert changes(result) == [
        ("t_pwr_dbw", "25", "14", "converted"),
        ("t_hgt_agl", "24,5", "25", "rounded"),
        ("t_azm_max_e", "10,26", "10.3", "rounded"),
        ("t_long", "7,5", "+0073000", "converted"),
        ("t_pwr_dbw", "1", "0", "converted"),
    ]


def test_a_value_is_rounded_once():
    """27.9 W is 14.456 dBW, which by way of 14.5 would become 15."""
    written = imported(column("27.9"), entry(POWER, 'unit = "W", decimals = 0'))
    assert written.values("t_pwr_dbw") == ["+14.0"]


@pytest.mark.parametrize(
    ("cells", "source", "text"),
    [
        (["1,000", "2,5"], "", "+0.0"),
        (["1,000", "2.5"], "", "+30.0"),
        (["1.000", "2,5"], "", "+30.0"),
        (["1.000", "0.125"], "", "+0.0"),
        (["1.000", "1.000.000"], "", "+30.0"),
        (["1.000"], 'decimal = ","', "+30.0"),
        (["1.000"], 'decimal = "."', "+0.0"),
        (["1 000"], 'decimal = ","', "+30.0"),
    ],
)
def test_the_column_or_the_map_settles_a_thousand(cells, source, text):
    written = imported(column(*cells), entry(POWER, 'unit = "W"'), source=source)
    assert written.values("t_pwr_dbw")[0] == text


@pytest.mark.parametrize("cells", [["1,234"], ["1.234", "20"], ["1.234", "2,5", "2.5"]])
def test_an_unsettled_thousand_names_the_key_that_settles_it(cells):
    error = only_error(column(*cells), entry(POWER, 'unit = "W"'))
    assert (error.code, "decimal =" in error.message) == ("ambiguous-value", True)


def test_a_thousand_without_a_unit_is_in_the_ledger():
    result = run(column("1.200", "2,5"), 't_site_alt = "{A}"')
    assert changes(result) == [("t_site_alt", "1.200", "1200", "converted")]


def test_a_frequency_in_a_ge06_band_needs_no_settling():
    assert imported(column("470.125"), t_freq_assgn='"{A}"').values("t_freq_assgn") == ["470.125"]


@pytest.mark.parametrize(("order", "day"), [("day", "2020-02-01"), ("month", "2020-01-02")])
def test_the_order_of_dates(order, day):
    table, source = column("1/2/2020", "2021-03-04"), f'dates = "{order}-first"'
    written = imported(table, 't_d_inuse = "{A}"', source=source)
    assert written.values("t_d_inuse") == [day, "2021-03-04"]


@pytest.mark.parametrize(
    ("cell", "source"), [("1/2/2020", ""), ("1/31/2020", 'dates = "day-first"')]
)
def test_an_ambiguous_date_names_the_key(cell, source):
    assert "dates =" in only_error(column(cell), 't_d_inuse = "{A}"', source=source).message


def test_a_coordinate_of_several_columns_needs_each():
    longitude = 't_long = "{D}°{M}\'{S}\\"{H}"'
    assert imported("D;M;S;H\n3;4;5,0;W\n;;;\n", longitude).values("t_long") == ["-0030405"]
    assert '"H"' in only_error("D;M;S;H\n3;4;5;\n", longitude).message


def test_a_letter_inside_a_coordinate_and_a_mark_for_none():
    table, source = "Id;A\n1;18E47'13\"\n2;00E00'00\"\n", 'empty = ["00E00\'00\\""]'
    written = imported(table, 't_long = "{A}"', 't_adm_ref_id = "{Id}"', source=source)
    assert [notice.values("t_long") for notice in written.notices()] == [["+0184713"], []]


def test_a_look_up():
    polar = entry("ANTENNA/t_polar", 'table = { vertical = "V", unknown = "" }')
    written = imported(column(" Vertical", "unknown", ""), polar, 't_adm_ref_id = "{Id}"')
    assert [notice.values("t_polar") for notice in written.notices()] == [["V"], [], []]
    error = only_error(column("vertcal"), polar)
    assert (error.code, "did you mean vertical" in error.message) == ("unmapped-value", True)


def test_otherwise_invents_nothing_for_an_empty_cell():
    polar = entry("ANTENNA/t_polar", 'table = { h = "H" }, otherwise = "V"')
    written = imported(column("x", ""), polar, 't_adm_ref_id = "{Id}"')
    assert [notice.values("t_polar") for notice in written.notices()] == [["V"], []]


def test_a_cell_is_no_template_and_doubled_braces_are_text():
    written = imported(column("{Id} =1+1"), 't_remarks = "{{{A}}}"')
    assert written.values("t_remarks") == ["{{Id} =1+1}"]


@pytest.mark.parametrize("cell", ["nan", "NULL", "1,3099E+11", "#N/A", "#VALEUR!", "#####"])
def test_what_programs_leave_in_a_cell_is_no_name(cell):
    assert only_error(column(cell), 't_site_name = "X {A}"').line == 2
    entries = 't_site_name = "{A}"', 't_adm_ref_id = "{Id}"'
    assert not imported(column(cell), *entries, source=f'empty = ["{cell}"]').values("t_site_name")


def test_a_cell_that_could_not_be_converted_stays_an_error_in_the_worklist():
    result = run(column("0"), entry(POWER, 'unit = "W"'), target="work.xlsx")
    assert result.written
    assert [error.key for error in converter.validate("work.xlsx").errors] == ["t_pwr_dbw"]


@pytest.mark.parametrize(
    ("path", "rest", "cell", "text"),
    [
        (POWER, 'unit = "W", minus = 2.15', "100", "+17.9"),
        (POWER, 'unit = "dBm", plus = "{B}", minus = 1', "40", "+11.5"),
        (POWER, 'plus = "{B}"', "10", "+12.5"),
        (HEIGHT, 'unit = "ft", plus = 100', "100", "61"),
        ("t_freq_carr", 'unit = "kHz", minus = "{B}"', "470015", "470.0125"),
        ("t_bdwdth_cde", 'unit = "kHz", minus = "{B}"', "15", "12K5"),
        ("t_freq_carr", 'split = "-", pick = "mean"', "470,5 - 471", "470.75"),
        (HEIGHT, 'split = "/", pick = "mean", unit = "m"', "10.5/10.2", "10"),
        (HEIGHT, 'split = "/", part = 2', "10/ 20/30", "20"),
        (HEIGHT, 'replace = { " m" = "" }', "12 m", "12"),
        ("t_site_name", 'replace = { a = "b", b = "a", ab = " " }', "a-b-ab.", "b-a- ."),
    ],
)
def test_calculations(path, rest, cell, text):
    written = imported(f"A;B\n{cell};2,5\n", entry(path, rest))
    assert written.values(path.rpartition("/")[2]) == [text]


@pytest.mark.parametrize(
    ("rest", "row", "words"),
    [
        ('plus = "{B}"', "10;", '"B" is empty'),
        ('plus = "{B}"', "10;high", '"B" is high'),
        ('plus = "{B}"', "10;1,000", "decimal ="),
        ('split = "/", part = 2', "10;", "1 part"),
        ('split = "/", pick = "mean"', "10/;", "no mean"),
        ('split = "/", pick = "mean"', "10/2O;", "must be a number"),
        ('split = "-", part = 2', "-5-7;", "minus sign"),
        ("decimals = 0", "n/a;", 'put "n/a" in empty'),
    ],
)
def test_what_cannot_be_calculated(rest, row, words):
    assert words in only_error(f"A;B\n{row}\n", entry(HEIGHT, rest)).message


def test_the_ledger_has_the_cell_as_it_was():
    result = run(
        "A;F\n2.000,000;470/471\n",
        entry(POWER, 'replace = { "," = "" }, unit = "kW", minus = 3'),
        t_freq_assgn='{ from = "{F}", split = "/", pick = "mean" }',
    )
    assert [change[1:3] for change in changes(result)] == [
        ("470, 471", "470.5"),
        ("2.000,000", "30"),
    ]
    assert "-3 dB" in result.ledger[1].reason


def test_a_number_cell_has_no_separators_whatever_the_map_says():
    book = saved(workbook(S=[["A", "B"], [470.125, 470.375]]))
    written = imported(
        book,
        entry("t_freq_carr", 'replace = { "." = "" }'),
        t_freq_assgn='{ from = "{A}/{B}", split = "/", pick = "mean" }',
        source='decimal = ","',
    )
    assert written.values(r"t_freq_\w+") == ["470.25", "470.125"]


def test_the_empty_of_one_key_leaves_the_others_alone():
    written = imported(column("0.0"), entry("t_site_alt", "empty = 0"), f'"{HEIGHT}" = "{{A}}"')
    assert (written.values("t_site_alt"), written.values("t_hgt_agl")) == ([], ["0"])


def test_a_look_up_compares_numbers_as_numbers_and_codes_as_codes():
    name = entry("t_site_name", 'table = { 5 = "five" }, otherwise = "other"')
    assert imported(column("5,0", "05"), name).values("t_site_name") == ["five", "other"]
