"""The life of one installation under Wine, in order. `bash .ci/windows` runs these."""

import json
import os
import shutil
import tomllib
from pathlib import Path
from urllib.parse import urljoin, urlsplit

import pytest
from openpyxl import load_workbook

import converter
from converter.wording.languages import language_for, speaking
from tests.installer.windows import Browser, Windows, files_in, wait_for
from tests.support.archives import write_archive
from tests.support.jobs import route
from tests.support.notices import FIXTURES, G_FILE, ROOT, T_FILE
from tests.support.terrain import write_tiff

pytestmark = pytest.mark.skipif(
    "GE06_TEST_BUILD" not in os.environ, reason="bash .ci/windows builds and tests the installer"
)

VERSION = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
ENTRY = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\ge06-notices"
# Longer than a string of NSIS, and with a variable that must stay one.
OWN_PATH = ";".join(rf"%USERPROFILE%\Outils à part\{number}" for number in range(50))
IN_USE, BAD_FOLDER = 3, 4


@pytest.fixture(scope="module")
def windows():
    windows = Windows(Path(os.environ["WINEPREFIX"]), Path(os.environ["GE06_TEST_BUILD"]))
    value = ("/v", "Path", "/t", "REG_EXPAND_SZ", "/d", OWN_PATH)
    windows.run("reg", "add", r"HKCU\Environment", *value, "/f")
    assert windows.install() == 0
    return windows


@pytest.fixture(scope="module")
def browser(windows):
    return Browser(windows)


def assert_is_installed(windows, folder, beside=frozenset()):
    name = windows.name_of(folder)
    assert files_in(folder) == windows.packed | beside
    assert windows.values_of("Environment")["Path"] == rf"{name}\ge06-bin;{OWN_PATH}"
    entry = windows.values_of(ENTRY)
    assert (entry["InstallLocation"], entry["DisplayVersion"]) == (name, VERSION)
    assert windows.ge06("--version").split() == ["ge06", VERSION]


def stop_app(windows, browser, page):
    browser.fetch(urljoin(page, "stop"), "POST")
    wait_for(lambda: not windows.app_is_running())


def test_it_installs_silently_for_a_user_with_spaces_and_accents(windows):
    assert " " in windows.user.name
    assert not windows.user.name.isascii()
    assert_is_installed(windows, windows.program)


def test_it_converts_the_sample_whatever_other_python_there_is(windows):
    Path("other").mkdir()
    for name in ("other/typer.py", "other/sitecustomize.py", "typer.py"):
        Path(name).write_text("raise SystemExit('another Python')")
    shutil.copy(windows.program / "ge06-manual/fixtures/g-notices.txt", "fiches été.txt")
    other = {"PYTHONPATH": "other", "PYTHONHOME": "other"}
    windows.ge06("convert", "fiches été.txt", "notices.xlsx", **other)
    windows.ge06("convert", "notices.xlsx", "notices.xml", **other)
    assert Path("notices.xml").read_bytes() == route(G_FILE, "xml").read_bytes()


def test_it_converts_a_folder_with_its_own_workers(windows):
    files = write_archive("archives été", notices=30)
    printed = windows.ge06("--language", "fr", "convert", "archives été", "sortie", "--to", "xlsx")
    assert "2006" in printed
    with speaking(language_for("fr")):
        for file in files[:2]:
            output = Path("sortie", file.relative_to("archives été")).with_suffix(".xlsx")
            assert cells_of(output) == cells_of(route(file, "xlsx"))
    assert len(list(Path("sortie").rglob("*.xlsx"))) == len(files)
    # A worker that cannot start is replaced by the main process, which would hide that.
    probe = (
        "import os, operator; from converter.operations.workers import in_parallel;"
        "done = in_parallel(operator.call, [os.getpid] * 4, 2);"
        "print(os.getpid() in [pid for _, pid in done])"
    )
    python = windows.program / "ge06-python/python.exe"
    assert windows.run(python, "-I", "-B", "-c", probe).split() == ["False"]


def cells_of(workbook):
    return [list(sheet.values) for sheet in load_workbook(workbook)]


def test_it_migrates_with_terrain_beside_another_programs_gdal(windows):
    terrain = write_tiff("hills.tif", lambda x, y: 900 * (y - 43))
    profile = shutil.copy(FIXTURES / "profile.toml", ".")
    options = {"profile": profile, "terrain": terrain, "pwr_dens": "flat"}
    assert converter.migrate(T_FILE, "here.txt", **options).written

    Path("qgis").mkdir()
    Path("qgis/proj.db").write_text("of another version")
    other = dict.fromkeys(("PROJ_LIB", "PROJ_DATA", "GDAL_DATA"), "qgis")
    flags = ("--profile", profile, "--terrain", terrain, "--pwr-dens", "flat")
    windows.ge06("migrate", shutil.copy(T_FILE, "."), "there.txt", *flags, **other)
    assert b"t_eff_hgt@azm350" in Path("there.txt").read_bytes()
    assert Path("there.txt").read_bytes() == Path("here.txt").read_bytes()


