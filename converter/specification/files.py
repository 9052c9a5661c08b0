"""Finds and parses the data files that ship with the package."""

import csv
import tomllib
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parent.parent

# The wheel has these folders inside the package; a checkout has them beside it.
_HOME = _PACKAGE if (_PACKAGE / "mappings").is_dir() else _PACKAGE.parent
MAPPINGS = _HOME / "mappings"
SCHEMAS = _HOME / "xsd"


@cache
def read_toml(name: str) -> dict[str, Any]:
    return tomllib.loads((MAPPINGS / f"{name}.toml").read_text("utf-8"), parse_float=Decimal)


@cache
def read_codes(name: str) -> list[dict[str, str]]:
    with (MAPPINGS / "codes" / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))
