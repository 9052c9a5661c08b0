"""A download that goes wrong leaves no file, and never turns land into sea."""

import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import converter
from converter.operations.tiles import download_tiles
from converter.specification.copernicus import BUCKET
from tests.completion.test_download import HEIGHTS, ON_THE_COAST, SITE, run
from tests.support.jobs import COMMAND, ENVIRONMENT, ge06, heed_ctrl_c
from tests.support.mirror import AROUND_MONACO, LIST, tile, tile_list, tile_path
from tests.support.notices import read, save
from tests.support.terrain import VOID, write_tiff

EAST = tile_path(8, 43)
GOOD = tile(8, 43, lambda x, y: 450 + x * y % 0.01, rows=120)
WEB_PAGE = b"<html><body>Sign in to the office network</body></html>"
WHOLE_LIST = tile_list(AROUND_MONACO - {(7, 43), (8, 43)})


@pytest.fixture(autouse=True)
def coast(mirror, monkeypatch):
    """The site's own tile is sound. The next to the east is land too."""
    monkeypatch.setitem(BUCKET, "seconds_before_retries", [0, 0])
    mirror.add(7, 43, 450, rows=120)
    mirror.add(8, 43, 450, rows=120)


def kept():
    return sorted(path.name[-24:] for path in Path("tiles").iterdir())


def never(handler):
    handler.server.closing.wait()


def endless(handler):
    handler.send(b"")
    while True:
        handler.wfile.write(bytes(1_000_000))


@pytest.mark.parametrize(
    ("answer", "reason", "attempts"),
    [
        (lambda handler: handler.send(GOOD[:900], len(GOOD)), "connection broke", 3),
        (lambda handler: handler.send(GOOD[:-50]), "not a complete tile", 1),
        (WEB_PAGE, "not a complete tile", 1),
        (b"", "not a complete tile", 1),
        (tile(9, 43, 450, rows=120), "not a complete tile", 1),
        (lambda handler: handler.send(b"", 10**10), "limit of 20,000,000", 1),
        (endless, "limit of 20,000,000", 1),
        (404, "404", 1),
        (403, "403", 1),
        (503, "503", 3),
    ],
    ids=range(10),
)
def test_a_listed_tile_that_fails_is_neither_kept_nor_sea(mirror, answer, reason, attempts):
    mirror.answers[EAST] = answer
    result = run(ON_THE_COAST, missing_is_sea=True)
    assert (result.written, result.missing_tiles) == (False, ("N43E008",))
    assert reason in result.download_failures[mirror.address + EAST]
    assert mirror.requests.count(EAST) == attempts
    assert kept() == ["0_N43_00_E007_00_DEM.tif", "tileList.txt"]


def test_nor_is_it_sea_in_a_later_run_that_downloads_nothing(mirror):
    mirror.answers[EAST] = 404
    run(ON_THE_COAST)
    assert not run(ON_THE_COAST, download=False, missing_is_sea=True).written


@pytest.mark.parametrize(
    ("limit", "value", "answer", "reason"),
    [
        ("seconds_of_silence", 0.05, never, "did not answer in time"),
        ("seconds_for_a_file", -1, GOOD, "too slow"),
        ("most_tiles_in_a_run", 0, GOOD, "at most 0 tiles"),
    ],
    ids=range(3),
)
def test_the_limits(mirror, monkeypatch, limit, value, answer, reason):
    download_tiles("tiles", ["N43E007"])
    monkeypatch.setitem(BUCKET, limit, value)
    mirror.answers[EAST] = answer
    assert reason in run(ON_THE_COAST).download_failures[mirror.address + EAST]


def test_a_passing_failure_is_tried_again(mirror):
    def once(handler):
        mirror.answers[EAST] = GOOD
        handler.send_error(503)

    mirror.answers[EAST] = once
    assert run(ON_THE_COAST).valid


def test_a_server_that_keeps_failing_is_left_alone(mirror):
    mirror.answers = {tile_path(20, south): 403 for south in range(10, 20)}
    failures = download_tiles("tiles", [f"N{south}E020" for south in range(10, 20)])
    assert (len(failures), len(mirror.requests)) == (10, 4)