def test_it_starts_with_its_byte_code_compiled(windows):
    probe = (
        "import sys; sys.addaudithook(lambda event, args: event == 'compile' and print(args[1]));"
        "import converter.cli, converter.app.web.server, rasterio; print('imported')"
    )
    compiled = windows.run(windows.program / "ge06-python/python.exe", "-B", "-c", probe).split()
    assert "imported" in compiled
    assert [name for name in compiled if name.endswith(".py")] == []


def test_the_manual_has_the_licences_and_versions(windows):
    page = (windows.program / "ge06-manual/licences.html").read_text("utf-8")
    assert f"<td>ge06-notices</td>\n<td>{VERSION}</td>" in page
    for name in ("python", "openssl", "lxml", "rasterio", "distlib"):
        assert f'href="licences/{name}/1.txt"' in page
        assert (windows.program / f"ge06-manual/licences/{name}/1.txt").stat().st_size
    assert (windows.start_menu / "GE06 notices manual.lnk").exists()


def test_the_app_has_an_icon_and_no_console(windows):
    icon = windows.values_of(r"Software\Classes\GE06.Register\DefaultIcon")[""]
    assert icon == windows.name_of(windows.program / "ge06-bin/ge06.ico")
    assert b"ge06.ico" in (windows.start_menu / "GE06 notices.lnk").read_bytes().replace(b"\0", b"")
    program = (windows.program / "ge06-bin/ge06-app.exe").read_bytes()
    subsystem = program[program.index(b"PE\0\0") + 92]
    assert subsystem == 2  # IMAGE_SUBSYSTEM_WINDOWS_GUI
    assert b"\\pythonw.exe " in program


def test_the_shortcut_starts_one_app_and_the_setup_will_not_disturb_it(windows, browser):
    shortcut = windows.start_menu / "GE06 notices.lnk"
    windows.double_click(shortcut)
    address = browser.next_address()
    page, text = browser.fetch(address)
    assert "GE06 notices" in text

    windows.double_click(shortcut)
    assert urlsplit(browser.next_address()).port == urlsplit(address).port

    assert windows.install() == IN_USE
    assert windows.remove(windows.program) == IN_USE
    assert files_in(windows.program) == windows.packed
    stop_app(windows, browser, page)


def test_a_double_click_opens_a_register(windows, browser):
    register = windows.user / "Registre général & co.ge06"
    windows.ge06("register", "create", "new.ge06", "--adm", "SUI")
    shutil.move("new.ge06", register)
    # Windows reads the user's file types as well as the machine's. Wine 8 reads only the latter.
    windows.run("reg", "copy", r"HKCU\Software\Classes", r"HKLM\Software\Classes", "/s", "/f")
    windows.double_click(register)
    page, _ = browser.fetch(browser.next_address())
    known = json.loads((windows.home / "answers/registers-elsewhere.json").read_text("utf-8"))
    assert windows.name_of(register) in known.values()
    stop_app(windows, browser, page)


def test_it_installs_over_itself_and_fixes_what_is_damaged(windows):
    (windows.program / "ge06-python/Lib/site-packages/converter/__init__.py").unlink()
    assert windows.install() == 0
    assert_is_installed(windows, windows.program)


@pytest.mark.parametrize("name", ["a;b", "long" * 50, "a file/below"])
def test_a_folder_that_cannot_serve_is_refused_and_the_earlier_version_stays(windows, name):
    (windows.drive / "a file").touch()
    assert windows.install(windows.drive / name) == BAD_FOLDER
    assert files_in(windows.program) == windows.packed


def test_it_moves_among_other_files_and_removal_deletes_only_its_own(windows):
    folder = windows.user / "Documents"
    for name in ("GE06/notes.txt", "python/plot.py", "ge06-python/Lib/mine.py", "letter.docx"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(name)
    before = {name: (folder / name).read_bytes() for name in files_in(folder)}

    assert windows.install(folder) == 0
    assert_is_installed(windows, folder, beside=set(before))
    assert not windows.program.exists()

    assert windows.remove(folder) == 0
    assert {name: (folder / name).read_bytes() for name in files_in(folder)} == before
    assert [path.name for path in folder.glob("ge06-*")] == ["ge06-python"]
    assert windows.values_of("Environment")["Path"] == OWN_PATH
    assert not list(windows.start_menu.glob("GE06*"))
    for key in (ENTRY, r"Software\Classes\.ge06", r"Software\Classes\GE06.Register"):
        assert windows.values_of(key) == {}
