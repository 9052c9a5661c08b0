"""An office's files, and what its engineer does to them in Excel."""

import shutil
from pathlib import Path

from openpyxl import load_workbook

import converter
from tests.app.client import SAMPLES

RECORDED, EDITED = SAMPLES / "register.txt", SAMPLES / "edited.txt"


def here(path):
    """A copy where the command that the page shows will find it."""
    return Path(shutil.copy(path, "."))


def new_register(home, name="office", recorded=RECORDED):
    home.folder.mkdir(exist_ok=True)
    register = converter.Register(home.folder / f"{name}.ge06")
    assert register.create([recorded]).written
    return register


def workbook_of(source, name="edit.xlsx"):
    converter.convert(source, name)
    return Path(name)


def edit(path, changes=(), *, delete=(), sheet="G13", name=None):
    """`changes` has values by identifier and key. The copy is saved in the test's folder."""
    book = load_workbook(path)
    rows = book[sheet]
    columns = {cell.value: cell.column for cell in rows[2]}

    def row_of(identifier):
        [cells] = rows.iter_cols(min_col=columns["t_adm_ref_id"], max_col=columns["t_adm_ref_id"])
        return next(cell.row for cell in cells if cell.value == identifier)

    for (identifier, key), value in dict(changes).items():
        rows.cell(row_of(identifier), columns[key]).value = value
    for identifier in delete:
        rows.delete_rows(row_of(identifier))
    book.save(name or Path(path).name)
    return Path(name or Path(path).name)
