"""The legal choices of a new notice, as plain questions from whose answers the codes follow."""

from converter.app.web.tasks import View
from converter.kinds.choices import Choice
from converter.specification.agreement import (
    ARTICLE_4_FRAGMENT,
    ARTICLE_4_PROVISION,
    ARTICLE_5_FRAGMENT,
    PLAN_PROVISION,
)
from converter.specification.forms import G_TYPES, form_of
from converter.wording import Term


def legal_choices() -> View:
    """Each class of station with the types that take it, and each type's codes by procedure."""
    classes: dict[str, View] = {}
    types = {}
    for form in map(form_of, G_TYPES):
        kind = form.table.fields["t_stn_cls"].kind
        assert isinstance(kind, Choice)
        for symbol, meaning in kind.meanings.items():
            classes.setdefault(symbol, {"name": Term(meaning), "types": []})["types"].append(
                form.name
            )
        types[form.name] = {
            "title": Term(form.title),
            "procedures": {
                "coordinate": {"t_fragment": ARTICLE_4_FRAGMENT, "t_prov": ARTICLE_4_PROVISION},
                "notify": {"t_fragment": ARTICLE_5_FRAGMENT, "t_prov": form.provision},
                "plan": {"t_fragment": ARTICLE_5_FRAGMENT, "t_prov": PLAN_PROVISION},
            },
        }
    return {"classes": classes, "types": types}
