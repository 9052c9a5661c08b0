"""A text with `{Column}` in it. Nothing in it is evaluated."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from converter.formats.toml import SettingError
from converter.wording import Message, Typed

COUNTER = "#"

_PIECE = re.compile(r"\{\{|\}\}|\{([^{}]+)\}|[^{}]+|.")


class Template(NamedTuple):
    literals: tuple[str, ...]
    """The texts before, between and after the names."""
    names: tuple[str, ...] = ()

    @property
    def columns(self) -> list[str]:
        return [name for name in self.names if name != COUNTER]

    @property
    def is_one_cell(self) -> bool:
        return self.literals == ("", "")

    def filled(self, texts: Iterable[str]) -> str:
        pairs = zip(texts, self.literals[1:], strict=True)
        return self.literals[0] + "".join(map("".join, pairs))


def parse_template(text: str) -> Template:
    literals, names = [""], []
    for piece in _PIECE.finditer(text):
        if piece[1]:
            names.append(piece[1])
            literals.append("")
        elif piece[0] in ("{", "}"):
            raise SettingError(
                Message(
                    '"{text}" has a lone {brace}; write {{Column}}, or double the brace if it '
                    "is part of the text",
                    text=Typed(text),
                    brace=piece[0],
                )
            )
        else:
            literals[-1] += piece[0][0] if piece[0] in ("{{", "}}") else piece[0]
    return Template(tuple(literals), tuple(names))


def reference_to(heading: str) -> str:
    """The template of one column. A brace in its heading is matched as a space would be."""
    return "{" + " ".join(re.sub("[{}]", " ", heading).split()) + "}"
