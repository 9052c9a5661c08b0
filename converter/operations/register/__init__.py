"""The jobs on a register. Those that read notices are imported when they are first used."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from converter.completion.results import DensityMethod, TileProgress
from converter.errors import Ge06Error
from converter.findings import Result
from converter.formats import FormatName
from converter.formats.options import Spelling
from converter.formats.source import File, FilePath, Progress, name_of
from converter.model import Category
from converter.operations.acceptance import Acceptance
from converter.register import outcomes, overview, undo
from converter.register.database import opened
from converter.register.details import Details
from converter.register.journal import Journal, Revision, current_user
from converter.register.results import Event, EventKind, History, Reconciliation, Status, Submission
from converter.wording import Message

if TYPE_CHECKING:
    from converter.operations.register.background import Background

__all__ = ["Register", "current_user"]


class Register:
    """An office's record of its filings, in one file.

    It holds nothing open between calls. As a path, it is a source for every job that reads notices.
    """

    _background: "Background | None" = None

    def __init__(self, path: FilePath) -> None:
        if not isinstance(path, str | os.PathLike) or os.fspath(path) == "-":
            raise Ge06Error(Message("A register is a file on disk; give its path."))
        self._name = os.fspath(path)

    def __fspath__(self) -> str:
        return self._name

    def __repr__(self) -> str:
        return f"Register({self._name!r})"

    def create(
        self,
        recorded: File | Sequence[File] = (),
        *,
        adm: str | None = None,
        category: Category | None = None,
        encoding: str | None = None,
        progress: Progress | None = None,
        ignore: Iterable[str] = (),
    ) -> Result:
        """Write the register: from files of ADD notices or a BR IFIC database, or empty."""
        from converter.operations.reading import ReadOptions
        from converter.operations.register.creating import create

        options = ReadOptions(False, category, encoding, progress, ignore)
        return create(self._name, recorded, adm, options)

    def submit(
        self,
        edited: File,
        target: File,
        *,
        whole: bool | None = None,
        sent: date | str | None = None,
        report: File | None = None,
        dry_run: bool = False,
        accept: Iterable[str] = (),
        yes: bool = False,
        note: str = "",
        merge: bool = False,
        recalculate: bool = False,
        terrain: FilePath | None = None,
        download: bool | TileProgress = False,
        missing_is_sea: bool = False,
        pwr_dens: DensityMethod | None = None,
        ledger: File | None = None,
        revision: int | None = None,
        target_format: FormatName | None = None,
        force: bool = False,
        spelling: Spelling = "bureau",
        category: Category | None = None,
        encoding: str | None = None,
        progress: Progress | None = None,
        ignore: Iterable[str] = (),
    ) -> Submission:
        """Write the notices that send the edits in a file, and enter them as pending.

        An assignment that is not in a `whole` file is suppressed; by default, only the register's
        own workbook is whole.
        A suppression, a withdrawal or a warning needs its code in `accept`, or `yes`.
        With `merge`, the edits of a row that has also changed in the register are applied key by
        key. `recalculate` works as in `edit`. `note` is kept in the log, and is not sent.
        With `revision`, the call is refused if the register has changed since the dry run that
        gave it.
        """
        from converter.operations.gaps import FillOptions
        from converter.operations.reading import ReadOptions
        from converter.operations.recalculating import open_recalculator
        from converter.operations.register.submitting import Submitter
        from converter.operations.writing import destination

        filling = FillOptions(terrain, download, missing_is_sea, pwr_dens)
        inputs = [self._name, edited, terrain]
        to = destination(
            target,
            target_format,
            inputs,
            force=force,
            spelling=spelling,
            ledger=ledger,
            ends_a_list=True,
        )
        options = ReadOptions(False, category, encoding, progress, ignore)
        acceptance, details = Acceptance(accept, yes=yes), Details.typed(note=note)
        with (
            open_recalculator(filling, wanted=recalculate) as recalculator,
            self._journal(writing=not dry_run, revision=revision) as journal,
        ):
            submitter = Submitter(
                journal, to, report, options, acceptance, self._background, details, recalculator
            )
            return submitter.submit(edited, sent, whole=whole, merge=merge, dry_run=dry_run)

    def enter(
        self,
        sent: File | Sequence[File],
        *,
        recorded: bool = False,
        note: str = "",
        dry_run: bool = False,
        accept: Iterable[str] = (),
        yes: bool = False,
        encoding: str | None = None,
        progress: Progress | None = None,
        ignore: Iterable[str] = (),
    ) -> History:
        """Enter files, or folders of them, that were sent without the register: all or none.

        Each becomes a submission with its own date, and is pending unless it is `recorded`.
        A warning needs its code in `accept`, or `yes`.
        """
        from converter.operations.reading import ReadOptions, several
        from converter.operations.register.entering import Entering

        options = ReadOptions(encoding=encoding, progress=progress, ignore=ignore)
        files, acceptance = several("sent", sent), Acceptance(accept, yes=yes)
        details = Details.typed(note=note)
        with self._journal(writing=True, dry_run=dry_run) as journal:
            entering = Entering(journal, options, details)
            return entering.run(files, acceptance, recorded=recorded, dry_run=dry_run)

    def recorded(
        self,
        number: int,
        identifiers: str | Iterable[str] = (),
        *,
        on: date | str | None = None,
        reference: str = "",
        correct: bool = False,
    ) -> Event:
        """Enter notices of a submission as recorded. With none named, all that are pending.

        With `correct`, that replaces an outcome which was entered for a named notice by mistake.
        `on` and `reference` are the date and the reference of the Bureau's answer.
        """
        details = Details.typed(on=on, reference=reference)
        with self._journal(writing=True) as journal:
            revision = outcomes.recorded(journal, number, _names(identifiers), correct=correct)
            return _entered(journal, "recorded", revision, number, details)

    def returned(
        self,
        number: int,
        identifiers: str | Iterable[str],
        *,
        why: str = "",
        on: date | str | None = None,
        reference: str = "",
        correct: bool = False,
    ) -> Event:
        """Enter notices of a submission as returned, with the later ones that depend on them."""
        details = Details.typed(on=on, reference=reference)
        with self._journal(writing=True) as journal:
            revision = outcomes.returned(journal, number, _names(identifiers), why, correct=correct)
            return _entered(journal, "returned", revision, number, details)

    def reconcile(
        self,
        bureau: File,
        *,
        adopt: bool = False,
        dry_run: bool = False,
        accept: Iterable[str] = (),
        yes: bool = False,
        encoding: str | None = None,
        progress: Progress | None = None,
        ignore: Iterable[str] = (),
    ) -> Reconciliation:
        """Enter what the Bureau's records show as recorded, and list every other difference.

        With `adopt`, the register takes the Bureau's side of each that has no pending notice.
        A file that seems to be the office's own, out of date or only a part gives warnings,
        which need their code in `accept`, or `yes`.
        """
        from converter.operations.reading import ReadOptions
        from converter.operations.register.reconciling import reconcile

        options = ReadOptions(encoding=encoding, progress=progress, ignore=ignore)
        acceptance = Acceptance(accept, yes=yes)
        with self._journal(writing=not dry_run) as journal:
            return reconcile(journal, bureau, options, acceptance, adopt=adopt, dry_run=dry_run)

    def undo(
        self, number: int | None = None, *, yes: bool = False, revision: int | None = None
    ) -> Event:
        """Take back a submission, or else the latest active event, and return that event.

        Another user's needs `yes`. All that one call of `enter` did is taken back together.
        """
        with self._journal(writing=True, revision=revision) as journal:
            if number is None:
                event = journal.latest_active()
            else:
                event = outcomes.active_submission_event(journal, number)
            event = undo.take_back(journal, event, yes=yes)
            journal.commit()
        return replace(event, undone=True)

    def status(self) -> Status:
        with self._journal() as journal:
            return overview.status_of(journal)

    def log(
        self, identifier: str | None = None, *, where: str | Iterable[str] = ()
    ) -> tuple[Event, ...]:
        """All events, or those of one station, oldest first. `2#3` is notice 3 of submission 2.

        With `where`, only the notices whose assignment met those conditions before or after them.
        """
        with self._journal() as journal:
            named = overview.stations_named(journal, identifier) if identifier else None
            if where:
                from converter.register.searching import search
                from converter.selection.conditions import parse_conditions

                return tuple(search(journal, parse_conditions(where), named))
            return tuple(overview.log_of(journal, named) if named else journal.events())

    def file(self, number: int) -> bytes:
        """The exact bytes of a submission."""
        with self._journal() as journal:
            outcomes.submission_event(journal, number)
            return journal.file(number)[1]

    def export(self, folder: FilePath, *, progress: Progress | None = None) -> tuple[Path, ...]:
        """Write every submission, the recorded notices and the log into a new or empty folder."""
        from converter.operations.register.exporting import export

        with self._journal() as journal:
            return export(journal, Path(folder), progress)

    def backup(self, target: FilePath) -> None:
        """Write a copy as a new file. This is safe while other commands use the register."""
        with self._journal() as journal:
            journal.copy_to(name_of(target))

    def _before_change(self) -> None:
        """Called before each transaction that may change the register."""

    @contextmanager
    def _journal(
        self, *, writing: bool = False, dry_run: bool = False, revision: int | None = None
    ) -> Iterator[Journal]:
        if writing and not dry_run:
            self._before_change()
        with opened(self._name, writing=writing) as session:
            journal = Journal(session)
            if revision not in (None, journal.revision):
                raise Ge06Error(
                    Message(
                        "{file} has changed since you looked at it, so nothing was done; look "
                        "again.",
                        file=self._name,
                    )
                )
            yield journal


def _names(identifiers: str | Iterable[str]) -> list[str]:
    return [identifiers] if isinstance(identifiers, str) else list(map(str, identifiers))


def _entered(
    journal: Journal, kind: EventKind, revision: Revision, submission: int, details: Details
) -> Event:
    details.check_date(journal.sending(submission).sent)
    event = journal.event(journal.enter(kind, revision, submission=submission, details=details))
    filings = overview.filings_of(revision.entries, journal)
    journal.commit()
    return replace(event, filings=filings)
