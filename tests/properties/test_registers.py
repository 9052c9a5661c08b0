"""Any table is read as it was written, and any damage to a table or a map ends cleanly."""

import csv
import io
import tomllib
from contextlib import suppress
from pathlib import Path

import tomli_w
from hypothesis import given
from hypothesis import strategies as st

import converter
from converter import import_register, write_map
from converter.formats.delimited import find_dialect, read_delimited
from converter.formats.source import open_source
from converter.importing.maps.map_file import read_map
from tests.importing.registers import JOINED, MAP, REGISTER, column, run
from tests.support.notices import read, save

SCRAPS = st.binary(max_size=4) | st.sampled_from(
    [b'"', b";", b"\n", b"\r", b"{", b"{#}", b",000", b"-", b"1e99", b"#N/A", b"/", b"[", b"0"]
)
VALUES = st.sampled_from(
    [
        *("0", "-1", "1e400", "nan", "true", '""', '"{#}"', '"{Site}"', '"{ERP}{ERP}"', "[]"),
        *("[[1]]", "{}", "2020-01-01", "06:00:00", '{ from = 1e29, unit = "GHz" }'),
        *('{ from = "{ERP}", split = ",", pick = "max" }', '{ from = "{ERP}", unit = "{Site}" }'),
        *("{ min = 1 }", '{ Site = "Site" }', '{ "site:id" = "id" }', '"../sites.csv"'),
    ]
)
SETTINGS = st.dictionaries(
    st.sampled_from(["empty", "replace", "split", "part", "plus", "minus", "pick", "unit", "crs"]),
    st.sampled_from(
        [
            *(0, 2, -1.5, 1e29, "", "-", ".", "/", "mean", "dd.mmss", "W", "EPSG:2056", ["none"]),
            *("{#}", "{Site}", "{Azimuth}", "{site:East}", {"0": ""}, {"from": "{Site}"}),
        ]
    ),
    max_size=3,
)
SAMPLES = st.sampled_from([(REGISTER, MAP), (JOINED / "emitters.csv", JOINED / "map.toml")])
CELLS = st.text(st.sampled_from('aé1,;\t|"\n '), max_size=4).map("x{}".format)


def survives(table, table_map, sites=JOINED / "sites.csv"):
    with suppress(converter.Ge06Error):
        options = {"joined": {"sites.csv": sites}, "category": "secondary"}
        result = import_register(table, "out.xml", map=table_map, **options)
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


@given(st.randoms(use_true_random=True), st.lists(SCRAPS, min_size=1, max_size=3), SAMPLES)
def test_a_damaged_table_or_map(rng, scraps, sample):
    files = [*sample, JOINED / "sites.csv"]
    which = rng.randrange(2 if sample[0] == REGISTER else 3)
    content = bytearray(files[which].read_bytes())
    for scrap in scraps:
        start = rng.randrange(len(content))
        content[start : start + rng.randrange(4)] = scrap
    damaged = files[which] = save(bytes(content), "damaged.csv")
    survives(*files)
    with suppress(converter.Ge06Error):
        write_map(damaged, "started.toml", force=True)
        assert tomllib.loads(Path("started.toml").read_text("utf-8"))["version"] == 1


@given(st.randoms(use_true_random=True), VALUES, SAMPLES)
def test_any_value_for_any_key_of_a_map(rng, value, sample):
    table, table_map = sample
    lines = table_map.read_text("utf-8").splitlines()
    number = rng.choice([number for number, line in enumerate(lines) if " = " in line])
    lines[number] = f"{lines[number].partition(' = ')[0]} = {value}"
    survives(table, save("\n".join(lines).encode(), "map.toml"))


@given(st.randoms(use_true_random=True), SETTINGS)
def test_any_settings_for_any_entry_of_a_map(rng, settings):
    table_map = read_map(JOINED / "map.toml").as_data()
    rng.choice(list(table_map["notice"].values())).update(settings)
    survives(JOINED / "emitters.csv", save(tomli_w.dumps(table_map).encode(), "map.toml"))


@given(
    st.lists(st.sampled_from("abcd"), min_size=1, max_size=5),
    st.sets(st.sampled_from("abc")),
    st.booleans(),
)
def test_a_join_gives_each_row_its_own_match_or_counts_it(keys, known, optional):
    save("Key;Name\nz;Z\n" + "".join(f"{key};{key.upper()}\n" for key in known), "sites.csv")
    join = '[source.join.s]\nfile = "sites.csv"\non = { A = "Key" }'
    join += "\noptional = true" if optional else ""
    result = run(column(*keys), 't_adm_ref_id = "{Id}"', 't_site_name = "{s:Name}"', source=join)
    names = [notice.values("t_site_name") for notice in read("out.txt").notices()]
    assert names == [[key.upper()] if key in known else [] for key in keys]
    assert result.unmatched.get("s", 0) == names.count([])
    is_doubted = any(finding.code == "unmatched-row" for finding in result.findings)
    assert is_doubted == ([] in names and not optional)
