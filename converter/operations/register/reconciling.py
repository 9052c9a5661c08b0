"""Reconciles a register with the Bureau's records."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from pathlib import PurePath

from converter.changes.checks import are_many_suppressions
from converter.changes.headers import flag_other_administration
from converter.errors import Ge06Error
from converter.findings import finding_of
from converter.formats.source import File
from converter.model import Fault, Record, notices_of
from converter.operations.acceptance import Acceptance
from converter.operations.reading import ReadOptions
from converter.operations.register.recorded import Recorded, open_recorded
from converter.register.discrepancies import apart_from, discrepancy
from converter.register.journal import Journal
from converter.register.overview import filings_of
from converter.register.reconcile import Reconciler, goes_back
from converter.register.results import KINDS_OF_DIFFERENCE, Discrepancy, Reconciliation
from converter.validation.structure import without_emptiness
from converter.wording import Count, Listing, Message, Plural, Typed, Wording
from converter.wording.catalogue import Code

_NAMED = 5


def reconcile(
    journal: Journal,
    bureau: File,
    options: ReadOptions,
    acceptance: Acceptance,
    *,
    adopt: bool,
    dry_run: bool,
) -> Reconciliation:
    # All bands are read, or what the register has outside those of GE06 would seem to be gone.
    with open_recorded(bureau, options, journal.administration, all_bands=True) as recorded:
        _refuse_own_file(recorded, journal)
        tally = options.tally(recorded.name)
        records = without_emptiness(recorded.records)
        head = next(records)
        flag_other_administration(journal.head(journal.revision), head)
        tally.take(head)
        is_database = recorded.checksum is None
        reconciler = Reconciler(journal.store, head, is_database=is_database, adopt=adopt)
        reconciler.compare(notices_of(tally.collect(records), list[Record]()))
        in_process = list(recorded.in_process())
    if not tally.valid:
        return Reconciliation(**vars(tally.result()))
    differences = tuple(entry.filing(with_values=True) for entry in reconciler.differences)
    faults = (Fault(Code.DOUBTFUL_RECORDS, one) for one in _warnings(reconciler, head, journal))
    warnings = [finding_of(fault, head, recorded.name) for fault in faults]
    tally.extend(warnings)
    revision, current = reconciler.revision, journal.discrepancies.current()
    revision.discrepancies = _discrepancies(reconciler, recorded, in_process, journal, current)
    missing = acceptance.missing(warnings)
    unconfirmed = bool(revision.entries) and bool(missing)
    has_news = revision.entries or set(revision.discrepancies) != set(current)
    if has_news and not missing and not dry_run:
        file, accepted = PurePath(recorded.name).name, list(map(str, warnings))
        journal.enter("reconcile", revision, file=file, accepted=accepted)
        journal.commit()
        tally.written = True
    return Reconciliation(
        **vars(replace(tally.result(), valid=not unconfirmed)),
        unconfirmed=unconfirmed,
        unaccepted=missing,
        recorded=filings_of(reconciler.recorded),
        differences=differences,
        forgotten=filings_of(reconciler.forgotten),
        pending=sum(len(station.pending) for station in reconciler.stations.values()),
    )


def _discrepancies(
    reconciler: Reconciler,
    recorded: Recorded,
    in_process: Sequence[Discrepancy],
    journal: Journal,
    current: Sequence[Discrepancy],
) -> list[Discrepancy]:
    """The differences that are not adopted, and the pending notices that are not the register's."""
    left = [
        discrepancy(KINDS_OF_DIFFERENCE[entry.action], recorded.name, entry.subject.brief)
        for entry in reconciler.differences
        if entry.outcome == "pending"
    ]
    if recorded.checksum is None:
        return left + [one for one in in_process if not journal.discrepancies.was_sent(one)]
    # A file of notices shows nothing that is pending, but it may show what came of it.
    pending = (one for one in current if one.kind == "in_process")
    return left + apart_from(pending, (entry.subject.key for entry in reconciler.differences))


def _refuse_own_file(recorded: Recorded, journal: Journal) -> None:
    if recorded.checksum is not None and (number := journal.submission_with(recorded.checksum)):
        raise Ge06Error(
            Message(
                "{file} is your own submission {number}, or the file that it was made from, so it "
                "cannot show what the Bureau did. Give the Bureau's records, or enter its answer "
                "by hand.",
                file=recorded.name,
                number=number,
            )
        )


def _warnings(reconciler: Reconciler, head: Record, journal: Journal) -> Iterator[Wording]:
    """The signs that a file is not the Bureau's, is out of date, or is only a part."""
    day = head.value("t_d_sent", date)
    ours = {entry.sent for entry in reconciler.recorded}
    if day and ours and day in {*ours, journal.head(journal.revision).value("t_d_sent", date)}:
        yield Message(
            "t_d_sent is {day}, the day of a submission, so this seems to be made from your own "
            "files; check that it comes from the Bureau",
            day=day,
        )
    if earlier := [e for e in reconciler.differences if goes_back(e, journal.history(e.station))]:
        assignments = (entry.subject.assignment() for entry in earlier)
        yield Plural(
            "this seems to be an old file, since it shows {count} assignment as it was before a "
            "change that is recorded: {names}; check that it is the Bureau's latest file",
            "this seems to be an old file, since it shows {count} assignments as they were before "
            "changes that are recorded: {names}; check that it is the Bureau's latest file",
            len(earlier),
            names=Listing((Typed(one.identifier or str(one)) for one in assignments), most=_NAMED),
        )
    missing = sum(entry.action == "SUPPRESS" for entry in reconciler.differences)
    total = missing + reconciler.found
    if missing > max(reconciler.found, 1) or are_many_suppressions(missing, total):
        yield Plural(
            "this file does not have {missing} of the {count} assignment in the register; check "
            "that it has all that the Bureau has recorded",
            "this file does not have {missing} of the {count} assignments in the register; check "
            "that it has all that the Bureau has recorded",
            total,
            missing=Count(missing),
        )
