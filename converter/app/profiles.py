"""Writes the user's answers as a profile. The job reads that very file, as the command would."""

from collections.abc import Iterable
from typing import Any

import tomli_w

from converter.app.jobs.calls import name_after
from converter.app.jobs.request import JobRequest, expect
from converter.app.storage.files import StoredFile
from converter.formats.toml import read_document
from converter.wording import Message, say

_HEADING = Message(
    "For each key the first rule that matches wins. A filed value is never replaced."
)


def profile_of(
    request: JobRequest, answers: Iterable[dict[str, Any]], opened: StoredFile | None = None
) -> StoredFile | None:
    """The rules of the profile that the user opened, and then their answers."""
    rules = list(answers)
    if not rules:
        return opened
    if opened:
        with opened.open() as file:
            rules[:0] = expect(read_document(file)["rule"], list)
    text = "\n".join([f"# {say(_HEADING)}\n", *map(_written, rules)])
    name = name_after(opened or request.file("source"), "answers", "toml")
    return request.new_file(name, text.encode())


def _written(rule: dict[str, Any]) -> str:
    tables = (f"[rule.{name}]\n{tomli_w.dumps(table)}" for name, table in rule.items())
    return "[[rule]]\n" + "".join(tables)
