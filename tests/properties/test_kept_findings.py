"""A workbook that is read back unedited gives every error and warning of the run that wrote it."""

import re
from collections import Counter
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import converter
from tests.completion.test_terrain import SITE, with_void_to_the_north
from tests.formats.workbook.test_kept_findings import MAP, TABLE
from tests.importing.databases import tables_of, write_database
from tests.properties.test_damaged_files import TEXT, sample
from tests.support.notices import BASE, PROFILE, SECONDARY, T12, T13, file_of, save
from tests.support.programs import save_in_libreoffice
from tests.support.workbooks import editing, reverse_rows

VALUES = ["", "x", "7.1", "20.55", "1.250", "1,234", "-999", "70512", "03/04/2006", "NULL", "A B"]
VALUES += ["A ; note", "A\xadB", "=1+1", "#N/A", "99999", "a,b", "TRUE", "X" * 40]
LINES = ["; comment", "nonsense", "<COORD>", "</ANTENNA>", "t_azm_fr=10", "t_mine=1", "<HEAD>"]


def with_bad_values(rng, text, pattern):
    """The text with up to four of the values that the pattern finds replaced."""
    for _ in range(rng.randint(1, 4)):
        value = rng.choice(list(re.finditer(pattern, text)))
        text = text[: value.start()] + rng.choice(VALUES) + text[value.end() :]
    return text


def faulty_text(rng, text):
    lines = with_bad_values(rng, text, "(?<==).+").splitlines()
    for _ in range(rng.randint(0, 2)):
        start = rng.randrange(len(lines))
        lines[start : start + rng.choice([0, 0, 1, 1, 500])] = rng.choice([[], [rng.choice(LINES)]])
    return save("\n".join(lines).encode("latin-1"))


def from_text(rng, book):
    return converter.convert(
        faulty_text(rng, file_of(*TEXT.notices(), SECONDARY)), book, draft=True
    )


def from_xml(rng, book):
    xml = with_bad_values(rng, sample("xml").decode(), "(?<=>)[^<\n]+")
    loose = xml.replace("<ANTENNA>", rng.choice(["<ANTENNA>", "<ANTENNA>x", '<ANTENNA a="1">']), 1)
    return converter.convert(save(loose), book, draft=True)


def from_a_workbook(rng, book):
    with editing(path := save(sample("xlsx"), "source.xlsx")) as source:
        sheets = [sheet for sheet in source if sheet["A2"].value == "no" and sheet["A3"].value]
        for sheet in rng.choices(sheets, k=4):
            at = rng.randint(3, sheet.max_row + 1), rng.randint(2, sheet.max_column)
            sheet.cell(*at).value = rng.choice([*VALUES, 7.1, 417, True])
    return converter.convert(path, book, draft=True)


def from_dictionaries(rng, book):
    document = converter.read(save(TEXT))
    for notice in rng.choices(document.notices, k=3):
        notice[rng.choice([key for key in notice if key.islower()])] = rng.choice(VALUES)
    return converter.write(document.head, document.notices, book, draft=True)


def from_a_table(rng, book):
    headings, _, rows = TABLE.partition("\n")
    table = save(f"{headings}\n" + with_bad_values(rng, rows, "[^,\n]+"), "table.csv")
    return converter.import_register(table, book, map=save(MAP, "map.toml"))


def from_a_database(rng, book):
    Path("brific.db3").unlink(missing_ok=True)
    notice = with_bad_values(rng, BASE, r"(?<=t_site_name=).*|(?<=t_hgt_agl=).*|(?<=t_polar=).*")
    return converter.import_register(write_database(tables_of([notice])), book, adm="SUI")


def from_a_migration(rng, book):
    site = SITE.set(t_site_alt=rng.choice(["110", "450.4", "450"]))
    source = faulty_text(rng, file_of(site, T12, T13))
    terrain = "terrain" if Path("terrain").exists() else with_void_to_the_north(3.2)
    profile = rng.choice([None, PROFILE])
    return converter.migrate(source, book, terrain=terrain, profile=profile, fit_names=True)


SOURCES = [from_text, from_xml, from_a_workbook, from_dictionaries, from_a_table]
SOURCES += [from_a_database, from_a_migration]


def written(source, rng, book):
    """The findings of the run, or None if it wrote no workbook."""
    Path(book).unlink(missing_ok=True)
    with suppress(converter.Ge06Error):
        result = source(rng, book)
        return causes(result) if result.written else None
    return None


def causes(result):
    """Own sheets and columns are no part of a notice, and a draft does not store their warning."""
    findings = (f for f in result.findings if f.code != "ignored-content")
    return Counter((f.severity, f.code, "" if f.code == "bad-link" else f.key) for f in findings)


def lost(expected, result):
    """A row that links to nothing postpones the rules for its notice, and a note says so."""
    found = causes(result)
    if found["error", "bad-link", ""] and "partial-check" in [note.code for note in result.notes]:
        return Counter()
    return expected - found


@pytest.mark.parametrize("source", SOURCES)
@settings(max_examples=settings().max_examples // 10)
@given(seed=st.integers(0, 2**32))
def test_no_finding_is_lost_in_one_workbook_or_the_next(source, seed):
    if expected := written(source, Random(seed), "first.xlsx"):
        again = converter.convert("first.xlsx", "second.xlsx", draft=True, force=True)
        assert not lost(expected, again)
        assert not lost(expected, converter.validate("second.xlsx"))


def test_no_finding_is_lost_in_a_sort_and_a_save_by_libreoffice():
    books = {f"{s.__name__}.xlsx": written(s, Random(3), f"{s.__name__}.xlsx") for s in SOURCES}
    assert all(books.values())
    for book in books:
        reverse_rows(book)
    for saved in save_in_libreoffice("xlsx", *books):
        assert not lost(books[saved.name], converter.validate(saved)), saved
