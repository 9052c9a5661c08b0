"""Tells what a file is, and what can be done with it, before any job is chosen."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import PurePosixPath
from typing import Literal

from converter import limits
from converter.errors import Ge06Error
from converter.findings import Result
from converter.formats import folders
from converter.formats.recognition import (
    is_sheet_of_ours,
    recognise,
)
from converter.formats.source import File, open_source
from converter.formats.toml import locating_errors, read_document
from converter.formats.workbook import is_own_table
from converter.register.results import Submission
from converter.review.bounds import bounded_causes
from converter.review.causes import causes_of
from converter.review.results import Cause, Review
from converter.specification.agreement import ARTICLE_4_PROVISION
from converter.specification.forms import G_TYPES, T_TYPES
from converter.summaries.completions import is_gap
from converter.wording import Count, Listing, Message, Plural, Sentences, Wording
from converter.wording.catalogue import CODES, Code

Content = folders.Content
Kind = Literal["notices", "table", "database", "register", "terrain", "profile", "map"]
Remedy = Literal["excel", "format", "old", "register", "source"]
"""Where errors are fixed: in a draft, by saving XML, in the old file, by choosing another register,
or in the user's own file."""
Repair = Literal["recalculate", "merge"]

_TIFF_SIGNATURES = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_TERRAIN_SUFFIXES = (".hgt", ".hgt.zip", ".hgt.gz", ".tif", ".tiff")
_TYPES_NAMED = 8
_BREAK_XML = (Code.SYNTAX, Code.DOCTYPE)
_NOT_IN_A_CELL = {Code.UNWRITABLE, Code.OTHER_ADMINISTRATION}


@dataclass(frozen=True)
class Traits:
    """What decides the jobs that suit a file of notices."""

    description: Wording
    is_valid: bool
    is_of_a_register: bool
    may_migrate: bool
    should_migrate: bool
    has_gaps: bool
    is_under_article_4: bool
    only_adds: bool


def kind_of(file: File) -> Kind:
    with open_source(file) as source:
        name, start = source.name, source.peek(8)
        if not source.size:
            raise Ge06Error(Message("{name} is empty.", name=name))
        if start.startswith(b"%PDF"):
            raise Ge06Error(
                Message(
                    "{name} is a PDF, which the app cannot read. Drop the text, XML or Excel file "
                    "that it was made from.",
                    name=name,
                )
            )
        if start.startswith(_TIFF_SIGNATURES) or name.lower().endswith(_TERRAIN_SUFFIXES):
            return "terrain"
        if PurePosixPath(name).suffix.lower() == ".toml":
            source.file.seek(0)
            with locating_errors(name):
                return "profile" if "rule" in read_document(source.file) else "map"
        match recognise(source):
            case "register" | "database" as kind:
                return kind
            case "csv" if not is_sheet_of_ours(source):
                return "table"
            case "xlsx" if is_own_table(source):
                return "table"
    return "notices"


def content_of(file: File) -> Content:
    with suppress(Ge06Error), open_source(file) as source:
        return folders.content_of(source)
    return "other"


def check_size(name: str, size: int, limit: int) -> None:
    if size > limit:
        remedy = Message("Divide it, or use the command line")
        raise limits.exceeded(name, Message("the size in bytes"), limit, remedy)


def traits_of(review: Review, result: Result) -> Traits:
    types = Counter(notice.type or "?" for notice in review.notices)
    kinds = [Sentences(Count(count), name) for name, count in sorted(types.items())]
    description = Plural(
        "{count} notice: {types}",
        "{count} notices: {types}",
        result.notices,
        types=Listing(kinds, most=_TYPES_NAMED),
    )
    return Traits(
        description=description if kinds else Message("No notices"),
        is_valid=result.valid,
        is_of_a_register=review.stamp.is_of_a_register,
        may_migrate=not types.keys().isdisjoint(T_TYPES),
        should_migrate=any(f.code == Code.NEEDS_MIGRATION.slug for f in result.findings),
        has_gaps=not types.keys().isdisjoint(G_TYPES) and any(map(is_gap, result.errors)),
        is_under_article_4=any(n.provision == ARTICLE_4_PROVISION for n in review.notices),
        only_adds=all(notice.action == "ADD" for notice in review.notices),
    )


def can_fix_in_excel(result: Result) -> bool:
    """Whether a draft of the file would have a red cell, and would hold the whole file."""
    codes = {CODES[error.code] for error in result.errors}
    is_broken_xml = any(
        CODES[error.code] in _BREAK_XML and error.file.lower().endswith(".xml")
        for error in result.errors
    )
    return bool(result.notices and codes - _NOT_IN_A_CELL) and not is_broken_xml


def remedy_for(
    result: Result,
    own: Result,
    old: Result | None,
    *,
    has_workbook: bool,
    may_change_register: bool,
) -> Remedy | None:
    """`own` and `old` are the findings of the new file and of the old file, each by itself."""
    if not result.errors:
        return None
    codes = {error.code for error in result.errors}
    if Code.OTHER_ADMINISTRATION.slug in codes and may_change_register:
        return "register"
    if codes == {Code.UNWRITABLE.slug}:
        return "format"
    if has_workbook and _shares_errors(own, result) and can_fix_in_excel(own):
        return "excel"
    is_in_old = old and _shares_errors(old, result) and not _shares_errors(own, result)
    return "old" if is_in_old else "source"


def _shares_errors(one: Result, other: Result) -> bool:
    causes = {(error.code, error.key) for error in one.errors}
    return any((error.code, error.key) in causes for error in other.errors)


def repairs_for(result: Result) -> list[Repair]:
    """The options that would answer warnings of a comparison or a submission."""
    repairs: list[Repair] = []
    if any(finding.code == Code.STALE_VALUE.slug for finding in result.findings):
        repairs.append("recalculate")
    if isinstance(result, Submission) and result.mergeable:
        repairs.append("merge")
    return repairs


def shown_causes(result: Result, output: Review | None) -> tuple[list[Cause], list[Cause]]:
    """A job's errors and warnings; and its notes, with the advice about its output.

    That advice has no places, since the user has not seen the output yet.
    """
    causes = bounded_causes(causes_of([*result.findings, *result.notes]))
    advice = [
        replace(cause, findings=[replace(finding, place="") for finding in cause.findings])
        for cause in bounded_causes(output.causes if output else ())
        if cause.severity == "advice"
    ]
    notes = [cause for cause in causes if cause.severity == "note"]
    return [cause for cause in causes if cause.severity != "note"], notes + advice
