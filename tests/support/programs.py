"""Other programs that the tests use. Outside CI, a test is skipped if its program is absent."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest


def program(*names):
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")
    return path


def save_in_libreoffice(suffix, *paths):
    """The workbooks as LibreOffice saves them again, recalculated."""
    profile = f"-env:UserInstallation={Path('libreoffice').absolute().as_uri()}"
    command = [program("soffice"), profile, "--headless", "--convert-to", suffix]
    subprocess.run([*command, "--outdir", "saved", *paths], check=True, capture_output=True)
    return [Path("saved", Path(path).name).with_suffix(f".{suffix}") for path in paths]


def page_in_chromium(path):
    """The page's HTML once its scripts have run."""
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--virtual-time-budget=5000",
        f"--user-data-dir={Path('chromium').absolute()}",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")  # Chromium will not start as root without it.
    command = [program("chromium", "chromium-browser"), *flags, "--dump-dom"]
    address = Path(path).absolute().as_uri()
    return subprocess.run([*command, address], check=True, capture_output=True).stdout.decode()
