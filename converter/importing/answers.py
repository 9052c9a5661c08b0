"""Decides which answers about gaps may be used again for other stations."""

from collections.abc import Mapping

from converter.specification.files import read_toml

_REUSABLE = frozenset(read_toml("answers")["reusable"])


def reusable_answers(answers: Mapping[str, object]) -> dict[str, object]:
    """The answers are given by the ids of their questions, which end with the key."""
    return {name: one for name, one in answers.items() if name.rpartition("/")[2] in _REUSABLE}
