"""Kills, full disks, rivals and damage leave a register as it was before or after."""

import errno
import os
import shutil
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing, contextmanager, suppress
from io import BytesIO
from itertools import count
from pathlib import Path
from unittest.mock import patch

import pytest

import converter
from tests.support.jobs import ENVIRONMENT
from tests.support.notices import BASE, FIXED_IN_PLAN, RADAR, TYPICAL, file_of, save
from tests.support.registers import OFFICE, codes, filed, plain, send, start

NEWS = BASE, FIXED_IN_PLAN, RADAR
JOBS = {
    "status": OFFICE.status,
    "convert": lambda: converter.convert(OFFICE, "out.xml"),
    "submit": lambda: OFFICE.submit(plain(RADAR), "out.txt", yes=True),
    "recorded": lambda: OFFICE.recorded(1),
    "undo": OFFICE.undo,
}


def submit_in(folder):
    register = converter.Register(Path(folder, OFFICE))
    return register.submit(plain(*NEWS), Path(folder, "out.txt"), yes=True)


def state_in(folder):
    """`before`, `entered` or `after`. It fails on anything between, and on a file with no entry."""
    register, out = converter.Register(Path(folder, OFFICE)), Path(folder, "out.txt")
    with closing(sqlite3.connect(register)) as sql:
        pending = len(register.status().pending)
        assert sql.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
    assert (pending, len(register.log())) in [(0, 1), (3, 2)]
    if not pending:
        assert not out.exists()
        return "before"
    assert register.file(1).count(b"<NOTICE>") == 3
    assert not out.exists() or out.read_bytes() == register.file(1)
    return "after" if out.exists() else "entered"


@contextmanager
def connections_with(prepare):
    connect = sqlite3.connect

    def prepared(*arguments, **options):
        sql = connect(*arguments, **options)
        prepare(sql)
        return sql

    with patch("sqlite3.connect", prepared):
        yield


@contextmanager
def before_file_operations(act):
    def preceded(function):
        return lambda *arguments: (act(), function(*arguments))[1]

    with patch.multiple(os, fsync=preceded(os.fsync), replace=preceded(os.replace)):
        yield


def names():
    return sorted(path.name for path in Path().iterdir())


def office_in(folder):
    Path(folder).mkdir()
    shutil.copy(OFFICE, folder)


def test_a_kill_at_any_step():
    """A copy of the folder is what a kill would leave. A tiny cache puts half the work on disk."""
    start(TYPICAL)
    office_in("live")
    copies = []

    def copy():
        copies.append(shutil.copytree("live", f"killed{len(copies)}"))

    def trace(sql):
        sql.execute("PRAGMA cache_size = 1")
        sql.set_trace_callback(lambda statement: statement.startswith("SELECT") or copy())

    with connections_with(trace), before_file_operations(copy):
        submit_in("live")
    copy()
    original = Path(OFFICE).read_bytes()
    assert len({Path(folder, OFFICE).read_bytes() for folder in copies} - {original}) > 2
    assert list(dict.fromkeys(map(state_in, copies))) == ["before", "entered", "after"]


def test_a_real_kill_before_the_commit():
    start(TYPICAL)
    program = (
        "import os, converter\nfrom converter.register.database import Session\n"
        "Session.commit = lambda self: os._exit(9)\n"
        "converter.Register('office.ge06').submit('in.txt', 'out.txt', yes=True)"
    )
    save(file_of(*NEWS))
    command = [sys.executable, "-c", program]
    assert subprocess.run(command, env=ENVIRONMENT, capture_output=True).returncode == 9
    assert (state_in("."), submit_in(".").number) == ("before", 1)


def test_a_disk_that_fills_at_any_page():
    start(TYPICAL)
    pages = Path(OFFICE).stat().st_size // 4096
    for room in count(pages):
        with (
            connections_with(lambda sql, room=room: sql.execute(f"PRAGMA max_page_count = {room}")),
            suppress(converter.Ge06Error),
        ):
            submit_in(".")
            break
        assert (state_in("."), names()) == ("before", ["office.ge06"])
    assert (state_in("."), room > pages + 1) == ("after", True)


