"""The rules for one notice. Each is a function of a `Case` that flags what it finds."""

from converter.model import Notice, Record
from converter.specification.forms import form_for
from converter.validation.rules import antennas, emission, places, presence, procedure, targets
from converter.validation.rules.case import Case, Check
from converter.validation.rules.plausibility import check_credibility, texts
from converter.wording import Message
from converter.wording.catalogue import Code

_FOR_EVERY_NOTICE: tuple[Check, ...] = (
    presence.required_items,
    presence.forbidden_items,
    targets.target,
    texts.target,
)
_FOR_T_NOTICES: tuple[Check, ...] = (
    *_FOR_EVERY_NOTICE,
    presence.identifying_items,
    procedure.superseded_type,
)
_FOR_G_NOTICES: tuple[Check, ...] = (
    procedure.provision,
    procedure.inferred_category,
    *_FOR_EVERY_NOTICE,
    presence.expected_items,
    places.planning_area,
)
_FOR_G_ASSIGNMENTS: tuple[Check, ...] = (
    *_FOR_G_NOTICES,
    procedure.plan_entry,
    procedure.commitment,
    procedure.dates,
    emission.carrier,
    emission.band_edge,
    emission.nature_of_service,
    emission.system_types,
    antennas.power,
    antennas.direction,
    antennas.effective_heights,
    antennas.diagrams,
    places.geometry,
    places.coordination,
)


def check_notice(notice: Notice, head: Record, *, advice: bool = False) -> None:
    if notice.damaged:
        return
    form = form_for(notice)
    if form is None:
        if not notice.has("t_notice_type"):
            message = Message("t_notice_type is missing; without it nothing else can be checked")
            notice.flag(Code.MISSING, message, notice, "t_notice_type")
        return
    case = Case(notice, form, head)
    rules = _FOR_T_NOTICES
    if form.is_ge06:
        rules = _FOR_G_ASSIGNMENTS if case.describes else _FOR_G_NOTICES
    for rule in rules:
        rule(case)
    if case.describes:
        check_credibility(case, with_advice=advice)
