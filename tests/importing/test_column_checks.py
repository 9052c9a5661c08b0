"""What a table shows about its units, numbers, dates and gaps is never overruled in silence."""

from datetime import date

import pytest

from converter import Ge06Error
from converter.summaries import imports
from tests.importing.registers import column, entry, imported, only_error, run, saved, workbook
from tests.support.jobs import brief

ID, POWER = 't_adm_ref_id = "{Id}"', "ANTENNA/t_pwr_dbw"
DOUBT = "warning doubtful-column {}".format
PACKED = [f"{51 + n % 3}.{4 * n + 11:02}{59 - 5 * n:02}" for n in range(12)]
IN_ONE_TOWN = [f"51.{n % 3 + 20}{59 - 5 * n:02}" for n in range(12)]


@pytest.mark.parametrize(
    ("mark", "cells", "lines"),
    [
        (".", ["2.000,000", "2.5", "1.500"], [2]),
        (".", ["12,5", "12,500"], [2, 3]),
        (",", ["12.5", "1,234.5", "12,5", "20"], [2, 3]),
        (".", ["12.5", "12,500"], []),
    ],
)
def test_cells_that_contradict_the_decimal_mark(mark, cells, lines):
    result = run(column(*cells), ID, entry(POWER, 'unit = "W"'), source=f'decimal = "{mark}"')
    assert [(f.code, f.line) for f in result.findings] == [("ambiguous-value", n) for n in lines]


def test_a_list_whose_separator_may_be_a_decimal_mark():
    listed = {"t_freq_assgn": '{ from = "{A}", split = "," }'}
    assert "reads two ways" in only_error(column("482,550"), **listed).message
    for cell, source in [("482, 550", ""), ("482.0,550", ""), ("482,550", 'decimal = "."')]:
        assert imported(column(cell), source=source, **listed).values("t_freq_assgn") == [
            "482",
            "550",
        ]


@pytest.mark.parametrize(
    ("path", "heading", "unit", "named"),
    [
        (POWER, "ERP [dBm]", None, "dBm"),
        (POWER, "ERP (W)", "dBW", "W"),
        (POWER, "erp_kw", "W", "kw"),
        (POWER, "ЭИМ, кВт", "W", "кВт"),
        ("ANTENNA/RX_STATION/t_radius", "Radius in miles", None, "miles"),
        ("t_site_alt", "Höhe (Fuß)", "m", "Fuß"),
        ("t_site_alt", "Höhe am Fuss (m)", "m", None),
        ("t_bdwdth_cde", "Width kHz", "MHz", "kHz"),
        ("t_bdwdth_cde", "BandbreitekHz", "Hz", "kHz"),
        ("t_bdwdth_cde", "BANDBREITEKHZ", "Hz", "khz"),
        ("t_bdwdth_cde", "BandbreitekHz", "kHz", None),
        (POWER, "LeistungdBm", None, "dBm"),
        (POWER, "LeistungW", None, "W"),
        (POWER, "ERPkW", "W", "kW"),
        (POWER, "PeakW", "W", None),
        (POWER, "PowerMaximumW", "W", None),
        ("ANTENNA/RX_STATION/t_radius", "Radiuskm", "m", "km"),
        ("t_site_alt", "HoeheMastfuss", "m", None),
        (POWER, "ERP (W)", "W", None),
        (POWER, "Moc w dBW", None, None),
        (POWER, "ERP dB(W)", None, None),
        (POWER, "ERP at 10 m", "W", None),
    ],
)
def test_a_unit_in_a_heading(path, heading, unit, named):
    rest = f', unit = "{unit}"' if unit else ""
    result = run(f"Id;{heading}\na;20\n", f'"{path}" = {{ from = "{{{heading}}}"{rest} }}')
    warned = [f.message for f in result.findings if f.code == "doubtful-column"]
    assert [f"says {named}, but" in message for message in warned] == ([True] if named else [])


@pytest.mark.parametrize(
    ("heading", "rest", "reference", "is_doubted"),
    [
        ("E.I.R.P.", "", None, True),
        ("EIRP", "", "E", True),
        ("EIRP", ", plus = 2.15", None, True),
        ("EIRP", ", minus = -2.15", None, True),
        ("EIRP", ', minus = "{Feeder loss}"', None, True),
        ("EIRP", ", minus = 2.15", "I", True),
        ("ERP", ", minus = 2.15", None, True),
        ("ERP", "", "I", True),
        ("Power", ", minus = -1", None, True),
        ("Power", ', plus = "{Feeder loss}"', None, True),
        ("EIRP", ", minus = 2.15", None, False),
        ("EIRP", ", minus = 3.65", "E", False),
        ("EIRP", ', plus = -2.1, minus = "{Feeder loss}"', None, False),
        ("EIRP", "", "I", False),
        ("ERP", ", minus = 1", None, False),
        ("ERP", ", plus = 2.15", "I", False),
        ("Power", ', plus = "{Gain}"', None, False),
    ],
)
def test_what_is_added_to_a_power(heading, rest, reference, is_doubted):
    power = f'"{POWER}" = {{ from = "{{{heading}}}"{rest} }}'
    stated = f'"ANTENNA/t_pwr_eiv" = "{reference}"' if reference else ""
    result = run(f"{heading};Feeder loss;Gain\n20;1.5;3\n", power, stated)
    assert brief(result) == ([DOUBT("t_pwr_dbw")] if is_doubted else [])


