"""A notice in a fraction of its memory, since all of the old file must be kept."""

from dataclasses import dataclass

from converter.changes.content import Content, Tree, content_of
from converter.model import Category, Item, Notice, Place, Section
from converter.specification.identity import AssignmentKey, Brief
from converter.validation.binding import interpreted_again
from converter.wording import Argument


@dataclass(frozen=True, slots=True, eq=False)
class Snapshot:
    file: str
    number: int
    place: Place
    brief: Brief
    action: str
    category: Category | None
    content: Content
    places: tuple[Place, ...]
    """The places of the items that are directly in NOTICE."""
    status: Argument = ""

    @classmethod
    def of(cls, notice: Notice) -> "Snapshot":
        return cls(
            notice.file,
            notice.number,
            notice.place,
            Brief.of(notice),
            notice.text("t_action").upper(),
            notice.category if notice.form_name.startswith("G") else None,
            content_of(notice),
            tuple([item.place for item in notice.items]),
            notice.status,
        )

    @property
    def key(self) -> AssignmentKey:
        return self.brief.key

    def restored(self) -> Notice:
        """The notice again, without its faults."""
        whole = section_of(self.content)
        for item, place in zip(whole.items, self.places, strict=True):
            item.place = place
        notice = Notice(
            place=self.place,
            items=whole.items,
            sections=whole.sections,
            file=self.file,
            number=self.number,
            status=self.status,
        )
        return interpreted_again(notice)


def section_of(content: Tree) -> Section:
    name, pairs, children = content
    items = [Item(key, text) for key, _, text in (pair.partition("=") for pair in pairs)]
    return Section(name, None, items, list(map(section_of, children)))
