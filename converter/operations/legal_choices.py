"""The legal choices of a new notice, as plain questions from whose answers the codes follow."""

from dataclasses import dataclass

from converter.kinds.choices import Choice
from converter.specification.agreement import (
    ARTICLE_4_FRAGMENT,
    ARTICLE_4_PROVISION,
    ARTICLE_5_FRAGMENT,
    PLAN_PROVISION,
)
from converter.specification.forms import G_TYPES, form_of
from converter.wording import Term


@dataclass(frozen=True)
class StationClass:
    name: Term
    types: list[str]


@dataclass(frozen=True)
class NoticeType:
    title: Term
    procedures: dict[str, dict[str, str]]
    """The fragment and the provision of each procedure."""


@dataclass(frozen=True)
class LegalChoices:
    classes: dict[str, StationClass]
    types: dict[str, NoticeType]


def legal_choices() -> LegalChoices:
    choices = LegalChoices({}, {})
    for form in map(form_of, G_TYPES):
        kind = form.table.fields["t_stn_cls"].kind
        assert isinstance(kind, Choice)
        for symbol, meaning in kind.meanings.items():
            station_class = choices.classes.setdefault(symbol, StationClass(Term(meaning), []))
            station_class.types.append(form.name)
        procedures = {
            "coordinate": {"t_fragment": ARTICLE_4_FRAGMENT, "t_prov": ARTICLE_4_PROVISION},
            "notify": {"t_fragment": ARTICLE_5_FRAGMENT, "t_prov": form.provision},
            "plan": {"t_fragment": ARTICLE_5_FRAGMENT, "t_prov": PLAN_PROVISION},
        }
        choices.types[form.name] = NoticeType(Term(form.title), procedures)
    return choices
