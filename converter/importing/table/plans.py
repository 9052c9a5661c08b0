"""What a map does for one notice type, worked out once and not for every row."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from converter.importing.table.extraction import Extractor
from converter.model import Raw
from converter.specification.forms import Field


class KeyPlan(NamedTuple):
    extractor: Extractor
    field: Field
    is_plain: bool
    """What it extracts from a lone row needs no further choice."""


class SectionPlan(NamedTuple):
    """What goes into one section."""

    constants: list[tuple[str, Raw]]
    steps: list[KeyPlan]


SectionPlans = dict[tuple[str, ...], SectionPlan]


class NoticePlan(NamedTuple):
    of_notice: SectionPlans
    of_first_antenna: SectionPlans
    of_further_antenna: SectionPlans
    of_first_antenna_alone: list[Extractor]
    unused: list[Extractor]
    """The type does not have their keys. Constants are not listed, since nothing is lost."""


def plan_for(notice_type: str, extractors: Sequence[Extractor]) -> NoticePlan:
    """Sort the extractors by where their values go. With no type, the plan keeps every key."""
    used = [e for e in extractors if not notice_type or notice_type in e.path.fields]
    of_antenna = [e for e in used if e.path.sections[:1] == ("ANTENNA",)]
    return NoticePlan(
        _parts(notice_type, (e for e in used if e not in of_antenna)),
        _parts(notice_type, of_antenna),
        _parts(notice_type, (e for e in of_antenna if not e.path.is_of_first_antenna)),
        [e for e in of_antenna if e.path.is_of_first_antenna and e.column],
        [e for e in extractors if e not in used and e.column],
    )


def _parts(notice_type: str, extractors: Iterable[Extractor]) -> SectionPlans:
    parts: SectionPlans = {}
    for extractor in extractors:
        recipe, path = extractor.recipe, extractor.path
        part = parts.setdefault(path.sections, SectionPlan([], []))
        field = path.fields.get(notice_type, path.model)
        if (raw := _plain_constant(extractor, field)) is not None:
            part.constants.append((path.key, raw))
        else:
            is_plain = not recipe.pick and not recipe.is_parallel
            part.steps.append(KeyPlan(extractor, field, is_plain))
    return parts


def _plain_constant(extractor: Extractor, field: Field) -> Raw | None:
    """One valid value, which leaves no row in the ledger."""
    if extractor.varies:
        return None
    (raw, change), *others = extractor.pieces([])
    may_be_list = field.repeats and field.kind.free_text
    return None if change or others or may_be_list or field.read(raw).value is None else raw
