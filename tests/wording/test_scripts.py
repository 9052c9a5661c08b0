"""Whatever the pages say is a message that Babel can extract, with the right arguments."""

import io
import re
from collections import namedtuple

import lxml.html
import pytest
from babel.messages.extract import extract

from tests.support.notices import ROOT

PACKAGE = ROOT / "converter"
TEMPLATES = {"message": 1, "plural": 2}
KEYWORDS = {"message": None, "plural": (1, 2)}
# Strings that look like prose, and are for the browser.
NOT_PROSE = {"Files", "Enter", "Escape"}
PROSE = re.compile(r"^[A-Z][a-z]+\b(?!-)|[A-Za-z]{2,}[,.:;]? [a-z]+\b")
OPENING, CLOSING = "([{", ")]}"
TOKEN = re.compile(
    r"""(?P<comment>//[^\n]*|/\*.*?\*/)
    |(?P<string>"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')
    |(?P<template_string>`[^`]*`)
    |(?P<pattern>/(?![ =])(?:\\.|[^/\\\n])+/)
    |(?P<name>[\w$.]+)
    |(?P<operator>\S)""",
    re.VERBOSE | re.DOTALL,
)
Token = namedtuple("Token", "type value lineno")


def tokens_of(source):
    for found in TOKEN.finditer(source):
        if found.lastgroup != "comment":
            yield Token(found.lastgroup, found[0], source.count("\n", 0, found.start()) + 1)


def assets(suffix):
    return sorted([*PACKAGE.glob(f"review/**/*{suffix}"), *PACKAGE.glob(f"app/**/*{suffix}")])


STYLES = "".join(path.read_text("utf-8") for path in assets(".css"))


def is_name(text, before):
    """A selector, the name of a control, or some classes of the styles."""
    if before in (["labels", "["], ["element.querySelector", "("]):
        return True
    return all(re.search(rf"\.{re.escape(word)}\b", STYLES) for word in text.split() if word != "0")


def parts_of(tokens):
    """What stands between the commas of the bracket that the tokens start with."""
    parts, depth = [[]], 0
    for token in tokens:
        sign = token.value if token.type == "operator" else "none"
        depth -= sign in CLOSING
        if depth == 1 and sign == ",":
            parts.append([])
        elif depth:
            parts[-1].append(token)
        depth += sign in OPENING
        if not depth:
            break
    return list(filter(None, parts))


def call_faults(name, arguments):
    templates = arguments[: TEMPLATES[name]]
    if any([token.type for token in template] != ["string"] for template in templates):
        yield "not a literal"
        return
    values = arguments[3 if name == "plural" else 1 :]
    if values and values[0][0].value != "{":
        return  # They were gathered beforehand.
    given = {part[0].value for part in parts_of(values[0])} if values else set()
    for [template] in templates:
        own = {"count"} if name == "plural" else set()
        if set(re.findall(r"\{(\w+)}", template.value)) - own != given:
            yield "other arguments"


def faults_in(source):
    tokens = list(tokens_of(source))
    templates, calls = set(), 0
    for at, token in enumerate(tokens):
        before = [earlier.value for earlier in tokens[max(at - 2, 0) : at]]
        if token.value in TEMPLATES and tokens[at + 1].value == "(" and "function" not in before:
            arguments, calls = parts_of(tokens[at + 1 :]), calls + 1
            templates |= {id(t) for part in arguments[: TEMPLATES[token.value]] for t in part}
            yield from ((token.lineno, fault) for fault in call_faults(token.value, arguments))
        elif token.type in ("string", "template_string") and id(token) not in templates:
            text = re.sub(r"\$\{.*?}", "0", token.value[1:-1])
            if re.search(r"\b(message|plural)\(", token.value):
                yield token.lineno, "hidden from Babel"
            elif PROSE.search(text) and text not in NOT_PROSE and not is_name(text, before):
                yield token.lineno, "prose outside a message"


def test_the_scripts_have_only_sound_templates():
    faults = [
        f"{path.relative_to(PACKAGE)}:{line}: {fault}"
        for path in assets(".js")
        for line, fault in faults_in(path.read_text("utf-8"))
    ]
    assert faults == []


def test_babel_finds_every_one():
    for path in assets(".js"):
        source = path.read_text("utf-8")
        found = extract("javascript", io.BytesIO(source.encode()), KEYWORDS, options={"jsx": False})
        assert len(list(found)) == len(re.findall(r'\b(?:message|plural)\(\s*["\']', source)), path


def test_markup_and_styles_say_nothing_themselves():
    for path in assets(".html"):
        page = lxml.html.fromstring(re.sub(r"\{\{.*?}}|\$\w+", "", path.read_text("utf-8")))
        said = page.xpath(
            "//text()[not(parent::script)] | //@title | //@placeholder | //@alt | //@aria-label"
        )
        assert "".join(said).strip() == "", path
    for path in assets(".css"):
        assert not re.search(r'content:[^;]*"[^";]*[A-Za-z]{2}[^";(]*"', path.read_text("utf-8")), (
            path
        )


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ('message("{key} is wrong", { name })', "other arguments"),
        ('plural("{count} row", "{count} rows of {file}", f(1, 2))', "other arguments"),
        ("message(text)", "not a literal"),
        ('html("p", {}, "Saved")', "prose outside a message"),
        ("say(`${n} files were saved`)", "prose outside a message"),
        ('say(`${message("Saved")}!`)', "hidden from Babel"),
    ],
)
def test_an_unsound_one_is_found(source, fault):
    assert list(faults_in(source)) == [(1, fault)]
