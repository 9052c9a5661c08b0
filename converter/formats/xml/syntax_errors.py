"""Our own words for the common faults of XML, which libxml2 describes only for programmers."""

import re

from converter.wording import Message, Typed, Wording

_POSITION = re.compile(r",? line \d+, column \d+$")
_MISMATCH = re.compile(r"tag mismatch: (\S+) line (\d+) and (\S+)")
_ENTITY = re.compile(r"Entity '(.+)' not defined")
_COMMON = {
    "xmlParseEntityRef|EntityRef: expecting": Message("a value contains &; write it as &amp;"),
    "StartTag: invalid element name": Message("a value contains <; write it as &lt;"),
    "Premature end of data|Document is empty": Message(
        "the file ends before its last end tag; check that it was not cut short"
    ),
    "Extra content at the end|XML (or text )?declaration allowed only": Message(
        "there is more text outside ENOTICE; remove it or, if two files were joined, separate them"
    ),
    "expected '>'|end of Start Tag|attribute name|mandates value|attributes construct": Message(
        "a tag is not complete; close it with >, or write &lt; if the < is part of a value"
    ),
    "AttValue": Message('an attribute needs straight quotes, as in azm="120"'),
    "invalid (xml)?Char|Char 0x": Message("a value contains a control character; remove it"),
}


def explained(reason: str) -> Wording:
    """What is wrong and how to fix it. A rare fault keeps the parser's words."""
    if tags := _MISMATCH.search(reason):
        return Message(
            "</{closed}> does not match <{opened}> of line {line}; correct the tag, or add the "
            "missing one",
            closed=Typed(tags[3].rstrip(",")),
            opened=Typed(tags[1]),
            line=tags[2],
        )
    if entity := _ENTITY.search(reason):
        return Message(
            "XML does not know &{name}; type the character itself, or write & as &amp;",
            name=Typed(f"{entity[1]};"),
        )
    for pattern, message in _COMMON.items():
        if re.search(pattern, reason):
            return message
    return Message("fix this: {reason}", reason=_POSITION.sub("", reason).strip())
