"""The summaries of the jobs that fill gaps: `complete`, `migrate` and `import`."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence

from converter.completion.heights import FROM_TERRAIN
from converter.completion.results import Completion
from converter.completion.site_names import SITE_NAME
from converter.findings import Finding, Result, by_cause, cause, notice_name
from converter.importing.results import Import
from converter.migration.results import Migration
from converter.specification.derived import DENSITY
from converter.specification.forms import T_TYPES
from converter.summaries.general import (
    SHOWN_OF_MANY,
    counts,
    finding_lines,
    nothing_written,
    wrote,
)
from converter.summaries.terrain import terrain_missing, terrain_used
from converter.wording import (
    ByInterface,
    Command,
    Listing,
    Message,
    Option,
    Plural,
    Sentences,
    Typed,
    Wording,
)
from converter.wording.catalogue import CODES, Code

SECONDARY_MEANS = Message(
    "A station of a secondary service must not interfere with broadcasting or any other primary "
    "service, and cannot claim protection from them (Radio Regulations 5.28 to 5.30)."
)

_KEYS_SHOWN = 8
_NOT_IN_THE_OUTPUT = {
    *(Code.SKIPPED_TEXT, Code.ENCODING, Code.ROUNDED, Code.CONVERTED, Code.REARRANGED),
    *(Code.KEPT_HEIGHTS, Code.SITE_ALTITUDE, Code.DENSITY_MEANING, Code.TERRAIN_CONFLICT),
    *(Code.TERRAIN_VOID, Code.TERRAIN_MISSING, Code.TERRAIN_SEA, Code.TERRAIN_DEPTH),
}
_CALCULATED_BY = {
    DENSITY: Option("pwr_dens", "flat"),
    **dict.fromkeys(FROM_TERRAIN, Option("terrain", "FOLDER")),
}


def complete(
    result: Completion, target: str, given: Collection[str], changes: Iterable[Wording] = ()
) -> Iterator[Wording]:
    """The summary of all three jobs. It starts with the findings, since it gathers the gaps."""
    others = [finding for finding in result.findings if not is_gap(finding)]
    if isinstance(result, Import | Migration):
        yield from finding_lines(others, "import" if isinstance(result, Import) else "validate")
    else:
        yield from _about_changed_notices(result, others, strict="strict" in given)
    yield from remarks(result, given)
    yield from changes
    done = progress_made(result)
    if result.valid:
        if isinstance(result, Migration):
            yield from recorded_already(result)
        yield wrote(target, done)
    elif result.written:
        yield Message("Wrote the worklist {target}: {done}.", target=target, done=done)
        yield Message(
            "Fill its red cells and run {convert}, or {complete} with more options.",
            convert=Command("convert"),
            complete=Command("complete"),
        )
    else:
        yield nothing_written(done)
        if len(others) < len(result.findings):
            yield Message("Fill the gaps as shown, or write worklist.xlsx and fill them in Excel.")


def remarks(result: Completion, given: Collection[str]) -> Iterator[Wording]:
    """What is still missing, and what the job decided."""
    yield from gaps(result, given)
    if "fit_names" not in given:
        yield from unfit_names(result)
    yield from decisions(result)


def progress_made(result: Completion) -> Wording:
    """`2 migrated and 1 completed of 3 notices, 0 errors, 0 warnings`."""
    if isinstance(result, Import):
        return counts(result)
    done = []
    if isinstance(result, Migration):
        done.append(Plural("{count} migrated", "{count} migrated", result.migrated))
    if result.completed or not done:
        done.append(Plural("{count} completed", "{count} completed", result.completed))
    return Message("{done} of {counts}", done=Listing(done), counts=counts(result))


def is_gap(finding: Finding) -> bool:
    return finding.code == Code.MISSING.slug and finding.notice is not None


def gaps(result: Result, given: Collection[str]) -> Iterator[Wording]:
    """A line for each missing key, with a way to fill it.

    `given` has the keywords that were used, such as `terrain`. It is no help to suggest those.
    """
    unmatched = {f.notice for f in result.findings if f.code == Code.UNMATCHED_ROW.slug}
    for group in by_cause(filter(is_gap, result.findings)):
        key = cause(group[0])[2]
        remedy = _remedy(key, given)
        if isinstance(result, Import) and key not in _CALCULATED_BY:
            if all(finding.notice in unmatched for finding in group):
                remedy = Message("first fix the join that has no match")
            else:
                remedy = Message("add it to the map, or {remedy}", remedy=remedy)
        yield Plural(
            "{count} notice has no {key}: {remedy} (first at {place})",
            "{count} notices have no {key}: {remedy} (first at {place})",
            len({(finding.file, finding.notice) for finding in group}),
            key=key,
            remedy=remedy,
            place=group[0].place,
        )


def decisions(result: Completion) -> Iterator[Wording]:
    """What the job skipped, left as it was, or changed."""
    yield from terrain_missing(result)
    yield from terrain_used(result)
    yield from _unfilled(result)
    if unmet := result.unmet_identifiers:
        yield Plural(
            "The profile lists {count} identifier that no notice has: {identifiers}.",
            "The profile lists {count} identifiers that no notice has: {identifiers}.",
            len(unmet),
            identifiers=Listing(unmet, most=_KEYS_SHOWN),
        )
    if isinstance(result, Migration):
        yield from _left(result)
    for origin in ("converted", "rounded", "dropped"):
        if keys := Counter(row.key for row in result.ledger if row.origin == origin):
            changed = _changed(origin, keys.total(), Listing(keys, most=_KEYS_SHOWN))
            yield ByInterface(
                command=Message(
                    "{changed}; the ledger ({ledger}) lists each.",
                    changed=changed,
                    ledger=Option("ledger"),
                ),
                page=Message("{changed}; the ledger lists each.", changed=changed),
            )
    if count := result.made_secondary:
        made = Plural(
            "This run made {count} notice secondary.",
            "This run made {count} notices secondary.",
            count,
        )
        yield Sentences(made, SECONDARY_MEANS)


def recorded_already(result: Migration) -> Iterator[Wording]:
    if result.migrated and result.valid and not result.from_register:
        yield Message(
            "If the Bureau has already recorded these as T notices, sending them as ADD would "
            "create duplicates. Use {submit} or {amend} to send them as MODIFY.",
            submit=Command("register submit"),
            amend=Command("amend"),
        )


def unfit_names(result: Result) -> Iterator[Wording]:
    codes = Code.TOO_LONG.slug, Code.UNWRITABLE.slug
    if count := sum(
        finding.key == SITE_NAME and finding.code in codes for finding in result.errors
    ):
        yield Plural(
            "{count} site name does not fit: change it, or use {fit_names}",
            "{count} site names do not fit: change them, or use {fit_names}",
            count,
            fit_names=Option("fit_names"),
        )


def _about_changed_notices(
    result: Completion, findings: Sequence[Finding], *, strict: bool
) -> Iterator[Wording]:
    """Other notices' warnings are only counted, unless they stop the output or would be lost."""
    changed = {row.notice for row in result.ledger if row.origin != "left"}
    changed |= {error.notice or 0 for error in result.errors}
    shown = [f for f in findings if strict or f.notice in changed or _is_last_chance(f)]
    yield from finding_lines(shown)
    if count := len(findings) - len(shown):
        yield Plural(
            "{count} warning is about a notice that was not changed. {validate} shows it.",
            "{count} warnings are about notices that were not changed. {validate} shows them.",
            count,
            validate=Command("validate"),
        )


