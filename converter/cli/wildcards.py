"""Expands * and ?, which the shells of Windows leave to the program."""

import glob
import os
from collections.abc import Iterable
from pathlib import PurePath


def expand(names: Iterable[str]) -> list[str]:
    """The files that the names match, without Excel's lock files unless there is no other."""
    files = [file for name in names for file in _matches(name)]
    return [file for file in files if not PurePath(file).name.startswith("~$")] or files


def _matches(name: str) -> list[str]:
    if os.path.lexists(name) or not {"*", "?"} & set(name):
        return [name]
    # Brackets are common in names, such as plan[1].txt from a browser, so they match themselves.
    found = glob.glob(name.replace("[", "[[]"))  # noqa: PTH207
    return sorted(filter(os.path.isfile, found)) or [name]
