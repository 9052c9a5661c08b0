"""What a caller knows about a file besides its notices, and the findings that follow from that."""

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeVar

from converter.changes.actions import PlannedNotice
from converter.changes.results import Amendment
from converter.completion.results import Completion
from converter.findings import Finding, Result, findings_of
from converter.formats.fingerprint import digest_of
from converter.importing.results import Import
from converter.model import Fault, Record
from converter.review.results import Review
from converter.specification.identity import AssignmentKey, Brief
from converter.wording import Listing, Message, Plural, Typed
from converter.wording.catalogue import Code

__all__ = ["AssignmentKey", "Background", "Brief", "missing_notices"]

R = TypeVar("R", bound=Result)

_NAMED = 5


@dataclass(frozen=True)
class Background:
    made_by: Result | None = None
    """The result of the job that wrote the file, such as an import."""
    missing: dict[str, Sequence[Brief]] = field(default_factory=dict)
    """The notices that the file no longer has, by the name of the earlier file that had them."""
    recorded: dict[str, Review] = field(default_factory=dict)
    """The files that the user says the Bureau has recorded, by name."""
    other_registers: Sequence[Path] | None = None
    home: Path | None = None
    """The app's home folder, if the register is not in it."""

    def added_to(self, result: R, file: str) -> R:
        """The result of a job that wrote a plain file, with the findings of the background."""
        is_whole = not isinstance(result, Amendment)
        sent = (*result.additions, *result.modifications) if isinstance(result, Amendment) else ()
        earlier = self._earlier(None if is_whole else {one.identifier or "" for one in sent})
        lost = Record("", file=file, faults=list(self._lost(())))
        return replace(result, findings=(*_merged(earlier, result.findings), *findings_of(lost)))

    def merged_with(
        self, findings: Sequence[Finding], notices: Sequence[PlannedNotice], file: str
    ) -> list[Finding]:
        """A plan's findings, with those of the background."""
        earlier = self._earlier({notice.new.identifier for notice in notices if notice.new})
        lost = findings_of(Record("", file=file, faults=list(self._lost(notices))))
        return [
            *_merged(earlier, findings),
            *lost,
            *self._recorded(notices),
            *self._replaced(notices),
        ]

    def _earlier(self, sent: Container[str] | None) -> Iterator[Finding]:
        """A faulty row of a table counts even if it gave no notice to send."""
        is_table = isinstance(self.made_by, Import)
        for finding in self.made_by.findings if self.made_by else ():
            concerns = sent is None or not finding.identifier or finding.identifier in sent
            if concerns or (is_table and finding.severity == "error"):
                yield finding

    def _lost(self, notices: Iterable[PlannedNotice]) -> Iterator[Fault]:
        """A notice that is missing because it is sent as a removal needs no second warning."""
        named = {Brief.of(one.latest).key.identifier for one in notices if one.new is None}
        seen: set[object] = set()
        for file, briefs in self.missing.items():
            lost = [b for b in briefs if b.key.identifier not in named and _label(b) not in seen]
            seen.update(map(_label, lost))
            if lost:
                message = Plural(
                    "{count} notice of {file} is not in this file: {names}",
                    "{count} notices of {file} are not in this file: {names}",
                    len(lost),
                    file=file,
                    names=Listing((Typed(str(brief), 200) for brief in lost), most=_NAMED),
                )
                yield Fault(Code.LOST_NOTICE, message)

    def _recorded(self, notices: Sequence[PlannedNotice]) -> Iterator[Finding]:
        """The notices that rest on the register, where the user's recorded file disagrees."""
        for file, review in self.recorded.items():
            names = {name for brief in review.briefs for name in brief.key.names}
            for planned in notices:
                notice, old = planned.subject.without_faults(), planned.old
                if names.isdisjoint(AssignmentKey.of(old or notice).names):
                    continue
                if planned.action == "ADD":
                    message = Message(
                        "according to {file}, the Bureau already has this assignment, so this ADD "
                        "would create a duplicate; first enter that file in the register",
                        file=file,
                    )
                    notice.flag(Code.SECOND_ADD, message, notice, "t_adm_ref_id")
                elif old and planned.new and digest_of(old) not in review.digests:
                    message = Message(
                        "{file} has other values for this assignment than the register; this "
                        "MODIFY sends every difference from the register, so check each of them",
                        file=file,
                    )
                    notice.flag(Code.DISCREPANCY, message, notice, "t_adm_ref_id")
                yield from findings_of(notice)

    def _replaced(self, notices: Iterable[PlannedNotice]) -> Iterator[Finding]:
        """A profile fills a gap in the file, where the Bureau may well have a value."""
        ledger = self.made_by.ledger if isinstance(self.made_by, Completion) else ()
        filled = {(row.identifier, row.key) for row in ledger if row.origin == "profile"}
        for planned in notices if filled else ():
            notice = planned.subject.without_faults()
            for change in planned.changes:
                key = change.key.rpartition("/")[2]
                if change.old and (notice.identifier, key) in filled:
                    message = Message(
                        "your answer for {key} replaces {old}, which the Bureau has",
                        key=key,
                        old=Typed(change.old),
                    )
                    notice.flag(Code.REPLACED_VALUE, message, notice, key)
            yield from findings_of(notice)


def _merged(earlier: Iterable[Finding], later: Iterable[Finding]) -> list[Finding]:
    """Each finding once. The earlier job's come first, since they name the user's own file."""
    first = list(earlier)
    known = {(f.code, f.key, f.identifier or f.notice) for f in first}
    return [*first, *(f for f in later if (f.code, f.key, f.identifier or f.notice) not in known)]


def missing_notices(before: Sequence[Brief], now: Sequence[Brief]) -> list[Brief]:
    """The notices of an earlier file that its edited or corrected copy does not have."""
    kept = set(map(_label, now))
    gone = [brief for brief in before if _label(brief) not in kept]
    # Without an identifier, a notice that was corrected cannot be told from one that is gone.
    return gone if len(now) < len(before) else [brief for brief in gone if brief.key.identifier]


def _label(brief: Brief) -> object:
    """What a notice keeps while its faults, which may be in its key, are being fixed."""
    return brief.key.identifier or (brief.site, brief.frequency)
