"""The installed program: a Windows CPython from conda-forge, our wheel, and what starts them."""

import json
import shutil
import subprocess
import sys
from importlib.metadata import distributions
from importlib.resources import files
from io import BytesIO
from pathlib import Path, PurePosixPath
from zipfile import ZipFile

from tools.installer.components import Component

PYTHON = "3.12"

# Windows 10 has the C library itself, and nothing of ours uses the others.
_UNUSED_PACKAGES = {"ucrt", "tk", "vcomp14"}
_UNUSED_FOLDERS = {
    *("__pycache__", "test", "ensurepip", "venv", "lib2to3", "pydoc_data"),
    *("tkinter", "idlelib", "turtledemo"),
}
_UNUSED_MODULES = ("_tkinter", "_test", "_ctypes_test", "xxlimited")

# QGIS, PostGIS and conda set these for their own GDAL and PROJ, whose files ours cannot read.
_FOREIGN_VARIABLES = ("GDAL_DATA", "GDAL_DRIVER_PATH", "PROJ_DATA", "PROJ_LIB")
_START = """\
import os, sys
for name in {variables}:
    os.environ.pop(name, None)
from {module} import {function}
sys.exit({function}())
"""


def run(*command: str | Path) -> None:
    subprocess.run(command, check=True)


def add_python(target: Path, work: Path) -> list[Component]:
    """Copy what is needed of a whole Python, which stays in `work/windows`."""
    whole = work / "windows"
    _create_environment(whole, "--platform", "win-64")
    held = []
    for path in sorted(whole.glob("conda-meta/*.json")):
        record = json.loads(path.read_text("utf-8"))
        places = {name: place for name in record["files"] if (place := _place_of(name))}
        if places and record["name"] not in _UNUSED_PACKAGES:
            held.append(Component.of_conda(record))
            for name, place in places.items():
                (target / place).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(whole / name, target / place)
    # With this file, Python ignores its variables, the registry and the user's own packages.
    search_path = target / f"python{PYTHON.replace('.', '')}._pth"
    search_path.write_text("DLLs\nLib\nLib\\site-packages\n", "utf-8")
    return held


def _place_of(name: str) -> str | None:
    """Where a file of a conda package is installed, if it is needed."""
    path = PurePosixPath(name)
    if _UNUSED_FOLDERS.intersection(path.parts) or path.name.startswith(_UNUSED_MODULES):
        return None
    if path.parts[0] in ("DLLs", "Lib") or name in ("python.exe", "pythonw.exe"):
        return name
    if path.suffix == ".dll" and str(path.parent) in (".", "Library/bin"):
        return path.name  # Beside python.exe, it is found before any other program's copy.
    return None


def add_project(python: Path, checkout: Path, work: Path) -> list[Component]:
    """Install our wheel with terrain. Unlike pip, uv reads requirements as Windows would."""
    uv, site = (sys.executable, "-m", "uv", "--quiet"), python / "Lib/site-packages"
    run(*uv, "build", "--wheel", "--python", sys.executable, "--out-dir", work, checkout)
    [wheel] = work.glob("*.whl")
    for_windows = ("--python-platform", "x86_64-pc-windows-msvc", "--python-version", PYTHON)
    into_site = ("--python", sys.executable, "--target", site, "--link-mode", "copy")
    run(*uv, "pip", "install", *for_windows, *into_site, "--no-build", f"{wheel}[terrain]")

    for folder in [site / "bin", *site.glob("**/tests")]:
        shutil.rmtree(folder, ignore_errors=True)
    for pattern in (".lock", "*.dist-info/direct_url.json", "**/*.pyi"):
        for path in list(site.glob(pattern)):
            path.unlink()
    held = map(Component.of_wheel, distributions(path=[str(site)]))
    return sorted(held, key=lambda component: component.name.lower())


def compile_byte_code(python: Path, work: Path) -> None:
    """Compile with the same Python for Linux. The result holds whatever dates the files get."""
    _create_environment(work / "linux")
    options = ("-q", "-j", "0", "--invalidation-mode", "unchecked-hash", "-s", python)
    run(
        work / "linux/bin/python",
        "-I",
        "-W",
        "ignore",
        "-m",
        "compileall",
        *options,
        python / "Lib",
    )


def write_launchers(
    folder: Path, python: Path, commands: dict[str, str], apps: dict[str, str]
) -> None:
    """Make programs as pip does, of a launcher, a line that names Python, and a zipped script."""
    folder.mkdir()
    kinds = ((commands, "t64.exe", "python.exe"), (apps, "w64.exe", "pythonw.exe"))
    for entry_points, launcher, interpreter in kinds:
        line = f"#!<launcher_dir>\\..\\{python.name}\\{interpreter} -I -B\r\n"
        for name, entry_point in entry_points.items():
            module, function = entry_point.split(":")
            script = _START.format(variables=_FOREIGN_VARIABLES, module=module, function=function)
            program = folder / f"{name}.exe"
            archive = BytesIO()
            with ZipFile(archive, "w") as zipped:
                zipped.writestr("__main__.py", script)
            start = (files("distlib") / launcher).read_bytes()
            program.write_bytes(start + line.encode() + archive.getvalue())


def _create_environment(folder: Path, *options: str) -> None:
    create = ("micromamba", "create", "--yes", "--quiet", "--no-pyc", "--prefix", folder)
    run(*create, "--override-channels", "--channel", "conda-forge", *options, f"python={PYTHON}")
