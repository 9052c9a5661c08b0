"""The register's file: its two formats, its checksums, its lock and its copies."""

import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress
from functools import partial
from io import BytesIO
from itertools import count
from pathlib import Path

import pytest

import converter
from converter.operations.inspection import kind_of
from tests.register.test_failures import before_file_operations, connections_with, names
from tests.support.jobs import ge06
from tests.support.notices import BASE, FIXTURES, TYPICAL, save
from tests.support.registers import OFFICE, filed, listed, plain, send, sent, start, submit
from tests.support.workbooks import cell, editing

FORMAT_1 = FIXTURES / "formats/1/history.ge06"
ITS_WORKBOOK = FIXTURES / "formats/2/of-a-register/history.xlsx"
COPY = "office.ge06.format-1.bak"


def format_of(path):
    with closing(sqlite3.connect(path)) as sql:
        assert sql.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        return sql.execute("PRAGMA user_version").fetchone()[0]


def state_of(path):
    register = converter.Register(path)
    return len(register.status().pending), len(register.log()), format_of(path)


def test_format_1_is_read_and_tried_without_a_change():
    shutil.copy(FORMAT_1, OFFICE)
    assert listed(OFFICE.status().pending) == ["4 MODIFY SUI/FB/0003"]
    assert [str(event.sent) for event in OFFICE.log("SUI/FB/0011")][-1] == "2026-11-16"
    OFFICE.export("out"), OFFICE.backup("out/copy.ge06")
    OFFICE.enter(save(BASE.set(t_adm_ref_id="NEW"), "out/new.txt"), dry_run=True)
    assert submit(ITS_WORKBOOK).filings == ()
    with pytest.raises(converter.Ge06Error, match="no submission 9"):
        OFFICE.recorded(9)
    assert (Path(OFFICE).read_bytes(), names()) == (FORMAT_1.read_bytes(), ["office.ge06", "out"])


def test_the_first_change_migrates_and_keeps_a_copy_and_the_old_workbook_still_works():
    shutil.copy(FORMAT_1, OFFICE)
    with editing(shutil.copy(ITS_WORKBOOK, "old.xlsx")) as sheets:
        cell(sheets["G14"], "t_addr_code").value = "D"
    before = OFFICE.log()
    assert sent(submit("old.xlsx", note="Why")) == ["MODIFY SUI/FB/0007"]
    OFFICE.recorded(5)
    assert (OFFICE.log()[:9], OFFICE.log()[9].note) == (before, "Why")
    assert (state_of(OFFICE), state_of(COPY)) == ((1, 11, 2), (1, 9, 1))
    assert [name for name in names() if "ge06" in name] == ["office.ge06", COPY]


def test_format_2_still_opens():
    register = converter.Register(FIXTURES / "formats/2/register.ge06")
    *_, sending, answer = register.log()
    assert (sending.note, answer.reference) == ("File 17", "BR IFIC 3085")
    assert (register.status().recorded, len(converter.read(register).notices)) == (4, 4)


def test_a_kill_at_any_step_of_the_migration():
    Path("live").mkdir()
    live, copies = shutil.copy(FORMAT_1, "live/office.ge06"), []

    def copy():
        copies.append(shutil.copytree("live", f"killed{len(copies)}"))

    def trace(sql):
        sql.execute("PRAGMA cache_size = 1")
        sql.set_trace_callback(lambda text: text.startswith(("SELECT", "PRAGMA t")) or copy())

    with connections_with(trace), before_file_operations(copy):
        converter.Register(live).recorded(4)
    assert any(Path(folder, "office.ge06-journal").exists() for folder in copies)
    states = [state_of(Path(folder, OFFICE)) for folder in copies]
    assert list(dict.fromkeys([*states, state_of(live)])) == [(1, 9, 1), (0, 10, 2)]
    assert {state_of(path) for path in Path().glob(f"*/{COPY}")} == {(1, 9, 1)}


