"""Values that follow another value of the notice: a circle, and the powers."""

from decimal import Decimal

from converter.editing.notice_editor import NoticeEditor
from converter.model import Notice, Section
from converter.specification.derived import circles_left_behind, remember_circles
from converter.specification.power import FED_AND_GAIN, RADIATED, erp, powers_agree
from converter.wording import Listing, Message
from converter.wording.catalogue import Code

_FED, _GAIN = FED_AND_GAIN
(_RADIATED,) = RADIATED


def same_antennas(old: Notice, new: Notice) -> dict[Section, Section]:
    """The old antenna of each new one. After one was deleted, that is the one most like it."""
    olds, pairs = old.children("ANTENNA"), {}
    news = new.children("ANTENNA")
    # Antennas that are in their old order may have taken each other's values.
    if len(olds) == len(news) and sorted(map(_values, olds)) != sorted(map(_values, news)):
        return dict(zip(news, olds, strict=True))
    for antenna in news:
        if twin := next((one for one in olds if _values(one) == _values(antenna)), None):
            pairs[antenna] = twin
            olds.remove(twin)
    others = [antenna for antenna in news if antenna not in pairs]
    if len(others) >= len(olds):
        return pairs | dict(zip(others, olds, strict=False))
    for antenna in others:
        distances = {one: len({*_values(one)} ^ {*_values(antenna)}) for one in olds}
        nearest = [one for one in olds if distances[one] == min(distances.values())]
        if len(nearest) == 1:
            pairs[antenna] = olds.pop(olds.index(nearest[0]))
    return pairs


def follow_circles(old: Notice | None, editor: NoticeEditor) -> None:
    new = editor.notice
    reason = Message("the circle was centred on the site, which has moved")
    for circle in circles_left_behind(old, new):
        if editor.stated.isdisjoint([*circle.every("t_long"), *circle.every("t_lat")]):
            for key in ("t_long", "t_lat"):
                editor.set(circle, key, [new.text(key)], "recalculated", reason)
            remember_circles(new)


def follow_power(before: Section, after: Section, editor: NoticeEditor) -> None:
    changed = [key for key in (_FED, _GAIN, _RADIATED) if difference(before, after, key)]
    follower = _FED if _RADIATED in changed else _RADIATED
    if not changed or not _is_kept(before, after, follower, editor):
        return
    if powers_agree(before):
        if changed == [_GAIN, _RADIATED] or erp(after, FED_AND_GAIN) is None:
            return
        differences = (difference(before, after, key) or Decimal() for key in changed)
        amount = sum(differences, Decimal())
        reason = Message(
            "the change of {keys} is {amount} dB", keys=Listing(changed), amount=f"{amount:+f}"
        )
        editor.shift(after, follower, amount, "recalculated", reason)
    elif len(changed) == 1:
        message = Message(
            "{changed} changed, but {key} was not recalculated, because the e.r.p. was not known "
            "to be the power plus the gain; check it",
            changed=changed[0],
            key=follower,
        )
        editor.notice.flag(Code.STALE_VALUE, message, after, follower)


def _values(antenna: Section) -> list[tuple[str, str]]:
    return [(item.key, item.text) for item in antenna.items]


def difference(before: Section, after: Section, key: str) -> Decimal | None:
    first, second = before.value(key, Decimal), after.value(key, Decimal)
    return None if first is None or second is None else second - first


def _is_kept(before: Section, after: Section, key: str, editor: NoticeEditor) -> bool:
    return difference(before, after, key) == 0 and after.item(key) not in editor.stated
