"""Build the Windows installer from this checkout. It needs micromamba and makensis."""

import argparse
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from tempfile import TemporaryDirectory

from tools.installer import components, manual, pictures, runtime

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.installer", description=__doc__)
    parser.add_argument("--output", type=Path, default=ROOT / "dist", metavar="FOLDER")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="a new folder for the parts")
    parser.add_argument("--quick", action="store_true", help="compress less, and much sooner")
    options = parser.parse_args()
    for program in ("micromamba", "makensis"):
        if not shutil.which(program):
            sys.exit(f"{program} is not installed; docs/installer.md says what the build needs.")
    if options.keep and options.keep.exists():
        sys.exit(f"{options.keep} exists already; name a new folder.")

    with TemporaryDirectory() as temporary:
        work = Path(options.keep or temporary).resolve()
        options.output.mkdir(parents=True, exist_ok=True)
        setup = options.output.resolve() / "ge06-setup.exe"
        try:
            versions = gather(work)
            pack(work, setup, quick=options.quick)
        except subprocess.CalledProcessError as error:
            sys.exit(f"The build stopped, because {Path(error.cmd[0]).name} failed.")
    setup.with_suffix(".txt").write_text(versions, "utf-8")
    print(f"Wrote {setup}: {setup.stat().st_size / 1e6:.0f} MB.")


def gather(work: Path) -> str:
    """Lay out `work/files` as it will be installed, and return the versions of what it holds.

    Each name at its top begins with ge06-, so that none replaces a file in the chosen folder.
    """
    python, programs, pages = (work / "files" / f"ge06-{n}" for n in ("python", "bin", "manual"))
    held = runtime.add_python(python, work)
    held += runtime.add_project(python, ROOT, work)
    shutil.copy(HERE / "search_path.py", python)
    runtime.compile_byte_code(python, work)
    runtime.write_launchers(programs, python, PROJECT["scripts"], PROJECT["gui-scripts"])
    held += components.of_the_installer()

    manual.write(ROOT, pages)
    licences = components.write_licences(held, pages)
    manual.write_page(licences, pages, Path(manual.LICENCES))

    icon = ROOT / "converter/app/assets/icon.svg"
    pictures.write_icon(icon, programs / "ge06.ico")
    pictures.write_side_panel(icon, work / "panel.bmp")
    return "".join(f"{component.name} {component.version}\n" for component in held)


def pack(work: Path, setup: Path, *, quick: bool) -> None:
    files = work / "files"
    paths = sorted(files.rglob("*"), reverse=True)  # A folder comes after all that it holds.
    names = [str(path.relative_to(files)).replace("/", "\\") for path in paths]
    with (work / "removal.nsh").open("w", encoding="utf-8") as removal:
        for path, name in zip(paths, names, strict=True):
            verb = "RMDir" if path.is_dir() else "Delete"
            escaped = name.replace("$", "$$")
            print(rf'{verb} "$INSTDIR\{escaped}"', file=removal)
    values = {
        "VERSION": PROJECT["version"],
        "WORK": work,
        "SETUP": setup,
        "COMPRESSOR": "zlib" if quick else "/SOLID lzma",
        "KILOBYTES": sum(path.stat().st_size for path in paths) // 1024,
        "LONGEST_NAME": max(map(len, names)),
    }
    defines = [f"-D{name}={value}" for name, value in values.items()]
    runtime.run("makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defines, HERE / "setup.nsi")


if __name__ == "__main__":
    main()
