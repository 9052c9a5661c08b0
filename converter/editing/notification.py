"""Turns an entry of the List (article 4) into its notification (article 5)."""

from collections.abc import Container

from converter.editing.notice_editor import NoticeEditor
from converter.model import Notice
from converter.specification.agreement import ARTICLE_4_FRAGMENT, ARTICLE_5_FRAGMENT
from converter.specification.annex_columns import ARTICLE_5
from converter.specification.forms import G_TYPES, form_of, marked
from converter.specification.identity import AssignmentKey, Name
from converter.wording import Message, Wording

_NOTIFIED = Message("notified under article 5")


def reason_not_to_notify(notice: Notice, notified: Container[Name]) -> Wording | None:
    """`notified` has the names of the source's assignments."""
    key = AssignmentKey.of(notice)
    if notice.form_name not in G_TYPES or key.fragment != ARTICLE_4_FRAGMENT:
        return Message("only an entry under article 4 can be notified")
    if notice.action != "ADD":
        return Message("only an ADD can be notified")
    if any(name in notified for name in key._replace(fragment=ARTICLE_5_FRAGMENT).names):
        return Message("there is a notification already")
    return None


def notify(editor: NoticeEditor) -> None:
    notice = editor.notice
    form = form_of(notice.form_name)
    editor.set(notice, "t_fragment", [ARTICLE_5_FRAGMENT], "edited", _NOTIFIED)
    editor.set(notice, "t_prov", [form.provision], "edited", _NOTIFIED)
    notice.category, notice.status, notice.row_number = "primary", "", None
    for section, table in form.table.pair(notice):
        for key in sorted(marked(table, ARTICLE_5, "-") & table.fields.keys() & section.names()):
            editor.set(section, key, [], "dropped", _NOTIFIED)
