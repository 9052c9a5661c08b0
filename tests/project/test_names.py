"""A name says one thing, so that a newcomer can tell which module or class is meant."""

import ast
from collections import Counter

from tests.support.notices import ROOT

MODULES = list((ROOT / "converter").rglob("*.py"))
ONE_FOR_EACH_PACKAGE = {"__init__", "reader", "writer", "results"}


def test_no_module_name_stands_three_times():
    counts = Counter(path.stem for path in MODULES if path.stem not in ONE_FOR_EACH_PACKAGE)
    assert [name for name, count in counts.items() if count > 2] == []


def test_no_two_classes_have_one_name():
    counts = Counter(
        node.name.lstrip("_")
        for path in MODULES
        for node in ast.parse(path.read_text("utf-8")).body
        if isinstance(node, ast.ClassDef)
    )
    assert [name for name, count in counts.items() if count > 1] == []
