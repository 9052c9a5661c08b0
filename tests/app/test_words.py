"""The page speaks of the page."""

import ast
import re

import pytest

from converter.app.words import LABELS, for_page
from tests.app.client import mentions
from tests.support.notices import ROOT

PACKAGE = ROOT / "converter"
# These write for the terminal, or into a file that is read away from the page.
NOT_SHOWN = (
    "cli/",
    "app/words.py",
    "app/server.py",
    "formats/workbook/writing/",
    "importing/starter.py",
)


def texts_in(node):
    """Every string but the docstrings. A value in an f-string is `X`."""
    match node:
        case ast.Expr(ast.Constant()):
            return
        case ast.Constant(str() as text):
            yield text
        case ast.JoinedStr(parts):
            yield "".join(part.value if isinstance(part, ast.Constant) else "X" for part in parts)
            for part in parts:
                yield from texts_in(part) if isinstance(part, ast.FormattedValue) else ()
        case _:
            for child in ast.iter_child_nodes(node):
                yield from texts_in(child)


def test_every_option_and_command_in_a_message_has_its_words():
    paths = [
        path
        for path in PACKAGE.rglob("*.py")
        if not path.relative_to(PACKAGE).as_posix().startswith(NOT_SHOWN)
    ]
    texts = [text for path in paths for text in texts_in(ast.parse(path.read_text("utf-8")))]
    naming = list(filter(mentions, texts))
    assert len(naming) > 20
    assert [text for text in naming if mentions(for_page(text))] == []


def test_every_label_is_that_of_a_control():
    assets = "".join(path.read_text("utf-8") for path in (PACKAGE / "app" / "assets").iterdir())
    assert [name for name in LABELS if not re.search(rf'"{name}"|labels\.{name}\b', assets)] == []


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("2 lack ANT_HGT: use --terrain FOLDER", "2 lack ANT_HGT: use “Terrain folder”"),
        ("in this band; run ge06 migrate", "in this band; use “Migrate”"),
        ("give --sent DATE or --sent today.", "use “Date of sending”."),
        ("the ledger (--ledger) lists each", "the ledger lists each"),
        ("t_emi_cls is G7W--; ge06 reads it", "t_emi_cls is G7W--; ge06 reads it"),
        ("t_site_name is UP--round", "t_site_name is UP--round"),
    ],
)
def test_the_words(message, shown):
    assert for_page(message) == shown
