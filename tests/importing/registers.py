"""Small registers and maps, written beside their assertions."""

import csv
import io
from pathlib import Path

from openpyxl import Workbook

from converter import import_register
from tests.support.notices import FIXTURES, read, save

REGISTER, MAP = FIXTURES / "register.csv", FIXTURES / "register.toml"
JOINED = FIXTURES / "formats/1/joined"

# A T notice needs little, so a test maps only what it is about.
_BASE = {
    "t_notice_type": '"T12"',
    "t_fragment": '"NTFD_RR"',
    "t_action": '"ADD"',
    "t_freq_assgn": "150",
}


def map_of(*entries, source="", **replaced):
    lines = [f"{key} = {value}" for key, value in (_BASE | replaced).items()]
    text = "\n".join(["[source]", source, '[head]\nt_adm = "F"\n[notice]', *lines, *entries])
    return save(text.encode(), "map.toml")


def column(*cells):
    """A table whose column A has these cells."""
    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows([["Id", "A"], *enumerate(cells, 1)])
    return text.getvalue()


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def saved(book, name="in.xlsx"):
    book.save(name)
    return Path(name)


def entry(path, rest):
    return f'"{path}" = {{ from = "{{A}}", {rest} }}'


def run(table, *entries, target="out.txt", options=None, **map_parts):
    if isinstance(table, str | bytes):
        table = save(table if isinstance(table, bytes) else table.encode(), "in.csv")
    options = {"ignore": "unidentified"} | (options or {})
    return import_register(table, target, map=map_of(*entries, **map_parts), **options)


def imported(table, *entries, **map_parts):
    result = run(table, *entries, **map_parts)
    assert result.written, "\n".join(map(str, result.findings))
    return read("out.txt")


def only_error(table, *entries, **map_parts):
    result = run(table, *entries, **map_parts)
    [error] = result.errors
    assert not result.written
    return error


def changes(result):
    return [row[2:6] for row in result.ledger if row.origin != "missing"]
