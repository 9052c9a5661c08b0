"""The language in which messages are shown."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

LOCALES = Path(__file__).with_name("locales")
"""The folder with one gettext file for each language except English, such as `fr.po`."""

ScriptCatalogue = dict[str, str | dict[str, str]]
"""The translations of the pages' own templates. A plural has a form for each CLDR category."""


class Language:
    """English, in which the templates are written."""

    code = "en"
    spaces = " "
    """The spaces that this language uses. Any other is a user's, and is spelt out."""

    def text(self, template: str) -> str:
        return template

    def plural(self, one: str, several: str, count: int) -> str:
        return one if count == 1 else several

    def number(self, english: str) -> str:
        """A number that was printed as 1,234.5."""
        return english

    def for_scripts(self) -> ScriptCatalogue:
        return {}


ENGLISH = Language()

current_language = ContextVar("current_language", default=ENGLISH)


def language_codes() -> list[str]:
    return [ENGLISH.code, *sorted(path.stem for path in LOCALES.glob("*.po"))]


def language_for(tag: str) -> Language | None:
    """The language of a tag such as `fr`, `fr-CH` or `fr_FR.UTF-8`, if we have it."""
    code = tag.strip().lower().replace("_", "-").partition("-")[0].partition(".")[0]
    return _load(code) if code in language_codes() else None


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Whatever this thread says inside the block is in that language."""
    token = current_language.set(language)
    try:
        yield
    finally:
        current_language.reset(token)


@cache
def _load(code: str) -> Language:
    if code == ENGLISH.code:
        return ENGLISH
    from converter.wording.translations import Translation  # English never pays for Babel.

    return Translation(LOCALES / f"{code}.po")
