"""The earlier file is intact, and no partial file has the target's name."""

import os
import signal
import stat
import subprocess
import time
from io import BytesIO
from pathlib import Path

import pytest
from openpyxl.worksheet.cell_range import MultiCellRange

import converter
from benchmarks import make_notices
from tests.support.folders import contents, files, locked, posix_only
from tests.support.jobs import COMMAND, ENVIRONMENT, ge06, heed_ctrl_c
from tests.support.notices import BASE, G_FILE, save

SUFFIXES = ["txt", "xml", "xlsx"]
LEDGER = b"notice,identifier,key,old value,new value,origin,reason\r\n"
windows_only = pytest.mark.skipif(os.name != "nt", reason="only Windows has such names")


def earlier(suffix):
    return Path(save(LEDGER if suffix == "csv" else b"earlier", f"out.{suffix}"))


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_an_invalid_input_leaves_the_earlier_output(suffix):
    target = earlier(suffix)
    result = converter.convert(save(BASE.drop("t_polar")), target, force=True)
    assert (result.valid, result.written) == (False, False)
    assert (target.read_bytes(), files()) == (b"earlier", ["in.txt", target.name])


def test_a_workbook_is_replaced_only_by_force():
    target = earlier("xlsx")
    with pytest.raises(converter.Ge06Error, match="--force"):
        converter.convert(G_FILE, target)
    assert target.read_bytes() == b"earlier"
    assert converter.convert(G_FILE, target, force=True).written
    assert converter.convert(G_FILE, earlier("txt")).written


@pytest.mark.parametrize("name", ["in.txt", "./in.txt", "link.txt"])
def test_the_input_is_never_overwritten(name):
    content = Path(save(BASE)).read_bytes()
    os.link("in.txt", "link.txt")
    with pytest.raises(converter.Ge06Error, match="also an input"):
        converter.convert("in.txt", name, force=True)
    assert Path("in.txt").read_bytes() == content


def ignores_case():
    return Path(Path.cwd().as_posix().swapcase()).exists()


@pytest.mark.parametrize("exists", [False, True])
@pytest.mark.parametrize(
    "ledger",
    ["res.txt", "sub/../res.txt", "RES.txt"],
)
def test_two_outputs_are_never_one_file(ledger, exists):
    Path("sub").mkdir()
    if exists:
        save(LEDGER, "res.txt")
    save(BASE)
    before = contents()
    if ledger == "RES.txt" and not ignores_case():
        assert converter.migrate("in.txt", "res.txt", ledger=ledger).written
        assert contents()["res.txt"].startswith(b"<HEAD>")
    else:
        with pytest.raises(converter.Ge06Error, match="two of the outputs"):
            converter.migrate("in.txt", "res.txt", ledger=ledger)
        assert contents() == before


@windows_only
@pytest.mark.parametrize("ledger", ["res.txt.", "res.txt ", "res.txt:log", "in.txt.", "in.txt:log"])
def test_a_name_that_windows_would_take_for_another_is_refused(ledger):
    content = Path(save(BASE)).read_bytes()
    with pytest.raises(converter.Ge06Error, match="not a possible name"):
        converter.migrate("in.txt", "res.txt", ledger=ledger)
    assert contents() == {"in.txt": content}


@pytest.mark.parametrize("outputs", [("IN.TXT", None), ("out.txt", "IN.TXT")])
def test_the_input_is_safe_under_another_case(outputs):
    if not ignores_case():
        pytest.skip("this file system tells capitals apart")
    content, (target, ledger) = Path(save(BASE)).read_bytes(), outputs
    with pytest.raises(converter.Ge06Error, match="also an input"):
        converter.migrate("in.txt", target, ledger=ledger)
    assert contents() == {"in.txt": content}


@pytest.mark.parametrize("answer", [True, False])
def test_a_network_drive_that_cannot_tell_files_apart(monkeypatch, answer):
    monkeypatch.setattr(Path, "samefile", lambda *_: answer)
    assert converter.convert(save(BASE), earlier("txt")).written
    with pytest.raises(converter.Ge06Error, match="also an input"):
        converter.convert("in.txt", "./in.txt")


@pytest.mark.parametrize("other_exists", [False, True])
@pytest.mark.parametrize(("held", "other"), [("out.csv", "out.txt"), ("out.txt", "out.csv")])
def test_outputs_land_together_or_not_at_all(monkeypatch, held, other, other_exists):
    for name in (held, other)[: 1 + other_exists]:
        save(LEDGER, name)
    save(BASE)
    before = contents()
    with locked(held, monkeypatch), pytest.raises(converter.Ge06Error, match=f"{held}: access"):
        converter.migrate("in.txt", "out.txt", ledger="out.csv")
    assert contents() == before


def test_a_stream_gets_nothing_if_the_ledger_cannot_land(monkeypatch):
    ledger, stream = earlier("csv"), BytesIO()
    with locked(ledger.name, monkeypatch), pytest.raises(converter.Ge06Error, match="access"):
        converter.migrate(save(BASE), stream, target_format="text", ledger=ledger)
    assert stream.getvalue() == b""


def test_outputs_that_have_landed_leave_nothing_else():
    converter.migrate(save(BASE), earlier("txt"), ledger=earlier("csv"))
    assert files() == ["in.txt", "out.csv", "out.txt"]
    assert not {b"earlier", LEDGER} & set(contents().values())


def test_a_target_that_is_open_in_excel_is_refused():
    target = earlier("xlsx")
    Path("~$out.xlsx").touch()
    done = ge06("convert", G_FILE, target, "--force")
    assert (done.returncode, len(done.errors.splitlines())) == (2, 1)
    assert "open in Excel" in done.errors
    assert target.read_bytes() == b"earlier"


