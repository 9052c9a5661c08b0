"""Chooses the register for a submission, among the several that an office may have."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from converter.errors import Ge06Error
from converter.formats.source import File, FilePath
from converter.operations.acceptance import Acceptance
from converter.operations.reading import ReadOptions
from converter.operations.register import Register
from converter.operations.register.background import Background
from converter.operations.register.entering import Entering
from converter.register.database import opened
from converter.register.journal import Journal
from converter.register.results import History
from converter.specification.identity import Brief, Name


class Candidate(NamedTuple):
    """A register of the administration."""

    path: Path
    id: str
    """The register's id. A backup has the same id."""
    revision: int
    names: set[Name]

    def count_held(self, briefs: Iterable[Brief]) -> int:
        return sum(not self.names.isdisjoint(brief.key.names) for brief in briefs)


def registers_of(administration: str, paths: Iterable[Path]) -> list[Candidate]:
    """The readable registers of an administration. `submit` warns about the unreadable ones."""
    candidates = []
    for path in paths:
        with suppress(Ge06Error), opened(str(path)) as session:
            journal = Journal(session)
            if journal.administration == administration:
                names = journal.store.names()
                candidates.append(Candidate(path, journal.id, journal.revision, names))
    return candidates


def best_registers(candidates: Sequence[Candidate], briefs: Sequence[Brief]) -> list[Candidate]:
    """The register that has most of these assignments or, if none has any, all but the backups."""
    counts = {one.path: one.count_held(briefs) for one in candidates}
    ranked = sorted(candidates, key=lambda one: (counts[one.path], one.revision))
    return ranked[-1:] if any(counts.values()) else list({one.id: one for one in ranked}.values())


class InformedRegister(Register):
    """A register whose caller knows more about the file that it submits."""

    def __init__(self, path: FilePath, background: Background) -> None:
        super().__init__(path)
        self._background = background

    def never_had(self, briefs: Iterable[Brief]) -> list[Brief]:
        with self._journal() as journal:
            names = journal.store.names()
            unknown = (brief for brief in briefs if names.isdisjoint(brief.key.names))
            return [brief for brief in unknown if not journal.has_had(brief.key)]

    def is_covered_by(self, briefs: Iterable[Brief]) -> bool:
        """Whether a file with these assignments has all that the register has."""
        names = {name for brief in briefs for name in brief.key.names}
        with self._journal() as journal:
            filed = (one.filed for one in journal.store.present().values())
            return all(not names.isdisjoint(version.key.names) for version in filed if version)

    def enter_missing(self, recorded: File, encoding: str | None) -> History:
        """Enter as recorded the assignments of a file that the register has never had."""
        with self._journal(writing=True) as journal:
            entering = Entering(journal, ReadOptions(encoding=encoding), only_new=True)
            acceptance = Acceptance(["undated-file", "encoding"], yes=False)
            return entering.run([recorded], acceptance, recorded=True, dry_run=False)
