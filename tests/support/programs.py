"""Other programs that the tests use. Outside CI, a test is skipped if its program is absent."""

import atexit
import os
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import pytest


def program(*names):
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        is_due = os.environ.get("CI") and os.name != "nt"  # CI installs none of them under Wine.
        (pytest.fail if is_due else pytest.skip)(f"{names[0]} is not installed")
    return path


def save_in_libreoffice(suffix, *paths):
    """The workbooks as LibreOffice saves them again, recalculated."""
    profile = f"-env:UserInstallation={_profile().as_uri()}"
    command = [program("soffice"), profile, "--headless", "--convert-to", suffix]
    subprocess.run([*command, "--outdir", "saved", *paths], check=True, capture_output=True)
    return [Path("saved", Path(path).name).with_suffix(f".{suffix}") for path in paths]


@cache
def _profile():
    """One for all the tests of a process, since LibreOffice starts twice to make it."""
    folder = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder
