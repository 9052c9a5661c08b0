"""Which assignment a MODIFY, SUPPRESS or WITHDRAW is about, and what it leaves."""

from converter.changes.actions import restated
from converter.model import Item, Notice
from converter.specification.identity import identifying_items, location
from converter.validation.binding import interpreted_again
from converter.wording import Count, Message, Typed
from converter.wording.catalogue import Code

TargetName = tuple[str | None, ...]
"""A fragment with an identifier, or with a frequency and a place."""


def is_target(assignment: Notice, sent: Notice) -> bool:
    is_named = target_name(sent) in names_of(assignment)
    return is_named and _fits(_target_items(sent), identifying_items(assignment))


def _target_items(notice: Notice) -> dict[str, str]:
    """The identifying items of a notice's target, unless it names that by its identifier."""
    return {} if notice.has("t_trg_adm_ref_id") else identifying_items(notice, of_target=True)


def _fits(target: dict[str, str], own: dict[str, str]) -> bool:
    """Whether the items agree. One that is not in `own`, such as a G14's hours, is ignored."""
    return all(own.get(key, text) == text for key, text in target.items())


def is_about(earlier: Notice, withdrawal: Notice) -> bool:
    """Whether all the items of a WITHDRAW's target are those of a notice, or of its target."""
    sides = identifying_items(earlier), _target_items(earlier)
    return any(_fits(_target_items(withdrawal), own) for own in sides if own) or not any(sides)


def names_of(notice: Notice) -> list[TargetName]:
    """The names by which a target may call an assignment."""
    fragment = notice.text("t_fragment")
    by_items = (fragment, notice.text("t_freq_assgn"), *location(notice))
    identifier = notice.text("t_adm_ref_id")
    return [(fragment, identifier), by_items] if identifier else [by_items]


def target_name(notice: Notice) -> TargetName:
    if identifier := notice.text("t_trg_adm_ref_id"):
        return notice.text("t_fragment"), identifier
    frequency = notice.text("t_trg_freq_assgn") or None  # With none, it must fit nothing.
    return notice.text("t_fragment"), frequency, *location(notice, of_target=True)


def as_recorded(modification: Notice) -> Notice:
    """The assignment that a MODIFY leaves, as an ADD."""
    return interpreted_again(restated(modification, "ADD"))


def target_of(notice: Notice) -> Notice:
    """What a SUPPRESS or WITHDRAW says about its target, as an ADD."""
    named = [
        Item(item.key.replace("t_trg_", "t_"), item.text)
        for item in notice.items
        if item.key.startswith("t_trg_")
    ]
    stub, keys = restated(notice, "ADD"), {item.key for item in named}
    stub.items = [*(item for item in stub.items if item.key not in keys), *named]
    return interpreted_again(stub)


def flag_other_action(notice: Notice, action: str) -> None:
    if action:
        message = Message(
            "t_action is {action}; enter this in the register by hand", action=Typed(action)
        )
    else:
        message = Message("t_action is missing; enter this in the register by hand")
    notice.flag(Code.CANNOT_AMEND, message, notice, "t_action")


def flag_unfit_target(notice: Notice, count: int) -> None:
    """Refuse a notice whose target fits `count` assignments, and not one."""
    fragment, identifier = notice.text("t_fragment"), notice.text("t_trg_adm_ref_id")
    key = "t_trg_freq_assgn" if _target_items(notice) else "t_trg_adm_ref_id"
    if count and identifier:
        message = Message(
            "{number} assignments in {fragment} fit {target}; correct the register first",
            number=Count(count),
            fragment=fragment,
            target=Typed(identifier),
        )
    elif count:
        message = Message(
            "{number} assignments in {fragment} fit its target's items; correct the register first",
            number=Count(count),
            fragment=fragment,
        )
    elif identifier:
        message = Message(
            "no assignment in {fragment} of the register fits {target}; check both files",
            fragment=fragment,
            target=Typed(identifier),
        )
    else:
        message = Message(
            "no assignment in {fragment} of the register fits its target's items; check both files",
            fragment=fragment,
        )
    notice.flag(Code.AMBIGUOUS_TARGET if count else Code.ABSENT_TARGET, message, notice, key)
