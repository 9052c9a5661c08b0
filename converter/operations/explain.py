"""Explains a key, a section or the code of a finding."""

import textwrap

from converter.errors import Ge06Error
from converter.kinds.choices import Choice
from converter.names import hint
from converter.specification.dictionary import entries, other_spellings, standard_spellings
from converter.specification.forms import AnnexColumn, Field
from converter.specification.uses import Use, owners_by, uses_of
from converter.wording.catalogue import CODES, Code
from converter.wording.display import excerpt
from converter.wording.phrases import listing

_MARKS = {
    "X": "required",
    "O": "optional",
    "+": "conditional",
    "C": "conditional",
    "-": "not allowed",
}


def explain(name: str) -> str:
    """What `ge06 explain` prints. The wording may change between releases."""
    bare = name.strip().strip("<>[]").rpartition("/")[2].partition("@")[0]
    if code := CODES.get(bare.lower()):
        return f"{code.slug} ({code.severity})\n\n{_wrap(str(code.explanation))}"
    if bare.lower() == "category":
        return explain(Code.READ_AS_SECONDARY.slug)
    for candidate in (bare.lower(), bare.upper()):
        if (standard := standard_spellings().get(candidate, candidate)) in entries():
            return _explain_entry(standard)
    suggestion = hint(bare, [*entries(), *CODES], 0.6)
    raise Ge06Error(f"{excerpt(name)} is not a key, a section or a finding's code{suggestion}.")


def _explain_entry(name: str) -> str:
    entry, uses = entries()[name], uses_of(name)
    paragraphs = [f"{name}: {entry['label']}", _wrap(entry["description"])]
    if spellings := other_spellings(name):
        paragraphs.append(f"Also read as {listing(spellings)}.")
    paragraphs += _allowed_values(uses)
    if uses:
        paragraphs.append("\n".join(["Where it stands:", *map(_describe_use, uses)]))
    if conditional := [use.row for use in uses if {"+", "C"} & set(use.row.marks)]:
        paragraphs.append(_wrap(f"Conditional means required {conditional[0].condition}"))
    if any(use.owner[0] == "G" and "X" in use.row.marks for use in uses):
        needed = {"required": "need it too", "expected": "draw a warning without it"}
        paragraphs.append(
            f"SUPPRESS and WITHDRAW {needed.get(entry.get('withdrawal', ''), 'do not need it')}."
        )
    return "\n\n".join(paragraphs)


def _allowed_values(uses: list[Use]) -> list[str]:
    owners = owners_by(_allowed, uses)
    if not owners:
        return []
    meanings: dict[str, str] = {}
    for use in uses:
        if isinstance(use.row, Field) and isinstance(use.row.kind, Choice):
            meanings |= use.row.kind.meanings
    values = [_wrap(f"{', '.join(names)}: {allowed}", "  ") for allowed, names in owners.items()]
    codes = [f"  {code:<11} {meaning}".rstrip() for code, meaning in meanings.items()]
    return [
        "\n".join(["Allowed values:", *values]),
        *(["\n".join(["Codes:", *codes])] if codes else []),
    ]


def _allowed(field: Field) -> str:
    is_listed = isinstance(field.kind, Choice) and field.kind.summary
    return "one of the codes below" if is_listed else str(field.kind.allowed)


def _describe_use(use: Use) -> str:
    marks = [_MARKS[mark] for mark in use.row.marks]
    rule = marks[0]
    if len(set(marks)) > 1:
        rule = ", ".join(
            f"{mark} {column.phrase}" for mark, column in zip(marks, AnnexColumn, strict=True)
        )
    source = f"annex {use.annex}" if use.annex else "not in CR/261"
    return _wrap(
        f"{use.owner} {use.section} ({source}): {rule}{'; may repeat' * use.row.repeats}", "  "
    )


def _wrap(text: str, indent: str = "") -> str:
    return textwrap.fill(
        text, 100, initial_indent=indent, subsequent_indent=indent * 3, break_on_hyphens=False
    )
