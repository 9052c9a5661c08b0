from io import BytesIO

from hypothesis import assume, given, settings
from hypothesis import strategies as st

import converter
from converter.errors import UsageError
from tests.properties.strategies import valid_files
from tests.support.notices import FIXED_IN_PLAN, MODIFY, T12, Sample, file_of

INVERSES = [
    ("power+=2.5", "power-=2.5"),
    ("t_hgt_agl+=3", "t_hgt_agl-=3"),
    ("t_site_alt-=1", "t_site_alt+=1"),
    ("t_freq_assgn+=0.0125", "t_freq_assgn-=0.0125"),
    ("t_pwr_dbw-=0.1", "t_pwr_dbw+=0.1"),
    ("t_gain_max+=0.3", "t_gain_max-=0.3"),
    ("COORD/t_adm+=AUT", "COORD/t_adm-=AUT"),
]
PIECES = st.sampled_from(
    [
        "t_polar",
        "t_freq_assgn",
        "t_lat",
        "t_site_name",
        "t_d_inuse",
        "t_op_agcy",
        "t_is_resub",
        "t_op_hh_fr",
        "t_adm",
        "t_eff_hgt@azm010",
        "power",
        "no",
        "near",
        "border",
        "status",
        "ANTENNA",
        "ANTENNA[2]/",
        "COORD/",
        "RX_STATION/",
        "NOTICE/",
    ]
)
VALUES = st.sampled_from(
    [
        "=",
        "+",
        "-",
        "..",
        ".",
        ",",
        ";",
        "*",
        "?",
        "[",
        "]",
        "'",
        "F",
        "V",
        "3",
        "1e99",
        "46.5",
        "2027-01-01",
        "TRUE",
        " ",
        "\n",
        "\x00",
        "é",
    ]
)
TEXTS = st.tuples(
    st.lists(PIECES, min_size=1, max_size=2).map("".join),
    st.sampled_from(["=", "!=", "+=", "-="]),
    st.lists(VALUES, max_size=4).map("".join),
).map("".join) | st.text(max_size=12)
SAMPLE = file_of(FIXED_IN_PLAN, MODIFY, T12)


def run(job, text, **options):
    """The notices that a job writes, or None."""
    out = BytesIO()
    result = job(BytesIO(text.encode("utf-8-sig")), out, target_format="text", **options)
    written = Sample(out.getvalue().decode("latin-1").replace("\r", ""))
    return written.drop("t_char_set") if result.written else None


@given(valid_files(), st.sampled_from(INVERSES), st.data())
def test_an_edit_changes_only_its_selection_and_its_inverse_restores_that(text, changes, data):
    original = run(converter.convert, text)
    count = len(original.notices())
    chosen = data.draw(st.sets(st.integers(1, count), min_size=1))
    where = f"no={','.join(map(str, chosen))}"
    edited = run(converter.edit, original, where=where, change=changes[0])
    assume(edited)  # A value may have left its range.
    for number, pair in enumerate(zip(original.notices(), edited.notices(), strict=True), 1):
        assert number in chosen or pair[0] == pair[1]
    assert run(converter.edit, edited, where=where, change=changes[1]) == original


@settings(max_examples=6 * settings().max_examples)
@given(TEXTS)
def test_any_text_is_refused_or_is_a_condition_that_divides_the_notices(text):
    try:
        chosen = converter.select(BytesIO(SAMPLE.encode()), where=text).numbers
    except UsageError:
        return
    if "!=" not in text and not text.startswith(("near", "border")):
        others = converter.select(BytesIO(SAMPLE.encode()), where=text.replace("=", "!=", 1))
        assert sorted(chosen + others.numbers) == [1, 2, 3]


@settings(max_examples=6 * settings().max_examples)
@given(TEXTS)
def test_any_text_is_refused_or_is_a_change_that_writes_only_valid_notices(text):
    try:
        edited = run(converter.edit, SAMPLE, change=text)
    except UsageError:
        return
    assert edited is None or run(converter.convert, edited) == edited