@pytest.mark.parametrize("refused", ["open", "replace"])
def test_a_read_only_folder_or_a_file_that_windows_has_locked(monkeypatch, refused):
    target, original = earlier("txt"), getattr(Path, refused)

    def deny(path, *arguments, **options):
        if path.suffix == ".tmp":
            raise PermissionError(13, "Access is denied")
        return original(path, *arguments, **options)

    monkeypatch.setattr(Path, refused, deny)
    with pytest.raises(converter.Ge06Error, match=r"Cannot write out\.txt: access is denied"):
        converter.convert(G_FILE, target)
    assert (target.read_bytes(), files()) == (b"earlier", [target.name])


@posix_only
@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("room", [4_000, 100_000])
def test_a_full_disk(suffix, room):
    import resource

    make_notices.write(300, Path("in.txt"))
    target = earlier(suffix)
    done = ge06(
        *("convert", "in.txt", target, "--force"),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
        env=ENVIRONMENT | {"TMPDIR": str(Path.cwd()), "PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert (done.returncode, len(done.errors.splitlines())) == (2, 1)
    # A workbook's rows go to the temporary folder first.
    full = "in the temporary folder" if suffix == "xlsx" else target
    assert f"Cannot write {full}" in done.errors
    assert (target.read_bytes(), files()) == (b"earlier", ["in.txt", target.name])


@posix_only
@pytest.mark.parametrize("suffix", ["xml", "xlsx"])
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_an_interruption(suffix, name):
    make_notices.write(4000, Path("in.txt"))
    target = earlier(suffix)
    with subprocess.Popen(
        [*COMMAND, "convert", "in.txt", target, "--force"],
        env=ENVIRONMENT | {"TMPDIR": str(Path.cwd())},
        stderr=subprocess.PIPE,
        preexec_fn=heed_ctrl_c,
    ) as process:
        while process.poll() is None and not any(Path().glob(".ge06-*")):
            time.sleep(0.01)
        time.sleep(0.3)
        process.send_signal(getattr(signal, name))
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode != 0
    assert target.read_bytes() == b"earlier"
    assert name == "SIGKILL" or files() == ["in.txt", target.name]


@pytest.mark.parametrize("interruption", [KeyboardInterrupt, SystemExit])
def test_an_interruption_inside_openpyxl_stays_one(monkeypatch, interruption):
    original = MultiCellRange.__init__

    def interrupt_on_a_range(self, ranges=()):
        if isinstance(ranges, str):
            raise interruption
        original(self, ranges)

    monkeypatch.setattr(MultiCellRange, "__init__", interrupt_on_a_range)
    with pytest.raises(interruption):
        converter.convert(G_FILE, "out.xlsx")
    assert files() == []


@posix_only
def test_a_replaced_file_keeps_its_permissions():
    target = earlier("txt")
    target.chmod(0o640)
    converter.convert(G_FILE, target)
    assert target.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    ("source", "target", "reason"),
    [
        ("absent.txt", "out.xml", "no such file"),
        (".", "out.xml", "out.xml must be a folder too"),
        ("absent*.txt", "out.xml", "no file matches"),
        pytest.param(G_FILE, "a|b.xml", "not a possible name", marks=windows_only),
        pytest.param(G_FILE, "plan 12:30.xml", "not a possible name", marks=windows_only),
        pytest.param(G_FILE, "nul.xml", "a device", marks=windows_only),
        (G_FILE, "absent/out.xml", "no such file or folder"),
        (G_FILE, "out.csv", "or give --to"),
    ],
)
def test_a_wrong_name_is_one_sentence(source, target, reason):
    with pytest.raises(converter.Ge06Error, match=reason):
        converter.convert(source, target)
    assert files() == []


def test_the_bytes_reach_the_disk_before_the_rename_and_the_folder_after_it(monkeypatch):
    synced = []

    def note(descriptor):
        status = os.fstat(descriptor)
        what = "folder" if stat.S_ISDIR(status.st_mode) else status.st_size
        synced.append((what, Path("out.txt").exists()))

    monkeypatch.setattr(os, "fsync", note)
    converter.convert(G_FILE, "out.txt")
    folder = [("folder", True)] if os.name == "posix" else []
    assert synced == [(Path("out.txt").stat().st_size, False), *folder]


@pytest.mark.parametrize("options", [[], ["--force"]])
@pytest.mark.parametrize("existing", [[], ["csv"], ["txt"], ["csv", "txt"]])
def test_an_interruption_after_any_rename_of_the_landing(monkeypatch, existing, options):
    """A kill at that moment would leave each earlier file under a name that the manual gives."""
    earlier_contents = {earlier(suffix).read_bytes() for suffix in existing}
    save(BASE)
    before, replace = contents(), Path.replace

    def interrupted_after(renames):
        countdown = iter(range(renames, -99, -1))

        def interrupting(source, target):
            replace(source, target)
            left = {content for name, content in contents().items() if not name.endswith(".tmp")}
            assert earlier_contents <= left
            if next(countdown) == 0:
                raise KeyboardInterrupt

        monkeypatch.setattr(Path, "replace", interrupting)
        return ge06("complete", "in.txt", "out.txt", "--ledger", "out.csv", *options).returncode

    for renames in range(2 + len(existing)):
        assert (interrupted_after(renames), contents()) == (130, before)
    assert interrupted_after(2 + len(existing)) == 0
