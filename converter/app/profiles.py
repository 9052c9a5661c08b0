"""Writes the person's answers as a profile. The job reads that very file, as the command would."""

from collections.abc import Iterable
from typing import Any

import tomli_w

from converter.app.calls import name_after
from converter.app.orders import Order, expect
from converter.app.store import Stored
from converter.formats.toml import read_document
from converter.wording import Message, say

_HEADING = Message(
    "For each key the first rule that matches wins. A filed value is never replaced."
)


def profile_of(
    order: Order, answers: Iterable[dict[str, Any]], opened: Stored | None = None
) -> Stored | None:
    """The rules of the profile that the person opened, and then their answers."""
    rules = list(answers)
    if not rules:
        return opened
    if opened:
        with opened.open() as file:
            rules[:0] = expect(read_document(file)["rule"], list)
    text = "\n".join([f"# {say(_HEADING)}\n", *map(_written, rules)])
    name = name_after(opened or order.file("source"), "answers", "toml")
    return order.new_file(name, text.encode())


def _written(rule: dict[str, Any]) -> str:
    tables = (f"[rule.{name}]\n{tomli_w.dumps(table)}" for name, table in rule.items())
    return "[[rule]]\n" + "".join(tables)
