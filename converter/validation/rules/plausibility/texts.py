"""Names and remarks that are garbled, are placeholders, or contain more than was meant."""

import re
from contextlib import suppress

from converter.kinds.base import INVISIBLE, character_names
from converter.model import Item, Record
from converter.specification.thresholds import PLACEHOLDER_TEXTS
from converter.validation.rules.case import Case, placeholder_message
from converter.validation.rules.plausibility.parts import NoticeParts, Part
from converter.wording import Message, Typed
from converter.wording.catalogue import Code

# Not those of a target, which must be as the Bureau has them.
_SINGLE = ("t_adm_ref_id", "t_plan_adm_ref_id", "t_site_name", "t_station_id")
_REPEATING = ("t_call_sign", "t_remarks")

# An apostrophe before a letter is left alone, for 's-Hertogenbosch.
_QUOTED = re.compile(r"""="(.*)"|'([0-9][^' ]*)""")
_ENTITY = re.compile(r"&(?:#[0-9]{2,5}|#[xX][0-9A-Fa-f]{2,4}|[A-Za-z]{2,8});")
_EXPONENT = re.compile(r"[1-9][.,][0-9]+E\+[0-9]{2}")
# The bytes of a character in UTF-8, as Windows-1252 shows them.
_LATER_BYTE = f"[{bytes(range(0x80, 0xC0)).decode('cp1252', 'ignore')}]"
_TRUE_PAIR = r"Ä[ŠŽšž]|[ÄÅÃ][»”]\B"  # Slovak, or the end of a quotation.
_MISREAD = re.compile(
    f"(?!{_TRUE_PAIR})[ÂÃÄÅ]{_LATER_BYTE}|[âï]{_LATER_BYTE}{{2}}|(?:[ÎÏÐÑØÙ]{_LATER_BYTE}){{2,}}"
)
_ANY_SIGN = re.compile(f"['=&+;#ÂÃÄÅÎÏÐÑØÙâï]|{INVISIBLE.pattern}")
# A word must follow, since TOWER #2 and MAST # B are names.
_COMMENT = re.compile(r"\s[;#]+\s*[^\W\d_]{2}.*|(?<=[A-Z0-9])[;#]\s*[a-z]{2}.*")
# Persian and other scripts need these between their letters.
_JOINER = re.compile("(?<=[\u0600-\u0dff])[\u200c\u200d]")


def garbled(assignment: NoticeParts) -> None:
    for part in (assignment, *assignment.stations):
        for key in _SINGLE if part is assignment else ("t_site_name",):
            if (text := part.get(key)) and (text in PLACEHOLDER_TEXTS or _ANY_SIGN.search(text)):
                _examine(part, key)
    for key in _REPEATING:
        if assignment.get(key):
            _examine(assignment, key)


def target(case: Case) -> None:
    if case.get("t_trg_adm_ref_id") and (item := case.notice.item("t_trg_adm_ref_id")):
        _check_for_comment(case.notice, item)


def _examine(part: Part, key: str) -> None:
    for item in part.section.every(key) if part.is_sound(key) else ():
        _examine_item(part, item)


def _examine_item(part: Part, item: Item) -> None:
    is_name = item.key != "t_remarks"
    if is_name and item.text in PLACEHOLDER_TEXTS:
        part.notice.flag_item(Code.PLACEHOLDER, placeholder_message(item.key, item.text), item)
    elif is_name and _EXPONENT.fullmatch(item.text):
        message = Message(
            "{key} is {value}, as a spreadsheet shortens a long number; give all its digits",
            key=item.key,
            value=Typed(item.text),
        )
        part.notice.flag_item(Code.GARBLED_TEXT, message, item)
    elif (likely := _likely_text(item.text)) != item.text:
        message = Message(
            '{key} is {value}, which an export seems to have garbled; if it is "{likely}", write '
            "that",
            key=item.key,
            value=Typed(item.text),
            likely=Typed(likely),
        )
        part.notice.flag_item(Code.GARBLED_TEXT, message, item)
    elif is_name and (invisible := INVISIBLE.findall(_JOINER.sub("", item.text))):
        message = Message(
            "{key} contains the invisible character {characters}; type the value again",
            key=item.key,
            characters=character_names(invisible),
        )
        part.notice.flag_item(Code.INVISIBLE_CHARACTER, message, item)
    elif is_name:
        _check_for_comment(part.notice, item)


def _check_for_comment(notice: Record, item: Item) -> None:
    if comment := _COMMENT.search(item.text):
        message = Message(
            '{key} is {value}, and "{comment}" would be sent as part of it; if that is a comment, '
            "remove it",
            key=item.key,
            value=Typed(item.text),
            comment=Typed(comment[0].strip()),
        )
        notice.flag_item(Code.COMMENT_IN_VALUE, message, item)


def _likely_text(text: str) -> str:
    if quoted := _QUOTED.fullmatch(text):
        text = quoted[2] or quoted[1]
    for _ in range(2):  # A second export garbles the result of the first.
        text = _MISREAD.sub(_as_utf8, _ENTITY.sub(_unescaped, text))
    return text


def _unescaped(entity: re.Match[str]) -> str:
    from html import unescape

    character = unescape(entity[0])
    return character if len(character) == 1 else entity[0]


def _as_utf8(misread: re.Match[str]) -> str:
    with suppress(UnicodeError):
        return misread[0].encode("cp1252").decode()
    return misread[0]
