"""What the folder of a test holds."""

import os
from contextlib import contextmanager
from pathlib import Path

import pytest

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX's signals, limits or links")


def contents():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


def files():
    return sorted(path.name for path in Path().iterdir())


@contextmanager
def locked(name, monkeypatch):
    """Windows will not move or replace a file that is open. Elsewhere that is imitated."""
    replace = Path.replace

    def refusing(source, target):
        if name in (source.name, target.name):
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    if os.name != "nt":
        monkeypatch.setattr(Path, "replace", refusing)
    with Path(name).open("rb"):
        yield
