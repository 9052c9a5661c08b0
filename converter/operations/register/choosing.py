"""Chooses the register for a submission, among the several that an office may have."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from converter.errors import Ge06Error
from converter.formats.source import File, FilePath
from converter.model import Stamp
from converter.operations.acceptance import Acceptance
from converter.operations.reading import ReadOptions
from converter.operations.register import Register
from converter.operations.register.background import Background
from converter.operations.register.entering import Entering
from converter.register.database import opened
from converter.register.journal import Journal
from converter.register.results import History
from converter.register.stamps import is_whole
from converter.review.results import Review
from converter.specification.identity import Brief, Name
from converter.wording import Message

Question = Literal["register", "start"]
"""What the user must say first: which register, or what the Bureau has already."""


class Choice(NamedTuple):
    path: Path | None
    """None if a new register is to be started."""
    question: Question | None = None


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


def with_id(register_id: str, paths: Iterable[Path]) -> list[Path]:
    """The readable registers with this id. A copy has the id of its original."""
    found = []
    for path in paths:
        with suppress(Ge06Error), opened(str(path)) as session:
            if Journal(session).id == register_id:
                found.append(path)
    return found


def register_of_workbook(workbook: Review, paths: Iterable[Path], name: str) -> Path:
    """A register's workbook goes only through that register. `name` is what the user calls it."""
    match with_id(workbook.stamp.register, paths):
        case [path]:
            return path
    message = Message(
        "{file} is the workbook of a register. Open that register, and drop the workbook on its "
        "screen.",
        file=name,
    )
    raise Ge06Error(message)


def choose_register(
    candidates: Sequence[Candidate],
    briefs: Sequence[Brief],
    *,
    given_out_by: Path | None,
    knows_start: bool,
) -> Choice:
    """The register for a plain file with these assignments.

    A draft goes back to the register that gave it out. Any other file goes to the one that has
    most of its assignments. If none has any, each but the backups could be meant. `knows_start`
    says that the user has told what the Bureau has already, which a new register starts from.
    """
    counts = {one.path: one.count_held(briefs) for one in candidates}
    if given_out_by in counts:
        return Choice(given_out_by)
    ranked = sorted(candidates, key=lambda one: (counts[one.path], one.revision))
    if any(counts.values()) or len({one.id for one in ranked}) == 1:
        return Choice(ranked[-1].path)
    return Choice(None, "register" if candidates else None if knows_start else "start")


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

    def is_whole(self, stated: bool | None, stamp: Stamp, old: Iterable[Brief] | None) -> bool:
        """Whether what a file leaves out is suppressed.

        Unless the user has `stated` it, a comparison is whole if its `old` file has all that the
        register has.
        """
        if stated is not None or old is None or stamp.is_of_a_register:
            return is_whole(stated, stamp)
        names = {name for brief in old for name in brief.key.names}
        with self._journal() as journal:
            filed = (one.filed for one in journal.store.present().values())
            return all(not names.isdisjoint(version.key.names) for version in filed if version)

    def enter_missing(self, recorded: File, encoding: str | None) -> History:
        """Enter as recorded the assignments of a file that the register has never had."""
        with self._journal(writing=True) as journal:
            entering = Entering(journal, ReadOptions(encoding=encoding), only_new=True)
            acceptance = Acceptance(["undated-file", "encoding"], yes=False)
            return entering.run([recorded], acceptance, recorded=True, dry_run=False)
