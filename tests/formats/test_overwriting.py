"""The files that an output never replaces, or only by force."""

import sqlite3
import subprocess
from contextlib import closing
from io import BytesIO
from pathlib import Path

import pytest

import converter
from converter.formats.source import REGISTER_MARK
from tests.support.folders import contents, files
from tests.support.jobs import ge06
from tests.support.notices import BASE, FIXED, G_FILE, save

HEADINGS = "notice,identifier,key,old value,new value,origin,reason"


@pytest.mark.parametrize(
    "content", [G_FILE.read_bytes(), b"notice,identifier,site\r\n1,A,Biel\r\n", b"\n\xff\0"]
)
def test_a_ledger_replaces_another_kind_of_file_only_by_force(content):
    save(BASE)
    save(content, "register.txt")
    before = contents()
    done = ge06("complete", "in.txt", "out.txt", "--ledger", "register.txt")
    assert (done.returncode, "register.txt exists and is not a ledger" in done.errors) == (2, True)
    assert contents() == before
    assert converter.complete("in.txt", "out.txt", ledger="register.txt", force=True).written


@pytest.mark.parametrize(
    "content",
    [
        b"",
        f"{HEADINGS},checked by\r\n".encode(),
        f"{HEADINGS}\r\n".replace(",", ";").encode("utf-8-sig"),
        f"{HEADINGS}\r\n".replace(",", "\t").encode("utf-16"),
    ],
)
def test_it_replaces_an_empty_file_and_a_ledger_as_excel_or_we_saved_it(content):
    save(content, "ledger.csv")
    for _ in range(2):
        assert converter.complete(save(BASE), "out.txt", ledger="ledger.csv").written


@pytest.mark.parametrize(
    ("appearing", "target", "reason"),
    [
        ("out.xlsx", "out.xlsx", "may hold your work"),
        ("~$old.txt", "old.txt", "open in Excel"),
        (".~lock.old.txt#", "old.txt", "open in Excel or LibreOffice"),
        ("ledger.csv", "old.txt", "not a ledger"),
    ],
)
def test_a_file_that_appears_or_is_locked_while_the_job_runs(appearing, target, reason):
    save(BASE)
    save(b"earlier", "old.txt")
    expected = contents() | {appearing: b"new work"}

    def meanwhile(_share):
        save(b"new work", appearing)

    with pytest.raises(converter.Ge06Error, match=reason):
        converter.complete("in.txt", target, ledger="ledger.csv", progress=meanwhile)
    assert contents() == expected


def test_an_input_that_is_an_open_file():
    content = Path(save(BASE)).read_bytes()
    with Path("in.txt").open("r+b") as file:
        for source, target in [(file, "in.txt"), ("in.txt", file), (file, file)]:
            with pytest.raises(converter.Ge06Error, match="also an input"):
                converter.convert(source, target, force=True)
    assert contents() == {"in.txt": content}


def test_a_stream_in_memory_is_not_both_and_its_name_is_only_a_label():
    stream = BytesIO(G_FILE.read_bytes())
    with pytest.raises(converter.Ge06Error, match="also an input"):
        converter.convert(stream, stream, target_format="xml")
    stream.name = save(b"earlier", "out.txt")
    stream.seek(0)
    assert converter.convert(stream, "out.txt").written


@pytest.mark.parametrize(
    ("arguments", "stream", "mode"), [("- in.txt", "stdin", "rb"), ("in.txt -", "stdout", "ab")]
)
def test_an_input_that_is_behind_a_standard_stream(arguments, stream, mode):
    content = Path(save(BASE)).read_bytes()
    with Path("in.txt").open(mode) as file:
        done = ge06("convert", *arguments.split(), **{"stdin": subprocess.DEVNULL, stream: file})
    assert (done.returncode, "also an input" in done.errors) == (2, True)
    assert contents() == {"in.txt": content}


def test_a_register_stays_even_by_force():
    with closing(sqlite3.connect("office.txt")) as database:
        database.execute(f"PRAGMA application_id = {int.from_bytes(REGISTER_MARK)}")
    for target, ledger in [("office.txt", None), ("out.txt", "office.txt")]:
        with pytest.raises(converter.Ge06Error, match="is a register"):
            converter.complete(G_FILE, target, ledger=ledger, force=True)
    assert files() == ["office.txt"]


def test_a_read_only_file_stays_even_by_force():
    target = Path(save(b"earlier", "out.txt"))
    target.chmod(0o444)
    with pytest.raises(converter.Ge06Error, match="read-only"):
        converter.convert(G_FILE, target, force=True)
    assert contents() == {"out.txt": b"earlier"}


@pytest.mark.parametrize(
    "command",
    ["convert in.txt more.txt out.txt", "apply in.txt more.txt out.txt", "template out.xlsx"],
)
def test_a_join_an_application_and_a_template_replace_only_by_force(command):
    save(BASE)
    save(FIXED, "more.txt")
    target = Path(save(b"earlier", command.split()[-1]))
    assert (ge06(*command.split()).returncode, target.read_bytes()) == (2, b"earlier")
    assert ge06(*command.split(), "--force").returncode == 0
    assert b"earlier" not in contents().values()
