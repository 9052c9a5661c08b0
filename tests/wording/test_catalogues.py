"""Each language says all that English does, with the same arguments and one word for each term."""

import re
import unicodedata
from functools import cache
from string import Formatter

import pytest

from converter.wording.languages import LOCALES, language_codes
from tests.support.made_up import english
from tools import catalogues

FIELD = re.compile(r"\{\w*}")
# What a user must type or find: a key, a section or action, a notice type.
VERBATIM = re.compile(
    r"\bt_[a-z_]+[a-z]\b|\b[A-Z]+_[A-Z_]+\b|\b[GT]1[1-4]\b"
    r"|\b(?:ADD|MODIFY|SUPPRESS|WITHDRAW|HEAD|TAIL|ANTENNA|COORD|TRUE|FALSE)\b"
)

pytestmark = pytest.mark.parametrize("code", language_codes()[1:])


@cache
def entries(code):
    return [entry for entry in catalogues.read(LOCALES / f"{code}.po") if entry.id]


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def name(entry):
    return entry.context, *forms(entry.id)


def pairs(code):
    """Each translated form with its English, for which a plural is the form for several."""
    return [
        (forms(e.id)[-1], form) for e in entries(code) if not e.context for form in forms(e.string)
    ]


def folded(text):
    return (
        unicodedata.normalize("NFKD", FIELD.sub("", text).lower())
        .encode("ascii", "ignore")
        .decode()
    )


def test_it_has_every_message_and_no_other(code):
    wanted = {name(entry) for entry in english() if entry.id}
    done = {name(entry) for entry in entries(code) if all(forms(entry.string)) and not entry.fuzzy}
    assert done == wanted, "run python -m tools.catalogues, and translate what it adds"


def test_the_pages_get_every_message_of_theirs(code):
    def of_scripts(catalogue):
        return {name(e) for e in catalogue if any(at.endswith(".js") for at, _ in e.locations)}

    assert of_scripts(entries(code)) == of_scripts(english())


def test_the_placeholders_are_the_same(code):
    def fields(text):
        return {field[1:] for field in Formatter().parse(text) if field[1] is not None}

    assert [pair for pair in pairs(code) if fields(pair[0]) != fields(pair[1])] == []


def test_keys_and_codes_stay_as_they_are(code):
    lost = [
        (one, other)
        for one, other in pairs(code)
        if any(w not in other for w in VERBATIM.findall(one))
    ]
    assert lost == []


def test_a_term_has_one_translation(code):
    glossary = {entry.id: entry.string for entry in entries(code) if entry.context}
    strays = []
    for term, translation in glossary.items():
        stems = [word[:-1] for word in folded(translation).split() if len(word) > 3]
        named = re.compile(
            rf"(?!(?-i:NOTICE))(?<![\w-])(?<!Master )(?<!ge06 ){term}s?\b", re.IGNORECASE
        )
        strays += [
            (term, other)
            for one, other in pairs(code)
            if named.search(FIELD.sub("", one)) and not all(s in folded(other) for s in stems)
        ]
    assert strays == []
