"""What the command and the app say about a result, apart from its findings."""

from collections import Counter
from collections.abc import Collection, Iterator

from converter.comparison.results import Amendment
from converter.completion.results import Completion
from converter.findings import Finding, Result, by_cause, cause
from converter.importing.results import Import
from converter.migration.results import Migration
from converter.wording.catalogue import Code
from converter.wording.phrases import counted, listing

SHOWN_OF_MANY = 5
_DENSITY, _TERRAIN = "--pwr-dens flat", "--terrain FOLDER"
_FILLED_BY = {
    "t_pwr_dens": _DENSITY,
    **dict.fromkeys(("ANT_HGT", "t_eff_hgt", "t_eff_hgtmax", "t_site_alt"), _TERRAIN),
}


def counts(result: Result) -> str:
    return f"{counted(result.notices, 'notice')}, {severities(result)}"


def severities(result: Result) -> str:
    errors, warnings = len(result.errors), len(result.warnings)
    advice = len(result.findings) - errors - warnings
    pieces = f", {counted(advice, 'piece')} of advice" if advice else ""
    return f"{counted(errors, 'error')}, {counted(warnings, 'warning')}{pieces}"


def progress_made(result: Completion) -> str:
    if isinstance(result, Import):
        return counts(result)
    done = [f"{result.migrated:,} migrated"] if isinstance(result, Migration) else []
    if result.completed or not done:
        done.append(f"{result.completed:,} completed")
    return f"{listing(done)} of {counts(result)}"


def is_gap(finding: Finding) -> bool:
    return finding.code == Code.MISSING.slug and finding.notice is not None


def gaps(result: Result, given: Collection[str]) -> Iterator[str]:
    """`given` has the options that were used, which it would be no help to suggest."""
    for group in by_cause(filter(is_gap, result.findings)):
        key, count = cause(group[0])[2], len({finding.notice for finding in group})
        options = _FILLED_BY.get(key, "--profile or --set").split(" or ")
        untried = [option for option in options if option.split()[0] not in given]
        if key in _FILLED_BY and not untried:
            remedy = "it could not be calculated, so mend what it depends on"
        elif "--profile" in given and "--profile" in options:
            remedy = "add a rule to the profile"
        else:
            remedy = f"use {listing(untried, 'or')}"
        if isinstance(result, Import) and key not in _FILLED_BY:
            remedy = f"add it to the map, or {remedy}"
        verb = "lacks" if count == 1 else "lack"
        yield f"{counted(count, 'notice')} {verb} {key}: {remedy} (first at {group[0].place})"


def decisions(result: Completion) -> Iterator[str]:
    if skipped := result.skipped_terrain:
        yield f"Skipped in the terrain: {listing(skipped, most=SHOWN_OF_MANY)}."
    if isinstance(result, Migration):
        left = [r for r in result.ledger if r.origin == "left" and r.old_value.startswith("T1")]
        for row in left[:SHOWN_OF_MANY]:
            yield f"{row.identifier or f'notice {row.notice}'} stays {row.old_value}: {row.reason}"
        if len(left) > SHOWN_OF_MANY:
            yield f"{len(left) - SHOWN_OF_MANY:,} more stay as they are; the ledger says why."
    for origin in ("converted", "rounded", "dropped"):
        if keys := Counter(row.key for row in result.ledger if row.origin == origin):
            values = f"{counted(keys.total(), 'value')} of {listing(keys, most=8)}"
            yield f"{origin.title()} {values}; the ledger (--ledger) lists each."


def recorded_already(result: Migration) -> Iterator[str]:
    if result.migrated and result.valid:
        yield (
            "If the Bureau has recorded these as T notices, do not send them as a second ADD: "
            'ge06 amend makes MODIFY notices of them. See "Keeping a register" in the manual.'
        )


def actions(result: Amendment) -> str:
    return f"{result.added:,} ADD, {result.modified:,} MODIFY, {result.suppressed:,} SUPPRESS"


def amendment(result: Amendment) -> Iterator[str]:
    """What the sender of a submission must know."""
    if not result.valid:
        return
    if not result.written:
        yield "No differences between the notices, so nothing was written."
        return
    if result.repeated_date:
        yield (
            f"It is dated {result.repeated_date}, as the register is; give --sent DATE or "
            "--sent today."
        )
    if result.suppressed:
        count = counted(result.suppressed, "assignment")
        yield f"It suppresses {count}, which the Bureau will delete:"


def application(result: Amendment) -> str:
    withdrawn = f", {result.withdrawn:,} withdrawn" if result.withdrawn else ""
    return (
        f"{result.added:,} added, {result.modified:,} replaced, {result.suppressed:,} removed"
        f"{withdrawn}; it now has {counted(result.notices, 'notice')}"
    )
