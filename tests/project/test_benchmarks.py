"""The benchmarks borrow from each other and from the tests, so a renaming can break one unseen."""

import subprocess
import sys

import pytest

from tests.support.jobs import ENVIRONMENT
from tests.support.notices import ROOT


@pytest.mark.skipif(sys.platform == "win32", reason="They need Linux or macOS.")
def test_each_can_be_imported():
    folder = ROOT / "benchmarks"
    names = ", ".join(path.stem for path in folder.glob("*.py"))
    command = [sys.executable, "-c", f"import {names}"]
    done = subprocess.run(command, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
