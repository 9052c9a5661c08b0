"""Finds the gaps of a file, so that an interface can ask about them."""

from collections.abc import Container, Hashable, Iterator
from dataclasses import replace

from converter.completion.completer import Completer
from converter.completion.gap_survey import GapGroup, GapSurvey
from converter.completion.interview import Interview, profile_text
from converter.completion.profile import read_profile
from converter.completion.questions import SYSTEM_TYPE
from converter.completion.settings import CATEGORY
from converter.completion.site_names import has_unfit_name
from converter.formats.source import File
from converter.migration.migrator import Migrator
from converter.migration.results import Article
from converter.model import Fault, Notice, Record
from converter.operations.reading import ReadOptions, open_input
from converter.specification import copernicus
from converter.specification.agreement import band_of
from converter.specification.annex_columns import SECONDARY, by_procedure, describes
from converter.specification.code_lists import SOURCE_OF_MEANINGS
from converter.specification.dictionary import entries
from converter.specification.forms import G_TYPES
from converter.validation.scope import frequency_of
from converter.wording.catalogue import Code

__all__ = ["SOURCE_OF_MEANINGS", "GapSurvey", "Interview", "profile_text"]

TERRAIN_SOURCE = copernicus.NAME

_DECIDING_KINDS = ("code", "emission", "boolean")


def survey_gaps(
    source: File,
    options: ReadOptions,
    *,
    profile: File | None = None,
    article: Article | None = None,
    mapped: Container[str] | None = None,
) -> GapSurvey:
    """Survey the notices as the profile leaves them, after a migration if there is an `article`.

    `mapped` has the keys of the map, if the notices were imported from a table.
    """
    rules = read_profile(profile) if profile else []
    deciding = {key for key, entry in entries().items() if entry.get("kind") in _DECIDING_KINDS}
    groups: dict[Hashable, GapGroup] = {}
    needs_rounding = has_unfit_names = False
    with open_input(source, options) as opened:
        records = _prepared(opened.records, Completer(rules, None, None), article)
        head = next(records)
        for notice in records:
            if not isinstance(notice, Notice) or notice.damaged or notice.form_name not in G_TYPES:
                continue
            needs_rounding |= any(map(_is_refusal_to_round, notice.faults))
            has_unfit_names |= has_unfit_name(notice)
            band = band_of(frequency_of(notice))
            matching = tuple(rule for rule in rules if rule.matches(notice))
            shape = band, matching, notice.category, _shape(notice, deciding)
            if shape not in groups:
                groups[shape] = GapGroup(_lightened(notice), band, matching)
            groups[shape].add(notice, head)
    survey = GapSurvey(head, list(groups.values()), needs_rounding, has_unfit_names)
    # A table with no system type would pass as secondary, although nobody has said that it is.
    is_table = mapped is not None
    with_gaps = [group for group, keys in survey.gaps().items() if keys or is_table]
    is_stated = options.category or CATEGORY in (mapped or ())
    open_category = [
        group
        for group in ([] if is_stated else with_gaps)
        if _may_be_either(group) and (is_table or group.notice.category != "secondary")
    ]
    return survey._replace(groups=with_gaps, open_category=open_category)


def _may_be_either(group: GapGroup) -> bool:
    notice = group.notice
    is_settled = group.has_category or notice.has(SYSTEM_TYPE)
    return describes(notice) and not is_settled and bool(by_procedure(notice) & SECONDARY)


def _prepared(
    records: Iterator[Record], completer: Completer, article: Article | None
) -> Iterator[Record]:
    if article:
        return Migrator(completer, article, may_round=False).migrated(records)
    return completer.completed(records) if completer.can_fill else records


def _is_refusal_to_round(fault: Fault) -> bool:
    return fault.code in (Code.ROUNDED, Code.AMBIGUOUS_VALUE) and fault.override == "error"


def _shape(notice: Notice, deciding: set[str]) -> Hashable:
    return frozenset(
        (
            section.name,
            tuple(child.name for child in section.sections),
            tuple((i.key, i.text) if i.key in deciding else i.key for i in section.items),
        )
        for section in notice.walk()
    )


def _lightened(notice: Notice) -> Notice:
    """The notice, rid of what a trial need not copy."""
    light = replace(notice.without_faults(), own=None)
    for section in light.walk():
        section.columns = None
    return light
