"""Reads only a few keys of a register's notices, which is much faster than reading them whole."""

from collections.abc import Callable, Iterable, Sequence

from converter.changes.content import Tree
from converter.changes.snapshot import section_of
from converter.model import Item, Notice, Section
from converter.specification.forms import NOTICE_TYPES, form_of
from converter.validation.binding import interpret
from converter.wording import Argument

_TYPE = "t_notice_type"


class Sketch:
    def __init__(
        self, paths: Iterable[str], is_wanted: Callable[[Notice], bool] | None = None
    ) -> None:
        """A notice that `is_wanted`, judging by these keys or paths, is read whole."""
        self._paths, self._is_wanted = {_TYPE, *paths}, is_wanted
        self._starts = _starts(self._paths)
        self._inner_starts: dict[str, tuple[str, ...]] = {}
        self._has_azimuths = any("@" in path for path in self._paths)

    def section_of(self, content: Tree, number: int, status: Argument) -> Section:
        """The raw items and sections of the register's notice with this number and status."""
        name, pairs, children = content
        part = Section(name, None, _items(pairs, self._starts))
        notice_type = str(next((item.raw for item in part.items if item.key == _TYPE), ""))
        if starts := self._starts_in_sections(notice_type):
            part.sections = self._sections(children, starts)
        if self._is_wanted:
            trial = Notice(items=part.items, sections=part.sections, number=number, status=status)
            interpret(trial)
            if self._is_wanted(trial):
                return section_of(content)
        return part

    def _starts_in_sections(self, notice_type: str) -> tuple[str, ...]:
        """A bare key that NOTICE has does not mean that of a section."""
        if notice_type not in self._inner_starts:
            outer = form_of(notice_type).table.fields if notice_type in NOTICE_TYPES else {}
            self._inner_starts[notice_type] = _starts(self._paths - outer.keys())
        return self._inner_starts[notice_type]

    def _sections(self, children: Sequence[Tree], starts: tuple[str, ...]) -> list[Section]:
        sections = [
            Section(name, None, _items(pairs, starts), self._sections(inner, starts))
            for name, pairs, inner in children
            if self._has_azimuths or not _is_by_azimuth(pairs)
        ]
        # An empty section is only needed to keep the number of a later one.
        while sections and not (sections[-1].items or sections[-1].sections):
            sections.pop()
        return sections


def _starts(paths: Iterable[str]) -> tuple[str, ...]:
    return tuple({f"{path.rpartition('/')[2]}=" for path in paths})


def _items(pairs: Sequence[str], starts: tuple[str, ...]) -> list[Item]:
    wanted = [pair.partition("=") for pair in pairs if pair.startswith(starts)]
    return [Item(key, text) for key, _, text in wanted]


def _is_by_azimuth(pairs: Sequence[str]) -> bool:
    return bool(pairs) and "@" in pairs[0].partition("=")[0]
