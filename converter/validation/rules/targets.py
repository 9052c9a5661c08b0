"""The assignment that a MODIFY, SUPPRESS or WITHDRAW acts on."""

from converter.model import Notice
from converter.specification.agreement import TARGET_KEYS, TARGETING_ACTIONS, excluded_by
from converter.specification.forms import Form
from converter.validation.rules.case import Case
from converter.wording import Listing, Message
from converter.wording.catalogue import Code

_IDENTIFIER = "t_trg_adm_ref_id"
_ALL_KEYS = frozenset({_IDENTIFIER, *TARGET_KEYS.values()})


def target(case: Case) -> None:
    notice, action = case.notice, case.get("t_action")
    if action not in TARGETING_ACTIONS and _ALL_KEYS.isdisjoint(case.values[notice]):
        return
    given = [i.key for i in notice.items if i.key in _ALL_KEYS and i.key in case.form.table.fields]
    if action == "ADD" and given:
        message = Message(
            "an ADD has no target; remove {keys}, or make it a MODIFY", keys=Listing(given)
        )
        notice.flag(Code.NEEDLESS_TARGET, message, notice, given[0])
    if action not in TARGETING_ACTIONS or _IDENTIFIER in given:
        return
    needed = _identifying_keys(notice, case.form)
    if not given:
        message = Message(
            "a {action} needs a target: give t_trg_adm_ref_id, or {keys}",
            action=action,
            keys=Listing(needed),
        )
        notice.flag(Code.TARGET, message, notice, _IDENTIFIER)
    elif absent := [key for key in needed if key not in given]:
        message = Message(
            "the target is missing {keys}; complete it, or give t_trg_adm_ref_id",
            keys=Listing(absent),
        )
        notice.flag(Code.TARGET, message, notice, absent[0])


def _identifying_keys(notice: Notice, form: Form) -> list[str]:
    """The keys of a whole target. A typical station has a zone or a centre, any other a site."""
    is_zone = notice.has("t_trg_zone_id") and "t_trg_zone_id" in form.table.fields
    geometry = notice.code("t_trg_geo_type") or ("ZONE" if is_zone else "CIRCLE")
    excluded = excluded_by(geometry)
    return [
        key for own, key in TARGET_KEYS.items() if key in form.table.fields and own not in excluded
    ]