def test_a_disk_that_fills_at_any_page_of_the_migration():
    shutil.copy(FORMAT_1, OFFICE)
    pages = FORMAT_1.stat().st_size // 4096
    for room in count(pages - 2):
        with (
            connections_with(lambda sql, room=room: sql.execute(f"PRAGMA max_page_count = {room}")),
            suppress(converter.Ge06Error),
        ):
            OFFICE.recorded(4)
            break
        assert (Path(OFFICE).read_bytes(), names()) == (FORMAT_1.read_bytes(), ["office.ge06"])
    assert (state_of(OFFICE), room > pages + 2) == ((0, 10, 2), True)


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize(
    "damage",
    [
        "present SET station = station + 64 WHERE station = 1",
        "present SET event = event + 2 WHERE station = 1",
        "present SET is_open = 0",
        "states SET station = 65 WHERE station = 1",
        "states SET settled = 0 WHERE station = 1",
        "states SET settled = 3 WHERE entries != '[]'",
        "states SET entries = replace(entries, 'pending', 'pendine')",
    ],
)
def test_a_flipped_bit_is_refused_as_damage(version, damage):
    shutil.copy(FORMAT_1, OFFICE)
    if version == 2:
        send(TYPICAL.set(t_addr_code="D"))
    with closing(sqlite3.connect(OFFICE)) as sql, sql:
        sql.execute(f"UPDATE {damage}")
    for job in (OFFICE.status, filed, lambda: send(BASE), lambda: OFFICE.backup("copy")):
        with pytest.raises(converter.Ge06Error, match="is damaged"):
            job()


@pytest.mark.parametrize(
    "look",
    [
        lambda: converter.validate("office.ge06"),
        lambda: kind_of("office.ge06"),
        lambda: converter.convert(plain(BASE), "office.ge06", target_format="text", force=True),
        lambda: converter.Register("other.ge06").create("office.ge06"),
        lambda: converter.Register("empty.ge06").enter("."),
        lambda: OFFICE.backup("copy.ge06"),
    ],
    ids=["read", "recognised", "as an output", "as records", "in a folder", "copied"],
)
def test_another_process_waits_whatever_this_one_does_with_the_file(look):
    start(TYPICAL)
    converter.Register("empty.ge06").create(adm="SUI")
    rival = "import sqlite3; sqlite3.connect('office.ge06', timeout=0).execute('BEGIN IMMEDIATE')"
    with closing(sqlite3.connect(OFFICE)) as writer:
        writer.execute("BEGIN IMMEDIATE")
        with suppress(converter.Ge06Error):
            look()
        tried = subprocess.run([sys.executable, "-S", "-c", rival], capture_output=True)
    assert b"database is locked" in tried.stderr


def test_a_backup_never_replaces_a_file_or_meets_a_leftover_journal():
    start(TYPICAL)
    OFFICE.backup("monday.bak"), save(b"x", "tuesday.bak-journal")
    assert converter.Register("monday.bak").status() == OFFICE.status()
    for name, words in [("monday.bak", "exists"), ("tuesday.bak", "journal"), ("no/x", "no such")]:
        with pytest.raises(converter.Ge06Error, match=words):
            OFFICE.backup(name)


def test_sqlite_needs_no_serialize(monkeypatch):
    class Plain(sqlite3.Connection):
        serialize = deserialize = None

    monkeypatch.setattr("sqlite3.connect", partial(sqlite3.connect, factory=Plain))
    start(TYPICAL)
    assert converter.validate(BytesIO(Path(OFFICE).read_bytes())).notices == 1


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="It needs a full device.")  # noqa: PTH110
def test_a_full_temporary_folder_gives_a_message(monkeypatch):
    start(TYPICAL)
    monkeypatch.setattr("tempfile.TemporaryFile", partial(open, "/dev/full", "r+b"))
    done = ge06("register", "submit", "office.ge06", save(BASE), "out.txt")
    assert (done.returncode, "temporary folder: no space" in done.errors) == (2, True)
    assert OFFICE.status().revision == 1
