"""Every message in the source is one that gettext can extract, and has the right arguments."""

import ast
from string import Formatter

import pytest

from tests.support.notices import ROOT

# How many templates each takes, and the fields that it fills itself.
MAKERS = {
    "Message": (1, set()),
    "Plural": (2, {"count"}),
    "Complaint": (1, {"key"}),
    **{name: (1, set()) for name in ("_error", "_warning", "_advice", "_note")},
}
FORWARDING = {"wording/message.py", "wording/catalogue.py"}


def calls_in(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            yield node.func.id, node


def is_prose(node):
    """A string that was put together, or written as a sentence, in the code."""
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    texts = [part.value for part in parts if isinstance(part, ast.Constant)]
    words = [word for text in texts if isinstance(text, str) for word in text.split()]
    return sum(word.isalpha() and word.islower() for word in words) > 1


def faults_in(source, *, may_forward=False):
    for name, call in calls_in(source):
        if name in ("Ge06Error", "UsageError") and any(map(is_prose, call.args)):
            yield call.lineno, "a finished string"
        if name not in MAKERS:
            continue
        count, own = MAKERS[name]
        templates, given = call.args[:count], {keyword.arg for keyword in call.keywords}
        if not all(isinstance(template, ast.Constant) for template in templates):
            if not may_forward:
                yield call.lineno, "not a literal"
            continue
        for template in templates:
            fields = [field for field in Formatter().parse(template.value) if field[1] is not None]
            if {field[1] for field in fields} - own != given:
                yield call.lineno, "other arguments"
            if any(field[2] or field[3] for field in fields):
                yield call.lineno, "a format"
            if "--" in template.value.replace("---", ""):
                yield call.lineno, "an option in the template"
        if any(is_prose(keyword.value) for keyword in call.keywords):
            yield call.lineno, "prose as an argument"


def test_the_source_has_only_sound_templates():
    package, faults = ROOT / "converter", []
    for path in package.rglob("*.py"):
        name = path.relative_to(package).as_posix()
        found = faults_in(path.read_text("utf-8"), may_forward=name in FORWARDING)
        faults += [f"{name}:{line}: {fault}" for line, fault in found]
    assert faults == []


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ('Message("{key} is wrong", name=key)', "other arguments"),
        ('Message("it is wrong", key=key)', "other arguments"),
        ('Plural("{count} row", "{count} rows of {file}", 2)', "other arguments"),
        ('Message(f"{key} is wrong")', "not a literal"),
        ('Message("{size:,} bytes", size=size)', "a format"),
        ('Message("give --force")', "an option in the template"),
        ('Message("{what} changed", what="the site")', "prose as an argument"),
        ('Ge06Error(f"{name} is empty now.")', "a finished string"),
    ],
)
def test_an_unsound_one_is_found(source, fault):
    assert list(faults_in(source)) == [(1, fault)]
