"""Puts a T notice on its G form."""

from converter.completion.ledger import Ledger
from converter.model import Item, Notice, Section
from converter.specification.agreement import ARTICLE_4_FRAGMENT, ARTICLE_4_PROVISION
from converter.specification.forms import AnnexColumn, Form, form_of, t_only
from converter.validation.binding import interpret
from converter.wording import Message, Wording
from converter.wording.catalogue import Code

_NOT_SENT = {
    AnnexColumn.ARTICLE_4: Message("it must not be sent under article 4"),
    AnnexColumn.ARTICLE_5: Message("it must not be sent under article 5"),
    AnnexColumn.SECONDARY: Message("it must not be sent for a secondary service"),
}


def move_to_g_form(notice: Notice, old: Form, column: AnnexColumn, ledger: Ledger) -> None:
    new = form_of(old.twin)
    _rename(
        ledger, notice, "t_notice_type", new.name, Message("in the GE06 bands and planning area")
    )
    if column is AnnexColumn.ARTICLE_4:
        reason = Message("article 4 was chosen")
        _rename(ledger, notice, "t_fragment", ARTICLE_4_FRAGMENT, reason)
        _rename(ledger, notice, "t_prov", ARTICLE_4_PROVISION, reason)
    elif notice.code("t_prov") == new.provision or not notice.has("t_prov"):
        reason = Message("the provision of {type} in Article 11", type=new.name)
        _rename(ledger, notice, "t_prov", new.provision, reason)
    for section, table in new.table.pair(notice):
        forbidden = {row.name for row in table.fields.values() if row.marks[column] == "-"}
        obsolete = set(t_only(old.name).get(table.name, ()))
        _drop(ledger, notice, section, obsolete, Message("{type} has no such item", type=new.name))
        _drop(ledger, notice, section, forbidden, _NOT_SENT[column])
    notice.form_name, notice.carries = new.name, False
    notice.faults = [  # Reading the values for the G form gives the others again.
        fault
        for fault in notice.faults
        if fault.subject is None or fault.is_kept or fault.code is Code.REARRANGED
    ]
    interpret(notice)
    for antenna in notice.children("ANTENNA"):
        item = antenna.item("t_pwr_dens")
        if item and item.key in old.table.tables[antenna.name].fields:
            message = Message(
                "t_pwr_dens stays {value}; check that it was calculated for the e.r.p.",
                value=item.text,
            )
            notice.flag_item(Code.DENSITY_MEANING, message, item)


def _rename(ledger: Ledger, notice: Notice, key: str, text: str, reason: Wording) -> None:
    if notice.text(key) != text:
        ledger.note(notice, key, notice.text(key), text, "renamed", reason)
        if item := notice.item(key):
            item.raw = text
        else:
            notice.items.append(Item(key, text, notice.place))


def _drop(
    ledger: Ledger, notice: Notice, section: Section, keys: set[str], reason: Wording
) -> None:
    for item in section.items:
        if item.key in keys:
            ledger.note(notice, item.key, item.text, "", "dropped", reason, section)
    section.items = [item for item in section.items if item.key not in keys]
