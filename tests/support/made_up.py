"""A made-up language: English with a mark after each word, so that an unmarked word has escaped."""

import re
import shutil
from functools import cache

from converter.wording import languages
from tools import catalogues

CODE = "eo"

_WORD_OR_FIELD = re.compile(r"\{\w*}|[A-Za-z]+")
# One that stands by itself, and so is no part of a key, a code, an option or a file's name.
_WORD_OF_PROSE = r"(?<![^\s(“])[A-Za-z][a-z]+(?=[,.:;?)”]*(?:\s|$))"

english = cache(catalogues.english)


def install(monkeypatch, folder, mark):
    """Add the language as a translator would, with one file."""

    def marked(text):
        return _WORD_OR_FIELD.sub(lambda w: w[0] if w[0][0] == "{" else w[0] + mark, text)

    catalogue = catalogues.started(CODE)
    for entry in filter(lambda entry: entry.id, english()):
        string = tuple(map(marked, entry.id)) if entry.pluralizable else marked(entry.id)
        catalogue.add(entry.id, string, entry.locations, context=entry.context)
    shutil.copytree(languages.LOCALES, folder, dirs_exist_ok=True)
    catalogues.save(catalogue, folder / f"{CODE}.po")
    monkeypatch.setattr(languages, "LOCALES", folder)
    monkeypatch.setattr(languages, "_load", cache(languages._load.__wrapped__))


def escaped(text):
    """The words of prose that did not come from the catalogue."""
    return set(re.findall(_WORD_OF_PROSE, text))
