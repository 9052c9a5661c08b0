"""Notes about a submission: what may have been forgotten, but may also be right."""

from collections import Counter
from collections.abc import Iterator, Sequence

from converter.changes.actions import PlannedNotice
from converter.completion.categories import CategoryCount
from converter.findings import notice_name
from converter.model import Cell, Fault, Notice, Record, Section
from converter.specification.forms import G_TYPES, form_of
from converter.validation.rules.case import Case
from converter.validation.rules.plausibility import advice
from converter.validation.rules.plausibility.parts import NoticeParts
from converter.wording import Listing, Plural
from converter.wording.catalogue import Code

_NAMED = 5
_POWERS = ("t_pwr_ant", "t_pwr_dbw")
# The antennas of a station have different values of these, so each is changed by itself.
_OF_ONE_ANTENNA = ("t_azm_max_e", "t_eff_hgtmax")


def advice_about(notices: Sequence[PlannedNotice], head: Record) -> Iterator[Fault]:
    modified = [one for one in notices if one.old and one.new and one.new.form_name]
    yield from _other_antennas(modified)
    yield from _link_directions(modified, head)
    yield from _categories(notices, head)


def _other_antennas(modified: Sequence[PlannedNotice]) -> Iterator[Fault]:
    """A workbook has the first antenna in the notice's row, and the others on their own sheet."""
    keys, count = Counter[str](), 0
    for planned in modified:
        assert planned.old
        olds, news = planned.old.children("ANTENNA"), planned.latest.children("ANTENNA")
        if len(olds) != len(news) or len(news) < 2 or not isinstance(planned.latest.place, Cell):
            continue
        changed = [
            item.key
            for item in news[0].items
            if olds[0].text(item.key) not in ("", item.text) and item.key not in _OF_ONE_ANTENNA
        ]
        for old, new in zip(olds[1:], news[1:], strict=True):
            kept = [key for key in changed if _is_kept(old, new, key)]
            keys.update(kept)
            count += bool(kept)
    if count:
        message = Plural(
            "You changed {keys} for the first antenna only. {count} other antenna keeps its old "
            "value, on the sheet Antennas.",
            "You changed {keys} for the first antenna only. {count} other antennas keep their old "
            "values, on the sheet Antennas.",
            count,
            keys=Listing(keys),
        )
        yield Fault(Code.OTHER_ANTENNAS, message)


def _is_kept(old: Section, new: Section, key: str) -> bool:
    """Two antennas may state their power with different keys."""
    keys = _POWERS if key in _POWERS else (key,)
    return any(map(new.has, keys)) and all(old.text(one) == new.text(one) for one in keys)


def _link_directions(modified: Sequence[PlannedNotice], head: Record) -> Iterator[Fault]:
    names = [
        notice_name(one.latest.identifier, one.latest.number)
        for one in modified
        if any(change.key.endswith(("t_long", "t_lat")) for change in one.changes)
        and one.old
        and _wrong_directions(one.latest, head) > _wrong_directions(one.old, head)
    ]
    if names:
        message = Plural(
            "After the move, the antenna of {count} link no longer points at its receiver. Check "
            "t_azm_max_e of {names}.",
            "After the move, the antennas of {count} links no longer point at their receivers. "
            "Check t_azm_max_e of {names}.",
            len(names),
            names=Listing(names, most=_NAMED),
        )
        yield Fault(Code.LINK_DIRECTION, message)


def _wrong_directions(notice: Notice, head: Record) -> int:
    trial = notice.without_faults()
    if trial.form_name:
        advice.direction(NoticeParts(Case(trial, form_of(trial.form_name), head)))
    return len(trial.faults)


def _categories(notices: Sequence[PlannedNotice], head: Record) -> list[Fault]:
    """The count is given for a migration, and for other new notices if one may be wrong."""
    count, is_migration = CategoryCount(), False
    for planned in notices:
        old, new = planned.old, planned.new
        if new and new.form_name in G_TYPES and not (old and old.form_name in G_TYPES):
            count.add(new, head)
            is_migration |= old is not None
    return count.notes() if is_migration or count.unallocated else []
