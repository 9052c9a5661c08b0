"""Guesses the columns by which two tables are joined."""

from collections.abc import Collection
from pathlib import PurePath

from converter.importing.drafting.candidates import EVIDENCE
from converter.importing.drafting.description import Description
from converter.importing.maps.matching import comparable, meaning
from converter.importing.maps.vocabulary import meanings_of, words_of
from converter.importing.table.rows import Table

_OF_ANY_KEY = frozenset({"filler", "identifier", "number", "code", "name"})


def guess_join(ours: Description, theirs: Table, used: Collection[str] = ()) -> dict[str, str]:
    """The one best pair of columns, by their headings and by how many of our values they have.

    `used` are our columns that join that table already, or come from it.
    """
    rows = [row.cells for row in theirs.rows()]
    subject = _topics(PurePath(theirs.grid.name).stem)
    ranks: dict[tuple[bool, ...], list[dict[str, str]]] = {}
    for position, heading in enumerate(theirs.headings):
        cells = [meaning(row[position], is_key=True) for row in rows if position < len(row)]
        keys = set(filter(None, cells))
        if len(keys) < EVIDENCE["nearly_all"] * len(cells):
            continue
        is_key = not meanings_of(heading).isdisjoint(_OF_ANY_KEY - {"filler"})
        for column in (one for one in ours.columns if one.heading not in used):
            values = [meaning(text, is_key=True) for text, _ in column.values]
            found = sum(1 for value in values if value in keys)
            if not found or found < EVIDENCE["least_share_joined"] * len(values):
                continue
            is_same = comparable(column.heading) == comparable(heading)
            names_them = not _topics(column.heading).isdisjoint(subject | _topics(heading))
            # Two tables that each number their own rows have those numbers in common by chance.
            is_counter = all(value == str(number) for number, value in enumerate(values, 1))
            is_chance = is_counter and column.is_unique and not names_them
            is_wordy = not all(value.isdigit() for value in values)
            if (is_same or names_them or is_wordy) and not is_chance:
                is_near = "far" not in meanings_of(column.heading)
                rank = is_near, is_key, names_them, is_same
                ranks.setdefault(rank, []).append({column.heading: heading})
    best = ranks[max(ranks)] if ranks else []
    return best[0] if len(best) == 1 else {}


def _topics(text: str) -> set[str]:
    """What a heading or a file's name is about: its meanings, and its unknown words."""
    words = (word.meanings or {word.text.removesuffix("s")} for word in words_of(text))
    return {topic for topics in words if _OF_ANY_KEY.isdisjoint(topics) for topic in topics}
