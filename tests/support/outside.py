"""Data that is not ours to publish, or is too large: the circular's text and real terrain."""

import os
from pathlib import Path

import pytest

from tests.support.notices import ROOT


def outside_data(name):
    path = Path(os.environ.get("GE06_TEST_DATA", ROOT.parent / "shared"), name)
    if not path.exists():
        pytest.skip(f"set GE06_TEST_DATA to a folder that has {name}")
    return path
