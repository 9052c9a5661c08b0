"""Imports point one way, as docs/architecture.md describes."""

import ast
import itertools
import re

import pytest

from tests.support.notices import ROOT

LAYERS = [
    {"cli"},
    {"app"},
    {"operations"},
    {"summaries"},
    {"register"},
    {"migration", "changes", "importing", "review"},
    {"editing"},
    {"completion"},
    {"selection"},
    {"formats", "validation"},
    {"specification"},
    {"kinds"},
    {"model", "findings", "errors", "geometry", "limits", "names"},
    {"wording"},
]
FORMATS = ["text", "xml", "workbook", "dictionaries"]
PACKAGE = ROOT / "converter"


def imported_by(part):
    """Our modules that a module or package names, if only for annotations."""
    names = set()
    for path in [*PACKAGE.glob(f"{part}.py"), *PACKAGE.glob(f"{part}/**/*.py")]:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                names |= {f"{node.module}.{alias.name}" for alias in node.names}
            elif isinstance(node, ast.Import):
                names |= {alias.name for alias in node.names}
    return {name.removeprefix("converter.") for name in names if name.startswith("converter.")}


def test_every_part_has_a_layer():
    parts = {path.stem for path in PACKAGE.iterdir() if not path.name.startswith(("_", "py."))}
    assert parts == set().union(*LAYERS)


def test_the_manual_shows_these_layers():
    page = (ROOT / "docs/architecture.md").read_text("utf-8")
    section = page.partition("## Layers")[2].partition("\n## ")[0]
    cells = re.findall(r"(?m)^\| (`.*?) \|", section)
    assert [set(re.findall(r"\w+", cell)) for cell in cells] == LAYERS


@pytest.mark.parametrize("depth", range(len(LAYERS)))
def test_no_part_imports_from_above_or_beside_it(depth):
    is_of_the_model = depth == len(LAYERS) - 2
    for part in LAYERS[depth]:
        forbidden = set().union(*LAYERS[: depth if is_of_the_model else depth + 1]) - {part}
        assert {name.partition(".")[0] for name in imported_by(part)} & forbidden == set(), part


@pytest.mark.parametrize(("one", "other"), list(itertools.permutations(FORMATS, 2)))
def test_a_format_knows_no_other(one, other):
    imports = imported_by(f"formats/{one}")
    assert imports
    assert not [name for name in imports if name.startswith(f"formats.{other}")]


def test_the_app_stays_out_of_the_librarys_insides():
    allowed = r"(app|operations|summaries|wording|errors|findings)\b|[\w.]+\.results\.|\w+$"
    imports = imported_by("app")
    assert "operations.report.review_of" in imports
    assert sorted(name for name in imports if not re.match(allowed, name)) == []
    assert {name for name in imports if "." not in name} & set().union(*LAYERS) == set()


def test_no_module_of_wording_imports_its_own_package():
    for path in (PACKAGE / "wording").glob("*.py"):
        assert "from converter.wording import" not in path.read_text("utf-8"), path