@pytest.mark.parametrize(
    ("bands", "lines"),
    [
        (["471.2-481.225"], [2]),
        (["471.2-471.225", "472.2-472.225", "473.2-474.225"], [4]),
        (["471-472", "472-473", "473.2-473.225"], []),
    ],
)
def test_band_edges_that_lie_too_far_apart(bands, lines):
    centre = '{ from = "{A}", split = "-", pick = "mean" }'
    result = run(column(*bands), 't_bdwdth_cde = "16K0"', t_freq_assgn=centre)
    assert [f.line for f in result.findings if f.code == "doubtful-row"] == lines


def test_two_bands_have_no_centre():
    centre = '{ from = "{A}", split = "-", pick = "mean" }'
    assert "only two edges" in only_error(column("600-601-610-611"), t_freq_assgn=centre).message


@pytest.mark.parametrize(
    ("again", "words"),
    [("Id;Status;B;A", 'column C is "B" and not "A"'), ("ID;STATUS;A (ft);B", r"in\.csv:3")],
)
def test_a_second_export_with_other_headings(again, words):
    table = f"Id;Status;A;B\n1;on;10;20\n{again}\n2;on;20;10\n"
    with pytest.raises(Ge06Error, match=words):
        run(table, 't_site_alt = "{A}"', source='only = { Status = "on" }')


def test_a_second_export_that_differs_only_in_an_unused_column():
    table = "Id;A;B\n1;10;x\nId;A;C\n2;20;y\n"
    assert imported(table, ID, 't_site_alt = "{A}"').values("t_site_alt") == ["10", "20"]


def test_a_unit_in_a_format_is_checked_against_the_map_and_not_the_form():
    book = workbook(S=[["A"], [25], [25]])
    book["S"]["A2"].number_format, book["S"]["A3"].number_format = '0" W"', '0" mW"'
    assert only_error(saved(book), entry(POWER, 'unit = "W"')).cell == "A3"


@pytest.mark.parametrize(
    ("cells", "east", "unit", "is_doubted"),
    [
        (PACKED, "7.75", "degrees", True),
        (PACKED, "7.75", "dd.mmss", False),
        (PACKED[:5], "7.25", "degrees", False),
        ([*PACKED, "51.7012"], "7.25", "degrees", False),
        (IN_ONE_TOWN, "7.25", "degrees", True),
        (IN_ONE_TOWN, "7.75", "degrees", False),
    ],
)
def test_degrees_that_look_like_minutes_and_seconds(cells, east, unit, is_doubted):
    longitude = f't_long = {{ from = "{east}", unit = "degrees" }}'
    result = run(column(*cells), entry("t_lat", f'unit = "{unit}"'), longitude)
    assert (DOUBT("t_lat") in brief(result)) == is_doubted


@pytest.mark.parametrize(
    ("degrees", "lines"), [([0, -1], [2]), ([0, 1], []), ([0, "-0", -1], []), (["+0", -1], [])]
)
def test_zero_in_a_column_of_signed_degrees(degrees, lines):
    table = "D;M\n" + "".join(f"{number};30\n" for number in degrees)
    result = run(table, 't_long = "{D}°{M}\'0\\""')
    found = [(f.code, f.line, f.notice) for f in result.findings]
    assert found == [("doubtful-column", line, line - 1) for line in lines]


@pytest.mark.parametrize(
    ("cells", "found"),
    [
        ([date(2019, 3, 4), "15/10/2021"], [DOUBT("t_d_inuse")]),
        ([date(2019, 3, 24), "15/10/2021"], []),
        ([date(2019, 3, 4), "2021-10-15"], []),
        (["03/04/2019", "10/15/2021"], [DOUBT("t_d_inuse"), "error bad-value t_d_inuse"]),
    ],
)
def test_dates_that_may_have_day_and_month_swapped(cells, found):
    book = saved(workbook(S=[["A"], *([cell] for cell in cells)]))
    assert brief(run(book, 't_d_inuse = "{A}"', source='dates = "day-first"')) == found


@pytest.mark.parametrize("cell", ["-999", "-999.0", "\u2212999,00"])
def test_a_number_in_empty_has_many_spellings(cell):
    assert not imported(column(cell), ID, 't_site_alt = "{A}"', source="empty = -999").values(
        "t_site_alt"
    )


def test_a_placeholder_that_a_unit_would_disguise():
    assert brief(run(column("-999"), entry("t_site_alt", 'unit = "ft"'))) == [DOUBT("t_site_alt")]


def test_a_loss_that_is_stored_as_a_negative_number():
    assert brief(run("A;L\n10;-2\n", entry(POWER, 'minus = "{L}"'))) == [DOUBT("t_pwr_dbw")]


def test_a_column_of_numeric_identifiers_warns_once():
    result = run(saved(workbook(S=[["Id"], [12], [13], ["014"]])), ID)
    [warning] = result.findings
    assert (warning.code, warning.cell, "2 number cells" in warning.message) == (
        "converted",
        "A2",
        True,
    )


def test_hidden_rows_that_are_taken_are_counted():
    book = workbook(S=[["Id"], ["a"], ["b"], ["c"]])
    book["S"].row_dimensions[3].hidden = book["S"].row_dimensions[4].hidden = True
    result = run(saved(book), ID, source='only = { Id = ["a", "b"] }')
    assert (result.notices, result.rows_hidden) == (2, 1)
    assert "1 hidden row" in str(list(imports.rows(result))[-1])
