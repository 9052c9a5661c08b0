"""Every route through the formats gives the bytes of text to text, with every value present."""

from collections import Counter
from pathlib import Path

import pytest

import converter
from benchmarks import make_notices
from tests.support.jobs import as_text, route
from tests.support.notices import FIXTURES, G_FILE, MIXED_FILE, T_FILE, read


def generated():
    make_notices.write(1000, Path("generated.txt"))
    return Path("generated.txt")


@pytest.mark.parametrize(
    "source", [G_FILE, T_FILE, MIXED_FILE, None], ids=["g", "t", "mixed", "1000"]
)
def test_round_trips(source):
    source = source or generated()
    direct = route(source, "txt")
    assert route(source, "xml", "xlsx", "txt").read_bytes() == direct.read_bytes()
    assert route(source, "xlsx", "xml", "txt").read_bytes() == direct.read_bytes()
    for old, new in zip(read(source).notices(), read(direct).notices(), strict=True):
        assert Counter(old.splitlines()) == Counter(new.splitlines())
    assert read(direct).part("HEAD") == read(source).part("HEAD")


# The samples of a register and of a map with joins are read beside their own kind's tests.
SAMPLES = [p for p in sorted(FIXTURES.glob("formats/*/*.*")) if p.suffix != ".ge06"]


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: f"{path.parent.name}-{path.name}")
def test_files_of_every_released_format_version_open_whole(path):
    if path.name == "map.toml":
        result = converter.import_register(FIXTURES / "register.csv", "work.xlsx", map=path)
        assert (result.rows_read, result.notices) == (5, 4)
    elif path.suffix == ".toml":
        result = converter.migrate(T_FILE, "work.xlsx", profile=path)
        assert sum(row.origin == "profile" for row in result.ledger) == 9
    else:
        assert as_text(path) == as_text(FIXTURES / f"{path.stem}.txt")
