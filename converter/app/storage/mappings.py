"""Finds the remembered mapping that nearly fits a table whose headings have changed."""

from converter.app.storage.home import Home
from converter.app.tables import columns_in
from converter.app.web.tasks import View
from converter.importing.maps.matching import comparable

_LEAST_SHARE = 2 / 3


def nearest_mapping(home: Home, own: str, headings: list[str]) -> View | None:
    """The `subject` of the one that finds most of its columns, and those that it is `lacking`.

    Of equals it is the one that was used last. `own` is the table's own subject.
    """
    present, fitting = set(map(comparable, headings)), []
    for subject in home.subjects("table"):
        if subject != own and (needed := _columns_of(home, subject)):
            lacking = [column for column in needed if comparable(column) not in present]
            if (share := 1 - len(lacking) / len(needed)) >= _LEAST_SHARE:
                fitting.append((share, {"subject": subject, "lacking": lacking}))
    return max(fitting, key=lambda one: one[0])[1] if fitting else None


def _columns_of(home: Home, subject: str) -> list[str]:
    """The columns that a mapping uses; none if it is unfinished or its file is damaged."""
    match home.recall(subject):
        case {
            "choices": {"mapping": {"isWhole": True}},
            "map": {"source": dict(source), "head": dict(), "notice": dict(notice)},
        } if all(isinstance(one, dict) for one in (*notice.values(), source.get("join", {}))):
            return list(dict.fromkeys(columns_in({"source": source, "notice": notice})))
    return []
