"""The Bureau's database."""

import csv
import io
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from converter import Ge06Error, import_register
from converter.formats.source import open_source
from converter.importing.brific.database import open_database
from tests.importing.databases import tables_of, write_database
from tests.support.jobs import brief, rewritten
from tests.support.notices import BASE, G_FILE, T12, T13, T14, read, save
from tests.support.outside import outside_data


def extract(tables, **options):
    return import_register(write_database(tables), "out.txt", **{"adm": "SUI"} | options)


def test_the_sample_g_notices_come_back_the_same():
    additions = [notice for notice in read(G_FILE).notices() if "t_action=ADD" in notice]
    result = extract(tables_of(additions))
    assert (result.valid, result.notices, result.ledger) == (True, 7, ())
    for stored, found in zip(additions, read("out.txt").notices(), strict=True):
        [expected] = rewritten(stored).notices()
        assert found.splitlines() == [s for s in expected.splitlines() if not s.endswith("=FALSE")]


def test_the_real_records_of_france():
    tables = {
        path.stem.removeprefix("fxm_"): list(csv.DictReader(path.read_text("utf-8").splitlines()))
        for path in outside_data("real/brific").glob("*.csv")
    }
    result = extract(tables, adm="f", all_bands=True)
    toulouse, *others = read("out.txt").notices()
    assert toulouse.values("t_(?:notice_type|site_name|long|lat|op_agcy)")[:5] == (
        ["T12", "TOULOUSE LABASTIDE", "+0014100", "+432900", "004"]
    )
    assert [n.values("t_(?:notice_type|op_hh_fr|long)") for n in others] == [
        ["T11", "0400", "-1492900"],
        ["T11", "1600", "-1492900"],
    ]
    assert [(f.code, f.line) for f in result.findings] == [
        (code, key) for key in (2477266, 2495724) for code in ("doubtful-row", "unidentified")
    ]


def test_what_is_left_is_counted():
    tables = tables_of([BASE] * 5)
    _, pending, far, foreign, broadcast = tables["terra"]
    pending["intent"], far["freq_assgn"], foreign["adm"] = "MODIFY", 100, "D"
    broadcast |= {"notice_typ": "1A1", "stn_cls": "BC"}
    result = extract(tables)
    assert (result.notices, result.rows_read, list(result.left_out.values())) == (1, 4, [1, 1, 1])
    assert [(row.old_value, row.origin) for row in result.ledger] == [("1A1", "left")]


@pytest.mark.parametrize(("notice", "old"), [(T12, "1A1"), (T13, "1B1"), (T14, "1C1")], ids=len)
def test_an_old_type_takes_the_t_type_of_its_class(notice, old):
    tables, [new] = tables_of([notice]), notice.values("t_notice_type")
    tables["terra"][0] |= {"notice_typ": old, "prov": "REV_BR"}
    result = extract(tables)
    assert read("out.txt").values("t_(?:notice_type|prov)") == [new]
    assert [row[3:5] for row in result.ledger[:2]] == [(old, new), ("REV_BR", "")]


def test_a_frequency_that_single_precision_holds_exactly_is_not_shortened():
    tables = tables_of([T12])
    tables["terra"][0]["freq_assgn"] = 600.015625
    extract(tables)
    assert read("out.txt").values("t_freq_assgn") == ["600.015625"]


def test_rows_of_an_absent_antenna_are_not_lost_in_silence():
    tables = tables_of([T12])
    tables["ant"] = []
    assert "warning doubtful-row NOTICE" in brief(extract(tables))


