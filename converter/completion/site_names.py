"""Makes a site's name fit the form, on request. No other key is ever touched."""

import unicodedata
from collections.abc import Iterator

from converter.completion.ledger import Ledger
from converter.kinds.base import BLANKS, CONTROL
from converter.model import Item, Notice
from converter.specification.dictionary import entries
from converter.specification.forms import form_for
from converter.wording import Listing, Message, Plural, Wording
from converter.wording.catalogue import Code

SITE_NAME = "t_site_name"

_LAST_OF_ISO_8859_1 = "\xff"


class SiteNames:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._uncut: dict[str, str] = {}
        """The first name that became each fitted one."""

    def fit(self, notice: Notice) -> None:
        for item, typed in _fit(notice, self._ledger):
            uncut = _transliterated(typed)
            first = self._uncut.setdefault(item.text, uncut)
            if first != uncut and max(len(first), len(uncut)) > entries()[SITE_NAME]["length"]:
                message = Message(
                    "{name} and {other} both become {fitted}; shorten them yourself",
                    name=uncut,
                    other=first,
                    fitted=item.text,
                )
                notice.flag_item(Code.MERGED_NAMES, message, item)


def _fit(notice: Notice, ledger: Ledger) -> Iterator[tuple[Item, str]]:
    """Fit each site name of the notice, and give it with what was typed."""
    form = form_for(notice)
    for section, table in form.table.pair(notice) if form else ():
        item = section.item(SITE_NAME) if SITE_NAME in table.fields else None
        # A name with a character that could not be decoded must be typed again.
        if not item or not isinstance(item.raw, str) or CONTROL.search(item.raw.strip(BLANKS)):
            continue
        typed = unicodedata.normalize("NFC", item.raw.strip(BLANKS))
        name, reasons = _fitted(typed)
        if reasons and (reading := table.fields[SITE_NAME].read(name)).value:
            reason: Wording = Listing(reasons)
            if section is not notice:
                reason = Message("in {section}: {reason}", section=section.name, reason=reason)
            ledger.note(notice, SITE_NAME, typed, reading.text, "converted", reason, section)
            item.raw, item.value, item.text = reading.text, reading.value, reading.text
            notice.faults = [fault for fault in notice.faults if fault.subject is not item]
        yield item, typed


def has_unfit_name(notice: Notice) -> bool:
    items = (item for section in notice.walk() for item in section.every(SITE_NAME))
    return any(_fitted(item.text)[1] for item in items)


def _fitted(name: str) -> tuple[str, list[Wording]]:
    """The name as the form can hold it, and what was done to it."""
    reasons: list[Wording] = []
    if any(character > _LAST_OF_ISO_8859_1 for character in name):
        name = _transliterated(name)
        reasons.append(Message("transliterated for ISO-8859-1"))
    length = entries()[SITE_NAME]["length"]
    if len(name) > length:
        name = name[:length].rstrip(BLANKS + ",;:-(/")
        reasons.append(Plural("cut to {count} character", "cut to {count} characters", length))
    return name, reasons


def _transliterated(name: str) -> str:
    """Change only what is not in ISO-8859-1: Łódź keeps its ó. ЖУК is ZHUK, and Жук Zhuk."""
    from anyascii import anyascii

    words = []
    for word in name.split(" "):
        letters = (c if c <= _LAST_OF_ISO_8859_1 else _in_case(anyascii(c), word) for c in word)
        words.append("".join(letters))
    return " ".join(words).strip()


def _in_case(letters: str, word: str) -> str:
    return letters.upper() if word.isupper() else letters
