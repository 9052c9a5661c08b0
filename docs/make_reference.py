"""Write fields.md from `mappings/`, and findings.md from the catalogue."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from converter.kinds.choices import Choice
from converter.specification import code_lists
from converter.specification.dictionary import Entry, entries, other_spellings
from converter.specification.forms import G_TYPES, T_TYPES, Field, form_of
from converter.specification.uses import FILE, Use, owners_by, uses_of
from converter.wording.catalogue import Code

GENERATED = "<!-- Written by docs/make_reference.py. Edit its sources, then run it. -->"
FIELDS_INTRODUCTION = """\
`ge06 explain KEY` prints the same facts, with the meaning of each code.

A G type has three marks: for article 4, article 5 and a secondary service. `X` is required in an
ADD or MODIFY, `O` optional, `+` and `C` required on the key's condition, and `-` not allowed. An
asterisk marks what CR/261 does not have. T11-T14 are known second-hand, and the ranges of the G
types do not apply to them."""
FINDINGS_INTRODUCTION = """\
An error stops the output; a warning does so only with `--strict`. Advice appears with
`--advice`, and stops nothing. A note is a line of the summary, and is not counted; a register
waits until `suppression` and `withdrawal` are accepted.
`ge06 explain CODE` prints the same text."""


def table(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    headings = list(headings)
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(cells)} |".replace("<", "\\<") for cells in lines)


def marks(use: Use) -> str:
    if use.owner in G_TYPES:
        return f"`{' '.join(use.row.marks)}`{'' if use.annex else '*'}"
    return f"`{use.row.marks[0]}`"


def overview() -> Iterator[str]:
    """A table for each section, with a column for each type that has it."""
    sections: dict[str, dict[str, dict[str, str]]] = {}
    for name in entries():
        for use in uses_of(name):
            sections.setdefault(use.section, {}).setdefault(name, {})[use.owner] = marks(use)
    for section, rows in sorted(sections.items(), key=lambda pair: place_in_file(pair[0])):
        used = {owner for cells in rows.values() for owner in cells}
        owners = [owner for owner in (FILE, *G_TYPES, *T_TYPES) if owner in used]
        yield f"### In {section}"
        yield table(
            ["Item", *owners],
            (
                [f"[{name}](#{name.lower()})", *(cells.get(owner, "") for owner in owners)]
                for name, cells in sorted(rows.items(), key=lambda pair: pair[0].isupper())
            ),
        )


def place_in_file(section: str) -> tuple[bool, bool, bool, str]:
    return section != "HEAD", section != "NOTICE", section == "TAIL", section


def allowed(field: Field) -> str:
    if isinstance(field.kind, Choice) and field.entry["kind"] != "area":
        return ", ".join(field.kind.meanings)
    return str(field.kind.allowed)


def allowed_values(uses: list[Use]) -> Iterator[str]:
    owners = owners_by(allowed, uses)
    for values, names in owners.items():
        yield f"{', '.join(names) if len(owners) > 1 else 'Value'}: {values}."


def describe(name: str, entry: Entry) -> Iterator[str]:
    yield f"### {name}"
    yield f"**{entry['label']}.** {entry['description']}"
    facts = list(allowed_values(uses_of(name)))
    if "condition" in entry:
        facts.append(f"Condition: {entry['condition']}")
    if entry.get("repeats"):
        facts.append("It may repeat.")
    if spellings := other_spellings(name):
        facts.append(f"Also read as {', '.join(spellings)}.")
    if facts:
        yield "\n".join(f"- {fact}" for fact in facts)
    if entry.get("list") == code_lists.SYSTEM_TYPES:
        systems, meanings = code_lists.protected_systems(), code_lists.meanings(entry["list"])
        rows = ([code, systems[code], meaning] for code, meaning in meanings.items())
        yield table(["Code", "Against", "Meaning"], rows)
        yield str(code_lists.SOURCE_OF_MEANINGS)


def fields() -> Iterator[str]:
    yield from ("# Fields", GENERATED, FIELDS_INTRODUCTION)
    forms = map(form_of, G_TYPES)
    yield table(
        ["Type", "Station", "Annex", "Replaces"],
        ([form.name, form.title, str(form.annex), form.twin] for form in forms),
    )
    yield "## What each type has"
    yield from overview()
    yield "## Sections and keys"
    for name, entry in entries().items():
        yield from describe(name, entry)


def findings() -> Iterator[str]:
    yield from ("# Findings", GENERATED, FINDINGS_INTRODUCTION)
    for severity, heading in (
        ("error", "Errors"),
        ("warning", "Warnings"),
        ("advice", "Advice"),
        ("note", "Notes"),
    ):
        codes = sorted(
            (code.slug, str(code.explanation)) for code in Code if code.severity == severity
        )
        yield f"## {heading}"
        yield table(["Code", "Meaning"], ([f"`{slug}`", text] for slug, text in codes))


def pages() -> dict[Path, str]:
    return {
        Path(__file__).parent / "reference" / f"{blocks.__name__}.md": "\n\n".join(blocks()) + "\n"
        for blocks in (fields, findings)
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
