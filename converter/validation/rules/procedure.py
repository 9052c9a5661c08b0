"""The article, the category, and what each procedure asks for."""

from calendar import monthrange
from datetime import date

from converter.catalogue import Code
from converter.tables.agreement import (
    ARTICLE_4_FRAGMENT,
    ARTICLE_4_PROVISION,
    ARTICLE_5_FRAGMENT,
    MONTHS_OF_NOTICE,
    PLAN_PROVISION,
)
from converter.tables.forms import Column
from converter.validation.rules.case import Case
from converter.validation.rules.presence import marked
from converter.validation.scope import reason_to_leave

_ANY = frozenset(Column)
_ARTICLE_4, _ARTICLE_5, _SECONDARY = (frozenset({column}) for column in Column)
_BY_FRAGMENT = {ARTICLE_4_FRAGMENT: _ARTICLE_4, ARTICLE_5_FRAGMENT: _ARTICLE_5 | _SECONDARY}
_BY_PROVISION = {ARTICLE_4_PROVISION: _ARTICLE_4, PLAN_PROVISION: _ARTICLE_5}


def choose_columns(case: Case) -> None:
    """Narrow `case.columns` by fragment, provision and category. A conflict leaves both sides."""
    notice = case.notice
    fragment, provision = notice.code("t_fragment"), notice.code("t_prov")
    by_fragment = _BY_FRAGMENT.get(fragment or "", _ANY)
    by_provision = _BY_PROVISION.get(provision, _ARTICLE_5 | _SECONDARY) if provision else _ANY
    columns = by_fragment & by_provision
    if not columns:
        right = ARTICLE_4_PROVISION if by_fragment == _ARTICLE_4 else case.form.provision
        message = f"t_prov {provision} does not go with t_fragment {fragment}, which takes {right}"
        notice.flag(Code.PROVISION, f"{message}; correct one of them", notice, "t_prov")
        columns = by_fragment | by_provision
    if notice.category is None and case.describes:
        _infer_category(case, columns)
    if notice.category == "primary":
        columns -= _SECONDARY
    elif notice.category == "secondary":
        if not columns & _SECONDARY:
            right = f"{ARTICLE_5_FRAGMENT} with {case.form.provision}"
            message = f"a secondary service takes {right}; correct t_prov or the category"
            notice.flag(Code.PROVISION, message, notice, "t_prov")
        columns = columns & _SECONDARY or columns | _SECONDARY
    case.columns = columns


def _infer_category(case: Case, columns: frozenset[Column]) -> None:
    """Annex 1, section 2: a secondary service omits what only GE06 needs."""
    notice = case.notice
    if not columns & _SECONDARY or _has_primary_item(case):
        notice.category = "primary"
    elif notice.code("t_prov") and Column.ARTICLE_4 not in columns:
        notice.category = "secondary"
        message = (
            "read as a secondary service, since it has no t_system_type or other item of a "
            "primary one; if it is primary, give --category primary to see what it lacks"
        )
        notice.flag(Code.READ_AS_SECONDARY, message, notice, "category")


def _has_primary_item(case: Case) -> bool:
    return any(
        section.value(name, bool) is not False
        for section, table in case.parts
        for name in marked(table, _SECONDARY, "-") & section.names()
    )


def plan_entry(case: Case) -> None:
    if case.notice.code("t_prov") == PLAN_PROVISION and case.columns == _ARTICLE_5:
        case.require(case.notice, case.form.table, "t_plan_adm_ref_id", PLAN_PROVISION)


def commitment(case: Case) -> None:
    notice = case.notice
    if notice.value("t_is_resub", bool) and case.columns == _ARTICLE_5:
        item = notice.item("t_signed_commitment")
        if item is None or item.value is False:
            message = "t_is_resub is TRUE, so t_signed_commitment must be given as TRUE"
            notice.flag(Code.COMMITMENT, message, notice, "t_signed_commitment")


def dates(case: Case) -> None:
    notice = case.notice
    in_use, expiry = notice.value("t_d_inuse", date), notice.value("t_d_expiry", date)
    if in_use is None:
        return
    if expiry and expiry < in_use:
        message = f"t_d_expiry is {expiry}, before t_d_inuse {in_use}; check both"
        notice.flag(Code.EXPIRES_BEFORE_USE, message, notice, "t_d_expiry")
    sent = case.head.value("t_d_sent", date) or date.today()
    if Column.ARTICLE_4 not in case.columns and in_use > _months_after(sent, MONTHS_OF_NOTICE):
        message = f"t_d_inuse is {in_use}, over {MONTHS_OF_NOTICE} months after {sent}"
        notice.flag(Code.EARLY_NOTICE, f"{message}; send the notice later", notice, "t_d_inuse")


def _months_after(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    if year > date.max.year:
        return date.max
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def superseded_type(case: Case) -> None:
    notice, form = case.notice, case.form
    # A notice that migration has looked at and left has a ledger row that says why.
    if not notice.ledger and not reason_to_leave(notice, form, case.head):
        message = f"{form.twin} replaces {form.name} in this band and area; run ge06 migrate"
        notice.flag(Code.NEEDS_MIGRATION, message, notice, "t_notice_type")