@pytest.mark.parametrize(
    ("step", "state", "words"),
    [(0, "before", "no space"), (1, "entered", "Submission 1 is already in the register")],
)
def test_a_disk_that_fills_as_the_file_is_written(step, state, words):
    start(TYPICAL)
    steps = count()

    def fail():
        if next(steps) == step:
            raise OSError(errno.ENOSPC, "No space left on device")

    with before_file_operations(fail), pytest.raises(converter.Ge06Error, match=words):
        submit_in(".")
    assert (state_in("."), names()) == (state, ["office.ge06"])


def test_of_two_submits_at_once_the_second_waits_and_then_has_nothing_to_send():
    start(TYPICAL)
    results, is_waiting = [], threading.Event()
    rival = threading.Thread(target=lambda: results.append(OFFICE.submit(plain(BASE), "2.txt")))

    def note_the_wait(sql):
        sql.set_trace_callback(lambda statement: "IMMEDIATE" in statement and is_waiting.set())

    def meanwhile(_share):
        if not is_waiting.is_set():
            with connections_with(note_the_wait):
                rival.start()
                is_waiting.wait()

    first = OFFICE.submit(plain(BASE), "1.txt", progress=meanwhile)
    rival.join()
    assert (first.number, results[0].filings, codes(results[0])) == (1, (), [])
    assert not Path("2.txt").exists()


def test_a_command_that_waits_too_long_is_refused(monkeypatch):
    start(TYPICAL)
    monkeypatch.setattr("converter.register.database.SECONDS_TO_WAIT", 0)
    with closing(sqlite3.connect(OFFICE)) as other:
        other.execute("BEGIN IMMEDIATE")
        with pytest.raises(converter.Ge06Error, match="in use by another command"):
            JOBS["submit"]()
        assert OFFICE.status().recorded == 1
    assert (names(), filed()) == (["office.ge06"], ["SUI/FB/0007"])


def with_number(content, offset, number):
    return content[:offset] + number.to_bytes(4) + content[offset + 4 :]


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda content: content[: len(content) // 2], "is damaged"),
        (lambda content: content[:-1], "is damaged"),
        (lambda content: content[:80], "is damaged"),
        (lambda content: content[:4096] + bytes(len(content) - 4096), "is damaged"),
        (lambda content: with_number(content, 60, 3), "format 3, from a newer ge06"),
        (lambda content: with_number(content, 68, 0), "not a register|is a database"),
    ],
    ids=["half", "a byte short", "only a header", "zeros", "newer", "another program's"],
)
def test_a_file_that_is_not_whole_or_not_ours_is_refused_by_name_and_never_changed(spoil, words):
    start(TYPICAL)
    OFFICE.submit(plain(BASE), BytesIO(), target_format="text")
    spoilt = spoil(Path(OFFICE).read_bytes())
    Path(OFFICE).write_bytes(spoilt)
    for job in JOBS.values():
        with pytest.raises(converter.Ge06Error, match=f"office.ge06 .*({words})"):
            job()
    assert (Path(OFFICE).read_bytes() == spoilt, names()) == (True, ["office.ge06"])


def test_a_changed_digit_is_noticed():
    start(TYPICAL)
    send(BASE)
    content = Path(OFFICE).read_bytes()
    Path(OFFICE).write_bytes(content.replace(b"t_freq_assgn=184.0125", b"t_freq_assgn=194.0125"))
    for job in (JOBS["convert"], JOBS["submit"], lambda: OFFICE.file(1)):
        with pytest.raises(converter.Ge06Error, match="is damaged"):
            job()


@pytest.mark.parametrize("name", ["absent.ge06", ".", "empty", "text"])
def test_what_is_no_register_is_named_and_none_is_made(name):
    Path("empty").touch()
    save(BASE, "text")
    with pytest.raises(converter.Ge06Error, match=r"Cannot read|is not a register"):
        converter.Register(name).recorded(1)
    assert (names(), Path("empty").stat().st_size) == (["empty", "text"], 0)


def test_it_keeps_no_write_ahead_log_and_takes_any_name():
    register = converter.Register("bür o#1%20.ge06")
    register.create(adm="SUI")
    register.submit(plain(BASE), "out.txt")
    header = Path(register).read_bytes()[:100]
    assert (header[18:20], header[60:64], header[68:72]) == (b"\1\1", b"\0\0\0\2", b"GE06")
