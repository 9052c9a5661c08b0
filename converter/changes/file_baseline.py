"""A plain file as the baseline of a submission."""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from itertools import chain

from converter.changes.actions import PlannedNotice
from converter.changes.checks import with_typed_action_explained
from converter.changes.headers import flag_submission
from converter.changes.matching import match
from converter.changes.plan import Edits
from converter.changes.row_status import flag_wrong_for_status
from converter.changes.snapshot import Snapshot
from converter.findings import Finding, findings_of
from converter.model import Record
from converter.validation import checked
from converter.wording.catalogue import Code


class FileBaseline:
    """The old file is read as the new one is compared with it, so it serves one plan."""

    def __init__(
        self,
        records: Iterator[Record],
        counted: Container[Code],
        *,
        whole: bool,
        was_given: Callable[[Snapshot], bool | None] = lambda _: True,
    ) -> None:
        """Only the old file's faults with a `counted` code are shown: the new may fix the rest."""
        self.head = next(records)
        self._records, self._counted, self._whole = records, counted, whole
        self._was_given = was_given

    def compare(self, head: Record, records: Iterator[Record]) -> Edits:
        findings: list[Finding] = []

        def noted(stream: Iterable[Record], codes: Container[Code]) -> Iterator[Record]:
            for record in stream:
                if record.faults:
                    findings.extend(findings_of(record, codes))
                yield record

        news = map(with_typed_action_explained, checked(chain([head], records)))
        olds = noted(chain([self.head], self._records), self._counted)
        matches = match(olds, noted(news, frozenset(Code)))
        removed = [old for old, new in matches.pairs if old and not new]
        given = {old: self._was_given(old) for old in removed}
        absent = [old for old in removed if given[old] is None or (given[old] and not self._whole)]
        return Edits(
            head=head,
            tail=matches.new_frame[-1],
            findings=findings,
            pairs=[pair for pair in matches.pairs if pair.new or (pair.old and given[pair.old])],
            assignments=matches.olds,
            unchecked=removed,
            total=len(matches.olds),
            whole=self._whole,
            absent=[old.brief for old in absent],
            unsent=list(_signs_of_a_submission(matches.olds)),
        )

    def finish(self, edits: Edits, planned: Sequence[PlannedNotice]) -> Sequence[PlannedNotice]:
        for notice in planned:
            flag_wrong_for_status(notice, self.head.stamp, edits.head.stamp)
        return planned


def _signs_of_a_submission(olds: Iterable[Snapshot]) -> Iterator[Record]:
    """The first notice of the old file that is not an ADD, with a fault that says so."""
    for old in olds:
        if old.action not in ("ADD", ""):
            notice = old.restored()
            flag_submission(notice)
            yield notice
            return