def _is_last_chance(finding: Finding) -> bool:
    """Whether a check of the output may not give it again. A workbook may hold any such finding."""
    if finding.sheet:
        return CODES[finding.code] not in (Code.NEEDS_MIGRATION, Code.READ_AS_SECONDARY)
    return not finding.notice or CODES[finding.code] in _NOT_IN_THE_OUTPUT


def _unfilled(result: Completion) -> Iterator[Wording]:
    if count := sum(row.origin == "left" and row.key == DENSITY for row in result.ledger):
        yield Plural(
            "Left {count} notice without t_pwr_dens, which is optional there. To fill it, run "
            "{complete} with {option}.",
            "Left {count} notices without t_pwr_dens, which is optional there. To fill it, run "
            "{complete} with {option}.",
            count,
            complete=Command("complete"),
            option=Option("fill_optional"),
        )


def _remedy(key: str, given: Collection[str]) -> Wording:
    if option := _CALCULATED_BY.get(key):
        if option.name in given:
            return Message("it could not be calculated, so fix the values that it depends on")
        return Message("use {option}", option=option)
    if "change" in given:
        return Message("use {option}", option=Option("change", Typed(f"{key}=VALUE")))
    if "profile" in given:
        return Message("add a rule to the profile")
    return ByInterface(
        command=Message("use {profile} or {set}", profile=Option("profile"), set=Option("set")),
        page=Message("fill the red cells of the worklist"),
    )


def _left(result: Migration) -> Iterator[Wording]:
    left = [row for row in result.ledger if row.origin == "left" and row.old_value in T_TYPES]
    for row in left[:SHOWN_OF_MANY]:
        yield Message(
            "{notice} stays {type}: {reason}",
            notice=notice_name(row.identifier, row.notice),
            type=row.old_value,
            reason=row.wording,
        )
    if len(left) > SHOWN_OF_MANY:
        yield Plural(
            "{count} more stays as it is; the ledger says why.",
            "{count} more stay as they are; the ledger says why.",
            len(left) - SHOWN_OF_MANY,
        )


def _changed(origin: str, count: int, keys: Wording) -> Wording:
    if origin == "converted":
        return Plural(
            "Converted {count} value of {keys}",
            "Converted {count} values of {keys}",
            count,
            keys=keys,
        )
    if origin == "rounded":
        return Plural(
            "Rounded {count} value of {keys}", "Rounded {count} values of {keys}", count, keys=keys
        )
    return Plural(
        "Dropped {count} value of {keys}", "Dropped {count} values of {keys}", count, keys=keys
    )
