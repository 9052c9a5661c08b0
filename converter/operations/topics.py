"""The texts that explain a key, a section, a finding, or a code of a list."""

import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from converter.kinds.choices import Choice
from converter.specification import code_lists
from converter.specification.dictionary import entries, other_spellings
from converter.specification.forms import NOTICE_TYPES, AnnexColumn, Field, form_of
from converter.specification.uses import FILE, Use, owners_by, uses_of
from converter.wording import (
    Argument,
    Lines,
    Listing,
    Message,
    Series,
    Term,
    Typed,
    Uncapitalised,
    Voice,
    Wording,
)
from converter.wording.catalogue import Code

_WIDTH = 100
_MARKS = {
    "X": Message("required"),
    "O": Message("optional"),
    "+": Message("conditional"),
    "C": Message("conditional"),
    "-": Message("not allowed"),
}
_SEVERITIES = {
    "error": Message("error"),
    "warning": Message("warning"),
    "advice": Message("advice"),
    "note": Message("note"),
}
_IN_WITHDRAWAL = {
    "required": Message("SUPPRESS and WITHDRAW need it too."),
    "expected": Message("SUPPRESS and WITHDRAW give a warning without it."),
    None: Message("SUPPRESS and WITHDRAW do not need it."),
}


class Topic(NamedTuple):
    name: str
    """The name under which the topic is found."""
    title: Wording
    """One line, which starts with the name."""
    text: Wording


class Wrapped(Wording):
    """A paragraph, which the command breaks into lines. A page breaks its own."""

    __slots__ = ("indent", "text")

    def __init__(self, text: Argument, indent: str = "") -> None:
        self.text = text
        self.indent = indent

    def said_in(self, voice: Voice) -> str:
        if voice.controls is not None:
            return self.indent + voice.say(self.text)
        return textwrap.fill(
            voice.say(self.text),
            _WIDTH,
            initial_indent=self.indent,
            subsequent_indent=self.indent * 3,
            break_on_hyphens=False,
        )


class Paragraphs(Lines):
    separator = "\n\n"


def indented(heading: Wording, lines: list[Wording]) -> Wording:
    return Lines(heading, *(Wrapped(line, "  ") for line in lines))


def of_finding(code: Code) -> Topic:
    title = Message("{code} ({severity})", code=code.slug, severity=_SEVERITIES[code.severity])
    return Topic(code.slug, title, Wrapped(code.explanation))


def of_entry(name: str) -> Topic:
    title = _named(name, Term(entries()[name]["label"]))
    return Topic(name, title, Paragraphs(*_about_entry(name)))


def of_code(code: str, meaning: str, keys: list[str]) -> Topic:
    """A code that has this meaning as a value of each of the keys."""
    named = (Message("{key} ({label})", key=k, label=Term(entries()[k]["label"])) for k in keys)
    paragraphs = [Message("It is a code of {keys}.", keys=Listing(named))]
    if entries()[keys[0]].get("list") == code_lists.SYSTEM_TYPES:
        paragraphs += [code_lists.scope_of(code), code_lists.SOURCE_OF_MEANINGS]
    title = _named(code, Term(meaning)) if meaning else Typed(code)
    return Topic(code, title, Paragraphs(*map(Wrapped, paragraphs)))


def of_emission(symbols: str) -> Topic:
    title = Message("{symbols}: a class of emission, as in t_emi_cls", symbols=symbols)
    meanings = zip(symbols.rstrip("-"), code_lists.emission_meanings(), strict=False)
    return Topic(symbols, title, Lines(*(_named(s, Term(known[s])) for s, known in meanings)))


def codes_of(uses: list[Use]) -> dict[str, str]:
    """The codes that a key has in any type of notice, with their meanings."""
    meanings: dict[str, str] = {}
    for use in uses:
        if isinstance(use.row, Field) and isinstance(use.row.kind, Choice):
            meanings |= use.row.kind.meanings
    for name in meanings.keys() & NOTICE_TYPES:
        meanings[name] = form_of(name).title
    return meanings


def _named(name: Argument, text: Wording) -> Wording:
    return Message("{name}: {text}", name=name, text=text)


def _about_entry(name: str) -> Iterator[Wording]:
    entry, uses = entries()[name], uses_of(name)
    yield Wrapped(Term(entry["description"]))
    if spellings := other_spellings(name):
        yield Message("Also read as {spellings}.", spellings=Listing(spellings))
    if owners := owners_by(_allowed, uses):
        values = [_named(Series(*map(_owner, names)), allowed) for allowed, names in owners.items()]
        yield indented(Message("Allowed values:"), values)
    if codes := codes_of(uses):
        yield indented(Message("Codes:"), [_listed(*pair) for pair in codes.items()])
    if entry.get("list") == code_lists.SYSTEM_TYPES:
        yield Wrapped(code_lists.SOURCE_OF_MEANINGS)
    if uses:
        yield indented(Message("Where it appears:"), [_describe_use(use) for use in uses])
    if conditional := [use.row for use in uses if {"+", "C"} & set(use.row.marks)]:
        condition = Uncapitalised(Term(conditional[0].condition))
        yield Wrapped(Message("Conditional means required {condition}", condition=condition))
    if any(use.owner[0] == "G" and "X" in use.row.marks for use in uses):
        yield _IN_WITHDRAWAL[entry.get("withdrawal")]


def _listed(code: str, meaning: str) -> Wording:
    return Message("{code} {meaning}", code=code.ljust(11), meaning=Term(meaning))


def _allowed(field: Field) -> Wording:
    is_listed = isinstance(field.kind, Choice) and field.kind.summary
    return Message("one of the codes below") if is_listed else field.kind.allowed


def _describe_use(use: Use) -> Wording:
    marks = [_MARKS[mark] for mark in use.row.marks]
    rule: Wording = marks[0]
    if len(set(marks)) > 1:
        columns = zip(marks, AnnexColumn, strict=True)
        rule = Series(*(Message("{mark} {column}", mark=m, column=c.phrase) for m, c in columns))
    if use.row.repeats:
        rule = Message("{rule}; may repeat", rule=rule)
    source = Message("annex {number}", number=use.annex) if use.annex else Message("not in CR/261")
    place = Message("{owner} {section}", owner=_owner(use.owner), section=use.section)
    return Message("{place} ({source}): {rule}", place=place, source=source, rule=rule)


def _owner(name: str) -> Argument:
    return Message("File") if name == FILE else name
