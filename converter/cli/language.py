"""The option that chooses the command's language."""

import os
from collections.abc import Sequence

from converter.errors import UsageError
from converter.wording import Argument, Listing, Message, Option, Typed
from converter.wording.languages import ENGLISH, Language, language_codes, language_for

VARIABLE = "GE06_LANGUAGE"

_OPTION = "--language"


def take_language(arguments: Sequence[str]) -> tuple[Language, list[str]]:
    """The language, and the other arguments.

    The option may appear anywhere, and is read first, since the help and the complaints about the
    other arguments are in that language too.
    """
    tag: str | None = None
    others: list[str] = []
    remaining = iter(arguments)
    for argument in remaining:
        name, equals, value = argument.partition("=")
        if argument == "--":
            others += [argument, *remaining]
        elif name == _OPTION:
            tag = value if equals else next(remaining, "")
        else:
            others.append(argument)
    if tag is not None:
        return _named(tag, Option("language")), others
    tag = os.environ.get(VARIABLE, "").strip()
    return (_named(tag, VARIABLE) if tag else ENGLISH), others


def _named(tag: str, where: Argument) -> Language:
    if language := language_for(tag):
        return language
    message = Message(
        "{where} is {value}; it must be {allowed}.",
        where=where,
        value=Typed(tag) if tag else Message("empty"),
        allowed=Listing(language_codes(), "or"),
    )
    raise UsageError(message)
