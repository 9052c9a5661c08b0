"""A diagram in 36 columns."""

import pytest

from tests.importing.registers import map_of
from tests.support.notices import save
from tests.support.tables import preview

AZIMUTHS = range(0, 360, 10)
LOSSES = [min(azimuth, 360 - azimuth) / 10 for azimuth in AZIMUTHS]
FIELD = [round(1 - loss / 18, 1) for loss in LOSSES]
POLARISATION = '"ANTENNA/t_polar" = "{Pol}"'


def table(*rows):
    lines = [("Pol", *AZIMUTHS), *rows]
    return "".join(";".join(map(str, line)) + "\n" for line in lines)


def diagram(letter, columns=AZIMUTHS):
    return "\n".join(
        f'"ANTENNA/ANT_DIAGR_{letter}/t_attn@azm{azimuth:03}" = "{{{column}}}"'
        for azimuth, column in zip(AZIMUTHS, columns, strict=True)
    )


def run(rows, *entries):
    table_map = map_of(*entries, t_notice_type='"G12"', t_freq_assgn=471)
    return preview(save(rows.encode(), "in.csv"), table_map)


def warnings_of(shown):
    findings = [f for part in (shown, *shown["notices"]) for f in part["findings"]]
    return [f["message"] for f in findings if f["code"] in ("doubtful-row", "doubtful-column")]


def test_the_polarisation_chooses_between_diagrams_from_the_same_columns():
    rows = table(*((code, *LOSSES) for code in "HVM"))
    shown = run(rows, POLARISATION, diagram("H"), diagram("V"))
    assert warnings_of(shown) == []
    assert [
        [notice["values"].get(f"ANTENNA/ANT_DIAGR_{letter}/t_attn@azm090") for letter in "HV"]
        for notice in shown["notices"]
    ] == [["9.0", None], [None, "9.0"], ["9.0", "9.0"]]


@pytest.mark.parametrize(
    ("entries", "words"),
    [
        ([POLARISATION, diagram("H")], "the only diagram is ANT_DIAGR_H"),
        ([diagram("H"), diagram("V")], "t_polar does not choose"),
        ([diagram("V", [110 if a == 120 else a for a in AZIMUTHS])], 'nothing from "120"'),
    ],
    ids=["other polarisation", "no polarisation", "skipped column"],
)
def test_a_mistake_in_the_map(entries, words):
    [warning] = warnings_of(run(table(("V", *LOSSES)), *entries))
    assert words in warning


def test_a_diagram_that_the_map_turns_is_no_mistake():
    turned = diagram("V", [(azimuth + 90) % 360 for azimuth in AZIMUTHS])
    assert warnings_of(run(table(("V", *LOSSES)), turned)) == []


def test_a_relative_field_is_told_from_a_nearly_round_diagram_by_the_other_rows():
    [warning] = warnings_of(run(table(("V", *FIELD)), diagram("V")))
    assert "relative field" in warning
    assert warnings_of(run(table(("V", *FIELD), ("V", *LOSSES)), diagram("V"))) == []
