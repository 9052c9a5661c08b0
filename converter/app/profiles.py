"""Writes the person's answers as a profile. The job reads that very file, as the command would."""

from typing import Any

import tomli_w

from converter.app.calls import name_after
from converter.app.orders import Order, expect
from converter.app.store import Stored
from converter.completion.profile import read_profile
from converter.completion.settings import parse_setting
from converter.formats.toml import blaming, read_document
from converter.wording.display import printable

_HEADING = "# For each key the first rule that matches wins. A filed value is never replaced.\n"


def profile_of(order: Order) -> Stored | None:
    """The rules of the profile that the person opened, and then their answers."""
    opened, answers = order.optional_file("profile"), order.part("answers", list)
    if not answers:
        return opened
    rules = [*(_rules_in(opened) if opened else ()), *map(_rule_for, answers)]
    text = "\n".join([_HEADING, *map(_written, rules)])
    return order.new_file(
        name_after(opened or order.file("source"), "answers", "toml"), text.encode()
    )


def _rules_in(profile: Stored) -> list[dict[str, Any]]:
    with profile.open() as file:
        read_profile(file)  # So that a fault is blamed on the file that has it.
    with profile.open() as file:
        return expect(read_document(file)["rule"], list)


def _rule_for(answer: object) -> dict[str, Any]:
    parts = expect(answer, dict)
    rule = {name: expect(parts.get(name), dict) for name in ("when", "set")}
    with blaming(printable(expect(parts.get("group"), str))):
        for key, value in rule["set"].items():
            parse_setting(key, value)
    return rule


def _written(rule: dict[str, Any]) -> str:
    tables = (f"[rule.{name}]\n{tomli_w.dumps(table)}" for name, table in rule.items())
    return "[[rule]]\n" + "".join(tables)
