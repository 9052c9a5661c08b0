"""The article, the category, and what each procedure asks for."""

from datetime import date

from converter.kinds.times import months_after
from converter.specification.agreement import (
    ARTICLE_4_PROVISION,
    ARTICLE_5_FRAGMENT,
    MONTHS_OF_NOTICE,
    PLAN_PROVISION,
)
from converter.specification.annex_columns import (
    ARTICLE_4,
    ARTICLE_5,
    SECONDARY,
    by_fragment,
    by_procedure,
    by_provision,
)
from converter.specification.forms import AnnexColumn
from converter.specification.thresholds import EARLIEST_DATE
from converter.validation.rules.case import Case, flag_missing
from converter.validation.scope import reason_to_leave
from converter.wording import ByInterface, Command, Message, Option, Plural
from converter.wording.catalogue import Code

_READ_AS_SECONDARY = Message(
    "read as a secondary service, since it has no t_system_type or other item of a primary one; "
    "{remedy}",
    remedy=ByInterface(
        command=Message(
            "if it is primary, give {option} to see what is missing",
            option=Option("category", "primary"),
        ),
        page=Message(
            "if it is primary, say so under {option} to see what is missing",
            option=Option("category"),
        ),
    ),
)


def provision(case: Case) -> None:
    notice = case.notice
    if not by_fragment(notice) & by_provision(notice):
        right = ARTICLE_4_PROVISION if by_fragment(notice) == ARTICLE_4 else case.form.provision
        message = Message(
            "t_prov {provision} does not go with t_fragment {fragment}, which takes {right}; "
            "correct one of them",
            provision=case.get("t_prov"),
            fragment=case.get("t_fragment"),
            right=right,
        )
        notice.flag(Code.PROVISION, message, notice, "t_prov")
    if case.category == "secondary" and not by_procedure(notice) & SECONDARY:
        message = Message(
            "a secondary service takes {fragment} with {provision}; correct t_prov or the category",
            fragment=ARTICLE_5_FRAGMENT,
            provision=case.form.provision,
        )
        notice.flag(Code.PROVISION, message, notice, "t_prov")


def inferred_category(case: Case) -> None:
    if case.category == "secondary" and case.notice.category is None:
        case.notice.flag(Code.READ_AS_SECONDARY, _READ_AS_SECONDARY, case.notice, "category")


def plan_entry(case: Case) -> None:
    notice, key = case.notice, "t_plan_adm_ref_id"
    if case.get("t_prov") == PLAN_PROVISION and case.columns == ARTICLE_5 and not notice.has(key):
        flag_missing(notice, notice, case.form.table.row(key), PLAN_PROVISION)


def commitment(case: Case) -> None:
    notice = case.notice
    if case.get("t_is_resub") and case.columns == ARTICLE_5:
        item = notice.item("t_signed_commitment")
        if item is None or item.value is False:
            message = Message("t_is_resub is TRUE, so t_signed_commitment must be given as TRUE")
            notice.flag(Code.COMMITMENT, message, notice, "t_signed_commitment")


def dates(case: Case) -> None:
    """Compares the dates, except one so early that it has a finding of its own."""
    notice = case.notice
    in_use, expiry = case.get("t_d_inuse"), case.get("t_d_expiry")
    if in_use is None:
        return
    if expiry and EARLIEST_DATE <= expiry < in_use:
        message = Message(
            "t_d_expiry is {expiry}, before t_d_inuse {in_use}; check both",
            expiry=expiry,
            in_use=in_use,
        )
        notice.flag(Code.EXPIRES_BEFORE_USE, message, notice, "t_d_expiry")
    sent = case.head.value("t_d_sent", date) or date.today()
    if sent < EARLIEST_DATE:
        return
    if AnnexColumn.ARTICLE_4 not in case.columns and in_use > months_after(sent, MONTHS_OF_NOTICE):
        message = Plural(
            "t_d_inuse is {in_use}, over {count} month after {sent}; send the notice later",
            "t_d_inuse is {in_use}, over {count} months after {sent}; send the notice later",
            MONTHS_OF_NOTICE,
            in_use=in_use,
            sent=sent,
        )
        notice.flag(Code.EARLY_NOTICE, message, notice, "t_d_inuse")


def superseded_type(case: Case) -> None:
    notice, form = case.notice, case.form
    if not reason_to_leave(notice, form, case.head):
        message = Message(
            "{new} replaces {old} in this band and area; run {migrate}",
            new=form.twin,
            old=form.name,
            migrate=Command("migrate"),
        )
        notice.flag(Code.NEEDS_MIGRATION, message, notice, "t_notice_type")
