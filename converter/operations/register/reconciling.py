"""Reconciles a register with the Bureau's records."""

from pathlib import PurePath

from converter.comparison.headers import flag_other_administration
from converter.formats.source import File
from converter.model import Record
from converter.operations.joining import notices_of
from converter.operations.reading import ReadOptions
from converter.operations.register.recorded import open_recorded
from converter.register.journal import Journal
from converter.register.overview import filings_of
from converter.register.reconciler import Reconciler
from converter.register.results import Reconciliation
from converter.validation.structure import without_emptiness


def reconcile(
    journal: Journal, bureau: File, options: ReadOptions, *, adopt: bool, dry_run: bool
) -> Reconciliation:
    # All bands are read, lest what the register has outside those of GE06 seem to be gone.
    with open_recorded(bureau, options, journal.administration, all_bands=True) as recorded:
        tally = options.tally(recorded.name)
        records = without_emptiness(recorded.records)
        head = next(records)
        flag_other_administration(journal.head(journal.revision), head)
        tally.take(head)
        reconciler = Reconciler(journal.store, head, is_database=recorded.is_database, adopt=adopt)
        reconciler.compare(notices_of(tally.collect(records), list[Record]()))
    if not tally.valid:
        return Reconciliation(**vars(tally.result()))
    differences = tuple(entry.filing(with_values=True) for entry in reconciler.differences)
    if reconciler.revision.entries and not dry_run:
        journal.enter("reconcile", reconciler.revision, file=PurePath(recorded.name).name)
        journal.commit()
        tally.written = True
    return Reconciliation(
        **vars(tally.result()),
        recorded=filings_of(reconciler.recorded),
        differences=differences,
        forgotten=filings_of(reconciler.forgotten),
        pending=sum(len(station.pending) for station in reconciler.stations.values()),
    )
