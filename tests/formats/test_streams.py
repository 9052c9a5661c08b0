"""Open files, and the other things of a program's own that a job is given."""

import errno
import gzip
import io
from pathlib import Path

import pytest

import converter
from tests.support.folders import files
from tests.support.jobs import route
from tests.support.notices import BASE, G_FILE, save


@pytest.fixture
def whole():
    return route(G_FILE, "txt").read_bytes()


@pytest.mark.parametrize(
    "job",
    [
        converter.validate,
        converter.template,
        lambda file: converter.convert(G_FILE, file),
        lambda file: converter.complete(G_FILE, "out.txt", profile=file),
    ],
)
def test_a_closed_file(job):
    with Path(save(BASE)).open("r+b") as file:
        pass
    with pytest.raises(converter.Ge06Error, match=r"in\.txt is closed"):
        job(file)


def test_a_file_that_was_opened_the_wrong_way():
    with (
        Path(save(BASE)).open("rb") as file,
        pytest.raises(converter.Ge06Error, match=r"write in\.txt: it is not open for writing"),
    ):
        converter.convert(G_FILE, file)
    with (
        Path("in.txt").open("ab") as file,
        pytest.raises(converter.Ge06Error, match=r"read in\.txt: it is not open for reading"),
    ):
        converter.validate(file)


@pytest.mark.parametrize("stand_in", [None, io.StringIO()])
@pytest.mark.parametrize(
    ("name", "given"), [("stdin", ("-", "out.txt")), ("stdout", (G_FILE, "-"))]
)
def test_a_standard_stream_that_is_absent_or_takes_only_text(monkeypatch, stand_in, name, given):
    monkeypatch.setattr(f"sys.{name}", stand_in)
    with pytest.raises(converter.Ge06Error, match="no standard input or output"):
        converter.convert(*given)


def test_a_name_with_a_nul():
    with pytest.raises(converter.Ge06Error, match="not a possible name"):
        converter.convert(G_FILE, "a\0.txt")


@pytest.mark.parametrize(("mode", "stays"), [("r+b", False), ("ab", True), ("a+b", True)])
def test_a_target_ends_where_the_output_does(whole, mode, stays):
    longer = b"x" * 100_000
    with Path(save(longer, "out.txt")).open(mode) as file:
        converter.convert(G_FILE, file)
    assert Path("out.txt").read_bytes() == (longer + whole if stays else whole)


def test_a_refused_job_leaves_an_open_target_as_it_was():
    stream = io.BytesIO(b"earlier")
    converter.convert(save(BASE.drop("t_polar")), stream, target_format="text")
    assert stream.getvalue() == b"earlier"


def test_a_target_that_cannot_be_cut(whole):
    with gzip.open("out.gz", "wb") as file:
        converter.convert(G_FILE, file, target_format="text")
    assert gzip.decompress(Path("out.gz").read_bytes()) == whole


def test_a_target_that_takes_a_little_at_a_time(whole):
    class Narrow(io.FileIO):
        def write(self, content):
            return super().write(content[:1000])

    with Narrow("out.txt", "w") as file:
        converter.convert(G_FILE, file)
    assert Path("out.txt").read_bytes() == whole


@pytest.mark.parametrize("target", ["out.txt", "out.xlsx"])
def test_the_callers_own_error_reaches_the_caller(target):
    own = ConnectionResetError("the licence database has gone")
    document = converter.read(G_FILE)

    def notices():
        yield document.notices[0]
        raise own

    def progress(_share):
        raise own

    for job in (
        lambda: converter.write(document.head, notices(), target),
        lambda: converter.convert([G_FILE, G_FILE], target, progress=progress),
    ):
        with pytest.raises(ConnectionResetError) as raised:
            job()
        assert (raised.value, files()) == (own, [])


def test_an_input_that_fails_midway_is_the_one_that_is_named():
    class Failing(io.BytesIO):
        name = "share.txt"

        def read(self, count=-1):
            if any(Path().glob(".ge06-*")):
                raise OSError(errno.EIO, "Input/output error")
            return super().read(count)

    with pytest.raises(converter.Ge06Error, match=r"Cannot read share\.txt: input/output error"):
        converter.convert([Failing(G_FILE.read_bytes()), G_FILE], "out.txt")
    assert files() == []