@pytest.mark.parametrize(
    "answer",
    [
        b"",
        WEB_PAGE,
        WHOLE_LIST[: WHOLE_LIST.index(b"Copernicus_DSM_COG_30_N43_00_E008")],
        lambda handler: handler.send(WHOLE_LIST[:5000], len(WHOLE_LIST)),
        WHOLE_LIST[:48] * 30_000,
        WHOLE_LIST.replace(b"COG_30", b"COG_10"),
        404,
    ],
    ids=["empty", "web page", "cut at a line", "broken off", "one name", "GLO-30", "absent"],
)
def test_a_list_that_is_not_whole_is_not_kept_and_shows_no_sea(mirror, answer):
    mirror.answers[LIST] = answer
    result = run(ON_THE_COAST)
    assert list(result.download_failures) == [mirror.address + LIST]
    assert read("new.txt").values(HEIGHTS) == ["80"] * 36
    assert "tileList.txt" not in kept()


def test_with_no_list_only_a_tile_that_the_server_does_not_have_may_be_taken_as_sea(mirror):
    mirror.answers |= {LIST: b"", EAST: 503}
    assert not run(ON_THE_COAST, missing_is_sea=True).valid
    mirror.answers[EAST] = 404
    assert not run(ON_THE_COAST).valid
    assert run(ON_THE_COAST, missing_is_sea=True).valid


def test_a_list_cut_short_in_the_folder_shows_no_sea_and_is_fetched_again(mirror):
    run(SITE)
    Path("tiles/tileList.txt").write_bytes(WHOLE_LIST[:4800])
    assert run(ON_THE_COAST, download=False).missing_tiles == ("N43E008",)
    assert run(ON_THE_COAST).valid
    assert Path("tiles/tileList.txt").read_bytes() == WHOLE_LIST


def test_with_no_server_the_summary_has_every_address_and_those_files_serve(mirror):
    mirror.shutdown()
    mirror.server_close()
    options = ["--set", "t_system_type=FK", "--pwr-dens", "flat", "--terrain", "tiles"]
    done = ge06("migrate", save(ON_THE_COAST), "new.txt", *options, "--download")
    assert (done.returncode, done.errors.count("cannot be reached")) == (1, 1)
    Path("tiles").mkdir()
    for path in (LIST, tile_path(7, 43), EAST):
        assert f"  {mirror.address}{path}" in done.errors.splitlines()
        Path("tiles", Path(path).name).write_bytes(mirror.answers.get(path, WHOLE_LIST))
    assert ge06("migrate", "in.txt", "new.txt", *options).returncode == 0


def test_the_proxy_of_the_system_is_used(mirror, set_variable):
    set_variable("http_proxy", mirror.address)
    set_variable("no_proxy", "")
    download_tiles("tiles", ["N43E007"])
    assert mirror.requests[0] == mirror.address + LIST


@pytest.mark.parametrize("address", ["file:///tiles", "tiles", "http://me:secret@127.0.0.1"])
def test_a_mirror_is_a_plain_web_address(set_variable, address):
    set_variable("GE06_TERRAIN_URL", address)
    with pytest.raises(converter.Ge06Error, match="GE06_TERRAIN_URL must be") as refusal:
        run(SITE)
    assert "secret" not in str(refusal.value)


def test_a_mirror_may_redirect(mirror):
    def redirect(handler):
        handler.send_response(302)
        handler.send_header("Location", "/moved.tif")
        handler.end_headers()

    mirror.answers |= {EAST: redirect, "/moved.tif": GOOD}
    assert run(ON_THE_COAST).valid


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process")
def test_ctrl_c_keeps_the_whole_tiles_and_nothing_else(mirror):
    started = threading.Event()
    mirror.answers[EAST] = lambda h: (h.send(GOOD[:900], len(GOOD)), started.set(), never(h))
    command = [
        *COMMAND,
        "migrate",
        save(ON_THE_COAST),
        "new.txt",
        "--terrain",
        "tiles",
        "--download",
    ]
    with subprocess.Popen(
        command, env=ENVIRONMENT, stderr=subprocess.PIPE, text=True, preexec_fn=heed_ctrl_c
    ) as process:
        assert started.wait(120)
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.communicate()[1]
    assert process.returncode == 130
    assert kept() == ["0_N43_00_E007_00_DEM.tif", "tileList.txt"]
    assert sorted(path.name for path in Path().iterdir()) == ["in.txt", "tiles"]


@pytest.mark.parametrize("status", [404, 503])
def test_a_void_whose_tile_fails_is_not_sea(mirror, status):
    mirror.answers[EAST] = status
    terrain = write_tiff("void.tif", VOID, west=8)
    assert not run(ON_THE_COAST, terrain=terrain, missing_is_sea=True).valid
