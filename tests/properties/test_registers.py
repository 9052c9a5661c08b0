"""Any table is read as it was written, and any damage to a table or a map ends cleanly."""

import csv
import io
import tomllib
from contextlib import suppress
from pathlib import Path

from hypothesis import given
from hypothesis import strategies as st

import converter
from converter import import_register, write_map
from converter.formats.delimited import find_dialect, read_delimited
from converter.formats.source import open_source
from tests.importing.registers import MAP, REGISTER
from tests.support.notices import save

SCRAPS = st.binary(max_size=4) | st.sampled_from(
    [b'"', b";", b"\n", b"\r", b"{", b"{#}", b",000", b"-", b"1e99", b"#N/A", b"/", b"[", b"0"]
)
VALUES = st.sampled_from(
    [
        *("0", "-1", "1e400", "nan", "true", '""', '"{#}"', '"{Site}"', '"{ERP}{ERP}"', "[]"),
        *("[[1]]", "{}", "2020-01-01", "06:00:00", '{ from = 1e29, unit = "GHz" }'),
        *('{ from = "{ERP}", split = ",", pick = "max" }', '{ from = "{ERP}", unit = "{Site}" }'),
    ]
)
CELLS = st.text(st.sampled_from('aé1,;\t|"\n '), max_size=4).map("x{}".format)


def survives(table, chart):
    with suppress(converter.Ge06Error):
        result = import_register(table, "out.xml", map=chart, category="secondary")
        used = result.rows_read - result.rows_left_out - result.rows_grouped
        assert result.notices == used + result.notices_split
        assert result.written == (not result.errors)


@given(
    st.lists(st.lists(CELLS, min_size=5, max_size=5), min_size=1, max_size=4),
    st.sampled_from(",;\t|"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_a_table_is_read_as_it_was_written(rows, separator, encoding):
    rows, text = [list("abcde"), *rows], io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    with open_source(io.BytesIO(text.getvalue().encode(encoding))) as source:
        assert read_delimited(source, find_dialect(source)) == rows


@given(st.randoms(use_true_random=True), st.lists(SCRAPS, min_size=1, max_size=3), st.booleans())
def test_a_damaged_table_or_map(rng, scraps, of_map):
    content = bytearray((MAP if of_map else REGISTER).read_bytes())
    for scrap in scraps:
        start = rng.randrange(len(content))
        content[start : start + rng.randrange(4)] = scrap
    damaged = save(bytes(content), "damaged.csv")
    survives(*((REGISTER, damaged) if of_map else (damaged, MAP)))
    with suppress(converter.Ge06Error):
        write_map(damaged, "started.toml", force=True)
        assert tomllib.loads(Path("started.toml").read_text("utf-8"))["version"] == 1


@given(st.randoms(use_true_random=True), VALUES)
def test_any_value_for_any_key_of_a_map(rng, value):
    lines = MAP.read_text("utf-8").splitlines()
    number = rng.choice([number for number, line in enumerate(lines) if " = " in line])
    lines[number] = f"{lines[number].partition(' = ')[0]} = {value}"
    survives(REGISTER, save("\n".join(lines), "map.toml"))
