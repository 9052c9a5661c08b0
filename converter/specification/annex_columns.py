"""Which column of the annexes a G notice follows: article 4, article 5 or a secondary service."""

from functools import cache

from converter.model import Category, Notice, Section
from converter.specification.agreement import (
    ARTICLE_4_FRAGMENT,
    ARTICLE_4_PROVISION,
    ARTICLE_5_FRAGMENT,
    DESCRIBING_ACTIONS,
    PLAN_PROVISION,
)
from converter.specification.forms import AnnexColumn, SectionTable, form_for, marked

Columns = frozenset[AnnexColumn]

ANY_COLUMN = frozenset(AnnexColumn)
ARTICLE_4, ARTICLE_5, SECONDARY = (frozenset({column}) for column in AnnexColumn)
_BY_FRAGMENT = {ARTICLE_4_FRAGMENT: ARTICLE_4, ARTICLE_5_FRAGMENT: ARTICLE_5 | SECONDARY}
_BY_PROVISION = {ARTICLE_4_PROVISION: ARTICLE_4, PLAN_PROVISION: ARTICLE_5}


def describes(notice: Notice) -> bool:
    """Whether a notice states an assignment in full, as ADD and MODIFY do."""
    action = notice.action
    return action in DESCRIBING_ACTIONS if action else notice.has("ANTENNA")


def by_fragment(notice: Notice) -> Columns:
    return _BY_FRAGMENT.get(notice.code("t_fragment") or "", ANY_COLUMN)


def by_provision(notice: Notice) -> Columns:
    provision = notice.code("t_prov")
    return _BY_PROVISION.get(provision, ARTICLE_5 | SECONDARY) if provision else ANY_COLUMN


def by_procedure(notice: Notice) -> Columns:
    """What fragment and provision allow together. A conflict leaves both sides."""
    first, second = by_fragment(notice), by_provision(notice)
    return first & second or first | second


@cache
def narrowed(columns: Columns, category: Category | None) -> Columns:
    if category == "secondary":
        return columns & SECONDARY or columns | SECONDARY
    return columns - SECONDARY if category else columns


def category_of(notice: Notice) -> Category | None:
    """The stated category or, by annex 1, section 2, the one that the notice's items imply."""
    form = form_for(notice)
    if form is None or not form.is_ge06:
        return None
    if notice.category or notice.damaged or not describes(notice):
        return notice.category
    columns = by_procedure(notice)
    if not columns & SECONDARY or _has_primary_item(notice, form.table):
        return "primary"
    return "secondary" if notice.code("t_prov") and not columns & ARTICLE_4 else None


def _has_primary_item(section: Section, table: SectionTable) -> bool:
    only_primary = marked(table, SECONDARY, "-")
    for item in section.items:
        if item.key in only_primary and item.value is not False:
            return True
    return any(
        child.name in only_primary or _has_primary_item(child, table.tables[child.name])
        for child in section.sections
        if child.name in table.tables
    )
