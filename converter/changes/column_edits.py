"""The changes of many notices, arranged as the columns of a table would show them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from converter.changes.actions import PlannedNotice
from converter.changes.content import Content, content_of
from converter.changes.snapshot import Snapshot
from converter.model import Cell, Notice, Section
from converter.names import split_azimuth, split_path, without_numbers
from converter.specification.files import read_toml

_SINGLE_AZIMUTHS: int = read_toml("register")["moved_values"]["single_azimuths"]


class Edit(NamedTuple):
    """One changed cell. A section of 36 values also counts as one cell."""

    before: Snapshot
    notice: Notice
    path: str
    old: str | None
    new: str | None

    @property
    def row(self) -> tuple[str, int]:
        """The cell's sheet and row or, outside a workbook, those that it would have in one."""
        place = self.section().place
        if isinstance(place, Cell):
            return place.sheet, place.row
        return "" if "[" in self.path else self.notice.form_name, self.notice.number

    def section(self) -> Section:
        """The one that holds the cell, or the nearest that the notice still has."""
        section: Section = self.notice
        for name, number in split_path(self.path)[:-1]:
            if children := section.children(name)[number - 1 :]:
                section = children[0]
        return section


def by_column(modifications: Iterable[tuple[Snapshot, PlannedNotice]]) -> dict[str, list[Edit]]:
    columns: dict[str, list[Edit]] = {}
    for before, planned in modifications:
        for edit in _edits(before, planned):
            columns.setdefault(without_numbers(edit.path), []).append(edit)
    return columns


def value_at(content: Content, path: str) -> str | None:
    """The value of a key, or all the values of a section."""
    for name, number in split_path(path):
        children = [child for child in content.sections if child.name == name][number - 1 :]
        if not children:
            return next(iter(content.values().get(name, ())), None)
        content = children[0]
    return " ".join(content.items)


def _edits(before: Snapshot, planned: PlannedNotice) -> Iterator[Edit]:
    by_azimuth: dict[str, list[Edit]] = {}
    for change in planned.changes:
        edit = Edit(before, planned.latest, change.key, change.old, change.new)
        section, _, key = change.key.rpartition("/")
        if split_azimuth(key)[1] is None:
            yield edit
        else:
            by_azimuth.setdefault(section, []).append(edit)
    for path, edits in by_azimuth.items():
        if len(edits) <= _SINGLE_AZIMUTHS:
            yield from edits
        else:
            old, new = (value_at(one, path) for one in (before.content, content_of(planned.latest)))
            yield Edit(before, planned.latest, path, old, new)
