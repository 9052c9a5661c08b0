import os
import subprocess
import sys
from pathlib import Path

import pytest

from converter.cli import console
from tests.support.jobs import COMMAND, ENVIRONMENT, ge06, route
from tests.support.notices import BASE, G_FILE, TYPICAL, file_of, save

CLOSED = "ge06: Standard output was closed before everything was written."


def test_standard_output_gets_nothing_from_an_invalid_input():
    done = ge06("convert", save(file_of(BASE, TYPICAL.drop("t_zone_id"))), "-")
    assert (done.returncode, done.stdout) == (1, b"")


@pytest.mark.parametrize(
    ("arguments", "code", "said"),
    [(["validate", G_FILE], 0, ""), (["convert", G_FILE, "-"], 2, CLOSED)],
)
def test_a_closed_pipe(arguments, code, said):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        done = ge06(*arguments, stdout=pipe)
    assert (done.returncode, done.errors.strip()) == (code, said)


def test_help_into_a_closed_pipe_says_nothing():
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        assert ge06("--help", stdout=pipe).errors == ""


def test_redirected_findings_are_in_utf_8_whatever_the_code_page():
    narrow = {"PYTHONIOENCODING": "", "PYTHONUTF8": "0", "LC_ALL": "C", "PYTHONCOERCECLOCALE": "0"}
    source, options = save(BASE.set(t_polar="Ж")), {"env": ENVIRONMENT | narrow}
    assert "t_polar is Ж" in ge06("validate", source, **options).stdout.decode()
    assert "t_polar is Ж" in ge06("convert", source, "out.xml", **options).errors


@pytest.mark.parametrize("suffix", ["txt", "xlsx"])
def test_the_standard_streams_carry_bytes_unchanged(suffix):
    source = route(G_FILE, suffix)
    content = source.read_bytes()
    done = ge06("convert", "-", "-", "--to", suffix.replace("txt", "text"), input=content)
    assert done.stdout == route(source, suffix).read_bytes()


@pytest.mark.parametrize("console_encoding", ["cp1252", "ascii"])
def test_a_non_ascii_path_on_a_narrow_console(console_encoding):
    options = {"env": ENVIRONMENT | {"PYTHONIOENCODING": console_encoding}}
    source = save(BASE.set(t_polar="Ж"), "Київ Ü.txt")
    assert b"t_polar is \\u0416" in ge06("validate", source, **options).stdout
    assert ge06("convert", source, "Київ.xlsx", "--draft", **options).returncode == 1
    assert Path("Київ.xlsx").exists()
    assert ge06("migrate", "--help", **options).returncode == 0


@pytest.mark.parametrize(
    "command", ["validate new.txt", "diff old.txt new.txt", "migrate new.txt a.txt"]
)
def test_no_control_code_reaches_the_terminal(command):
    save(BASE, "old.txt")
    save(BASE.set(t_adm_ref_id="\x1b[2J", t_polar="\x9b\u202e").add("a\x07=b"), "new.txt")
    done = ge06(*command.split())
    printed = done.stdout.decode() + done.errors
    assert "<U+001B>" in printed
    assert all(line.isprintable() for line in printed.splitlines())


@pytest.mark.parametrize(
    ("is_terminal", "seconds", "shown"), [(True, 0, True), (True, 99, False), (False, 0, False)]
)
def test_a_progress_bar_appears_on_a_terminal_once_the_work_is_slow(
    monkeypatch, capsys, is_terminal, seconds, shown
):
    monkeypatch.setattr(console, "_SECONDS_BEFORE_PROGRESS", seconds)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    monkeypatch.setenv("TERM", "xterm")
    with console.working("Converting") as progress:
        if progress:
            progress(0.5)
    assert ("Converting" in capsys.readouterr().err) == shown


def test_validating_text_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "validate", G_FILE]
    log = subprocess.run(
        command, env=ENVIRONMENT, capture_output=True, text=True, check=True
    ).stderr
    loaded = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"lxml", "openpyxl", "xmlschema", "numpy", "rich", "pydantic"}
