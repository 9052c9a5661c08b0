"""The earlier file is intact, and no partial file has the target's name."""

import os
import signal
import subprocess
import time
from pathlib import Path

import pytest

import converter
from benchmarks import make_notices
from tests.support.jobs import COMMAND, ENVIRONMENT, ge06
from tests.support.notices import BASE, G_FILE, save

SUFFIXES = ["txt", "xml", "xlsx"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and resource limits")


def earlier(suffix):
    return Path(save(b"earlier", f"out.{suffix}"))


def files():
    return sorted(path.name for path in Path().iterdir())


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
    assert f"Cannot write {target}" in done.errors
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
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not any(Path().glob(".ge06-*")):
            time.sleep(0.01)
        time.sleep(0.3)
        process.send_signal(getattr(signal, name))
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode != 0
    assert target.read_bytes() == b"earlier"
    assert name == "SIGKILL" or files() == ["in.txt", target.name]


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
        (".", "out.xml", "Cannot read"),
        (G_FILE, "absent/out.xml", "no such file or folder"),
        (G_FILE, "out.csv", "or give --to"),
    ],
)
def test_a_wrong_name_is_one_sentence(source, target, reason):
    with pytest.raises(converter.Ge06Error, match=reason):
        converter.convert(source, target)
    assert files() == []
