"""Tells what a file is, and what can be done with it, before any job is chosen."""

from collections import Counter
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Literal

from converter import limits
from converter.errors import Ge06Error
from converter.findings import Result
from converter.formats.recognition import is_sheet_of_ours, recognise
from converter.formats.source import File, open_source
from converter.formats.toml import locating_errors, read_document
from converter.formats.workbook import is_own_table
from converter.review.results import Review
from converter.specification.agreement import ARTICLE_4_PROVISION
from converter.specification.forms import G_TYPES, T_TYPES
from converter.summaries.completions import is_gap
from converter.wording import Count, Listing, Message, Plural, Sentences, Wording
from converter.wording.catalogue import Code

Kind = Literal["notices", "table", "database", "register", "terrain", "profile", "map"]

_TIFF_SIGNATURES = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_TERRAIN_SUFFIXES = (".hgt", ".hgt.zip", ".hgt.gz", ".tif", ".tiff")
_TYPES_NAMED = 8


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