def test_the_number_of_queries_does_not_grow_with_the_notices(monkeypatch):
    statements, connect, counts = [], sqlite3.connect, []

    def traced(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.set_trace_callback(statements.append)
        return connection

    names = [write_database(tables_of([T12] * count), f"{count}.db3") for count in (1, 20)]
    monkeypatch.setattr(sqlite3, "connect", traced)
    for name in names:
        statements.clear()
        import_register(name, "out.txt", adm="SUI")
        counts.append(len(statements))
    assert counts[0] == counts[1] > 0


def test_a_stream_and_an_odd_name_and_the_file_stays_as_it_was():
    path = Path(write_database(tables_of([BASE]), "BR #1 50%.db3"))
    content = path.read_bytes()
    for source in (path, io.BytesIO(content)):
        assert import_register(source, "out.txt", adm="SUI").written
    assert path.read_bytes() == content


def test_an_administration_with_nothing_to_take():
    result = import_register(write_database(tables_of([BASE])), "out.xlsx", adm="D")
    assert (result.written, brief(result)) == (False, ["error file-structure"])


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        ("SELECT 1", {"adm": None}, "give --adm"),
        ("SELECT 1", {"adm": "CH"}, "did you mean SUI"),
        ("DROP TABLE fxm_terra", {}, "not the terrestrial database"),
        ("ALTER TABLE fxm_geo DROP longitude_dms", {}, "before BR IFIC 3042"),
        ("ALTER TABLE fxm_ant DROP terrakey", {}, "no such column: terrakey"),
    ],
)
def test_refusals(change, options, message):
    with closing(sqlite3.connect(write_database(tables_of([BASE])))) as connection:
        connection.execute(change)
    with pytest.raises(Ge06Error, match=message):
        import_register("brific.db3", "out.txt", **{"adm": "SUI"} | options)


def test_an_access_file_and_a_file_cut_short():
    with pytest.raises(Ge06Error, match="Access"):
        import_register(save(b"\0\1\0\0Standard Jet DB\0" * 9, "a.mdb"), "out.txt", adm="F")
    content = Path(write_database(tables_of([BASE]))).read_bytes()
    with pytest.raises(Ge06Error, match="cannot be read"):
        import_register(save(content[:5000], "cut.db3"), "out.txt", adm="SUI")


def test_the_file_is_not_opened_for_writing():
    path = write_database(tables_of([BASE]))
    with (
        open_source(path) as source,
        open_database(path, source) as database,
        pytest.raises(sqlite3.OperationalError, match="readonly"),
    ):
        database._connection.execute("DELETE FROM fxm_terra")


def test_a_database_in_wal_mode_gets_no_files_beside_it_even_for_a_moment():
    folder = Path("issue")
    folder.mkdir()
    path = write_database(tables_of([BASE]), folder / "a.db3")
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA journal_mode = WAL")
    seen = set()
    folder.chmod(0o555)
    try:
        result = import_register(
            path, "out.txt", adm="SUI", progress=lambda _: seen.update(folder.iterdir())
        )
    finally:
        folder.chmod(0o755)
    assert (result.notices, seen) == (1, {path})


def test_what_is_still_in_the_log_is_read_and_the_log_is_left_alone():
    path = write_database(tables_of([BASE]))
    with closing(sqlite3.connect(path, isolation_level=None)) as writer:
        writer.execute("PRAGMA journal_mode = WAL")
        writer.execute("UPDATE fxm_terra SET adm_ref_id = 'LATEST'")
        log = Path(f"{path}-wal").read_bytes()
        import_register(path, "out.txt", adm="SUI")
        assert Path(f"{path}-wal").read_bytes() == log
    assert read("out.txt").values("t_adm_ref_id") == ["LATEST"]


def test_the_encoding_that_a_finding_advises_works():
    with closing(sqlite3.connect(write_database(tables_of([BASE])))) as connection, connection:
        connection.execute("UPDATE fxm_geo SET site_name = CAST(? AS TEXT)", [b"GEN\xc8VE"])
    assert "--encoding" in import_register("brific.db3", "out.txt", adm="SUI").errors[0].message
    import_register("brific.db3", "out.txt", adm="SUI", encoding="cp1252")
    assert "GENÈVE" in read("out.txt").values("t_site_name")
