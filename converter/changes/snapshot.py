"""A notice in a fraction of its memory, since all of the old file must be kept."""

from dataclasses import dataclass

from converter.changes.content import Content, content_of
from converter.model import Category, Item, Notice, Place, Section
from converter.specification.identity import identity
from converter.validation.binding import interpret


@dataclass(frozen=True, slots=True, eq=False)
class Snapshot:
    file: str
    number: int
    place: Place
    type: str
    fragment: str
    action: str
    identifier: str
    identity: str | None
    category: Category | None
    content: Content
    places: tuple[Place, ...]
    """The places of the items that are directly in NOTICE."""

    @classmethod
    def of(cls, notice: Notice) -> "Snapshot":
        return cls(
            notice.file,
            notice.number,
            notice.place,
            notice.text("t_notice_type"),
            notice.text("t_fragment"),
            notice.text("t_action").upper(),
            notice.identifier,
            identity(notice) or identity(notice, of_target=True),
            notice.category if notice.form_name.startswith("G") else None,
            content_of(notice),
            tuple([item.place for item in notice.items]),
        )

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
        )
        interpret(notice)
        notice.faults = []
        return notice


def section_of(content: Content) -> Section:
    items = [Item(key, text) for key, _, text in (item.partition("=") for item in content.items)]
    return Section(content.name, None, items, list(map(section_of, content.sections)))
