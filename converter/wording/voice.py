"""Turns wording into text, for one interface and one language."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from pathlib import PurePath
from typing import NamedTuple

from converter.wording.languages import ENGLISH, Language, current_language


class Wording:
    """Something to be said. It is a value: it never changes, and equal ones say the same."""

    __slots__: tuple[str, ...] = ()

    def said_in(self, voice: Voice) -> str:
        raise NotImplementedError

    def _parts(self) -> tuple[object, ...]:
        return tuple(getattr(self, name) for name in self.__slots__)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._parts() == other._parts()

    def __hash__(self) -> int:
        return hash(self._parts())

    def __str__(self) -> str:
        return self.said_in(_ENGLISH_COMMAND)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {str(self)!r}>"


Argument = Wording | str | int | Decimal | date | PurePath
"""Anything but a `Wording` is the same in every voice: a key, a code, a name or a value."""


class Voice(NamedTuple):
    language: Language
    controls: Mapping[str, Wording] | None = None
    """The page's label for each option and command; None for the command."""

    def say(self, argument: Argument) -> str:
        return argument.said_in(self) if isinstance(argument, Wording) else str(argument)


_ENGLISH_COMMAND = Voice(ENGLISH)


def say(argument: Argument, controls: Mapping[str, Wording] | None = None) -> str:
    """Render in the user's language: for the command and files or, with `controls`, the page."""
    return Voice(current_language.get(), controls).say(argument)
