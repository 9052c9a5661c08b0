"""Brings the translations up to date with the source, or starts one.

python -m tools.catalogues          updates every .po file
python -m tools.catalogues pt       also starts Portuguese
"""

import ast
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po, write_po
from lxml import etree

from converter.cli.commands import program
from converter.cli.translated import help_texts
from converter.specification.files import MAPPINGS, SCHEMAS, read_codes, read_toml
from converter.wording.languages import LOCALES

PACKAGE = LOCALES.parent.parent
GLOSSARY = "glossary"
"""The context of the entries that fix a term's one translation. They are never shown."""
TERMS = (
    "administration",
    "allocation",
    "assignment",
    "Bureau",
    "effective height",
    "fragment",
    "identifier",
    "ledger",
    "Master Register",
    "notice",
    "power density",
    "provision",
    "register",
    "submission",
    "system type",
    "tile",
    "workbook",
    "worklist",
)

Template = str | tuple[str, ...]

# How many templates each takes.
_MAKERS = {"Message": 1, "Plural": 2, "Complaint": 1}
_MAKERS |= dict.fromkeys(["_error", "_warning", "_advice", "_note"], 1)
_SCRIPT_MAKERS = {"message": None, "plural": (1, 2)}
_PROSE_IN_TOML = ("label", "description", "condition", "title", "column_prefix")
_PROSE_IN_CSV = ("meaning", "name")


def english() -> Catalog:
    """Every text that a user may read, with the files that say it."""
    catalogue = Catalog()
    for term in TERMS:
        catalogue.add(term, context=GLOSSARY)
    for source in (_from_python, _from_scripts, _from_help, _from_mappings, _from_schemas):
        for template, place in source():
            catalogue.add(template, locations=[(place, 0)])
    return catalogue


def _from_python() -> Iterator[tuple[Template, str]]:
    """By the syntax tree, since Babel's extractor stumbles on an f-string among the arguments."""
    for path in sorted(PACKAGE.rglob("*.py")):
        calls = (n for n in ast.walk(ast.parse(path.read_bytes())) if isinstance(n, ast.Call))
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            arguments = call.args[: _MAKERS.get(getattr(call.func, "id", ""), 0)]
            if texts := tuple(one.value for one in arguments if isinstance(one, ast.Constant)):
                yield texts if len(texts) > 1 else texts[0], _place(path)


def _from_scripts() -> Iterator[tuple[Template, str]]:
    for path in sorted(PACKAGE.rglob("*.js")):
        found = extract_from_file("javascript", path, _SCRIPT_MAKERS, options={"jsx": False})
        yield from ((template, _place(path)) for _, template, *_ in found)


def _place(path: Path) -> str:
    return path.relative_to(PACKAGE).as_posix()


def _from_help() -> Iterator[tuple[Template, str]]:
    return ((text, "cli") for text in help_texts(program))


def _from_mappings() -> Iterator[tuple[Template, str]]:
    for path in sorted(MAPPINGS.rglob("*.toml")):
        name = path.relative_to(MAPPINGS).with_suffix("").as_posix()
        yield from ((text, f"mappings/{name}.toml") for text in _prose(read_toml(name)))
    for path in sorted(MAPPINGS.glob("codes/*.csv")):
        cells = (row.get(column) for row in read_codes(path.stem) for column in _PROSE_IN_CSV)
        yield from ((text, f"mappings/codes/{path.name}") for text in cells if text)


def _prose(table: Mapping[str, Any], *, is_of_codes: bool = False) -> Iterator[str]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _prose(value, is_of_codes=key == "codes")
        elif value and isinstance(value, str) and (is_of_codes or key in _PROSE_IN_TOML):
            yield value


def _from_schemas() -> Iterator[tuple[Template, str]]:
    """What an assertion says when it refuses a notice."""
    for note in etree.parse(SCHEMAS / "enotice-1.1.xsd").iterfind(".//{*}assert//{*}documentation"):
        yield " ".join((note.text or "").split()), "xsd/enotice-1.1.xsd"


def read(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file)


def save(catalogue: Catalog, path: Path) -> None:
    for entry in catalogue:
        entry.flags &= {"fuzzy"}  # Babel takes a "% o" in prose for a placeholder.
    with path.open("wb") as file:
        write_po(file, catalogue, width=100, ignore_obsolete=True, include_lineno=False)


def started(code: str) -> Catalog:
    LOCALES.mkdir(exist_ok=True)
    return Catalog(code, project="ge06-notices", header_comment="", fuzzy=False)


def main(new_codes: list[str]) -> None:
    template = english()
    for code in sorted({*new_codes, *(path.stem for path in LOCALES.glob("*.po"))}):
        path = LOCALES / f"{code}.po"
        catalogue = read(path) if path.exists() else started(code)
        catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
        save(catalogue, path)
        lacking = sum(not (entry.string and all(entry.string)) for entry in catalogue)
        print(f"{path.name}: {len(catalogue)} entries, {lacking} to translate")


if __name__ == "__main__":
    main(sys.argv[1:])
