"""Merges two edits of one notice, key by key."""

from dataclasses import replace
from typing import TypeVar

from converter.changes.content import Content, content_of
from converter.model import Item, Notice, Section
from converter.validation.binding import interpret

S = TypeVar("S", bound=Section)


class ConflictError(Exception):
    """Both sides changed one key or section in different ways."""

    def __init__(self, key: str) -> None:
        super().__init__(key)
        self.key = key


def merged_notice(base: Notice, mine: Notice, theirs: Notice, *, mine_wins: bool = False) -> Notice:
    """`mine` with the changes that `theirs` made to `base`. It raises `ConflictError`."""
    if theirs.form_name not in (base.form_name, mine.form_name):
        raise ConflictError("t_notice_type")  # The keys of another form may mean something else.
    notice = _merged(base, mine, theirs, mine_wins)
    interpret(ordered := notice.without_faults())
    ordered.faults = list(mine.faults)
    if mine.category in (None, base.category):
        ordered.category = theirs.category or mine.category
    return ordered


def _merged(base: Section, mine: S, theirs: Section, mine_wins: bool) -> S:
    items: list[Item] = []
    for key in dict.fromkeys(item.key for item in (*mine.items, *theirs.items)):
        was, my, their = (_values(side, key) for side in (base, mine, theirs))
        if my == was != their:
            items += (replace(item, place=mine.place_of(key)) for item in theirs.every(key))
        elif their in (was, my) or mine_wins:
            items += mine.every(key)
        else:
            raise ConflictError(key)
    sections: list[Section] = []
    for name in dict.fromkeys(child.name for child in (*mine.sections, *theirs.sections)):
        sides = base.children(name), mine.children(name), theirs.children(name)
        sections += _merged_sections(*sides, mine_wins)
    return replace(mine, items=items, sections=sections)


def _merged_sections(
    base: list[Section], mine: list[Section], theirs: list[Section], mine_wins: bool
) -> list[Section]:
    """Merge the sections of one name. They have no identifiers, so they are paired by position."""
    was, my, their = ([content_of(s).unordered() for s in side] for side in (base, mine, theirs))
    if their in (was, my):
        return mine
    is_shape = any(section.name == "POINT" for section in base)
    if _kept_in_place(was, my) and _kept_in_place(was, their) and not is_shape:
        return [_merged(*sides, mine_wins) for sides in zip(base, mine, theirs, strict=True)]
    if my == was:
        return theirs
    if mine_wins:
        return mine
    raise ConflictError((base or mine)[0].name)


def _kept_in_place(before: list[Content], after: list[Content]) -> bool:
    """Whether no section was added, removed or moved."""
    if len(before) != len(after):
        return False
    distances = [[_distance(old, new) for old in before] for new in after]
    return all(row[index] == min(row) for index, row in enumerate(distances))


def _distance(first: Content, second: Content) -> int:
    return len(set(first.items) ^ set(second.items)) + (first.sections != second.sections)


def _values(section: Section, key: str) -> list[str]:
    return sorted(item.text for item in section.every(key) if item.text)
