"""Every place in which a key or section is used."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeVar

from converter.specification.files import read_toml
from converter.specification.forms import NOTICE_TYPES, AnnexRow, Field, file_table, form_of

T = TypeVar("T")

FILE = "File"
"""The owner of the keys of HEAD and TAIL."""


class Use(NamedTuple):
    owner: str
    """A notice type, or `File`."""
    section: str
    row: AnnexRow
    annex: int | None


def uses_of(name: str) -> list[Use]:
    roots = [(FILE, file_table(top), read_toml("file")["annex"]) for top in ("HEAD", "TAIL")]
    roots += [(form.name, form.table, form.annex) for form in map(form_of, NOTICE_TYPES)]
    uses = []
    for owner, root, annex in roots:
        for path, table in root.walk():
            rows = (row for row in table.rows() if row.name.partition("@")[0] == name)
            if row := next(rows, None):
                uses.append(
                    Use(owner, "/".join(path) or root.name, row, annex if row.in_circular else None)
                )
    return uses


def owners_by(describe: Callable[[Field], T], uses: Iterable[Use]) -> dict[T, list[str]]:
    """The owners of a key, grouped by what `describe` says of it in each. A section has none."""
    owners: dict[T, dict[str, None]] = {}
    for use in uses:
        if isinstance(use.row, Field):
            owners.setdefault(describe(use.row), {})[use.owner] = None
    return {description: list(names) for description, names in owners.items()}
