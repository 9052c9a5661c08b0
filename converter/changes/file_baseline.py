"""The submission that turns one plain file into another."""

from collections.abc import Iterator

from converter.changes.checks import flag_copied_heights, guarded_steps, many_suppressions
from converter.changes.headers import flag_backdating, flag_other_administration, flag_submission
from converter.changes.matching import Matches
from converter.model import Notice, Record
from converter.validation.structure import set_count
from converter.wording import ByInterface, Message, Option

_OPTION = Option("no_suppress")
_IF_A_PART = ByInterface(
    command=Message("if this file is only a part of it, give {option}", option=_OPTION),
    page=Message("if this file is only a part of it, use {option}", option=_OPTION),
)


class Amender:
    def __init__(self, matches: Matches, *, suppress: bool, is_redated: bool) -> None:
        self._matches = matches
        (old_head, _), (head, tail) = matches.old_frame, matches.new_frame
        for record in (*matches.old_frame, head, tail, *(new for _, new in matches.pairs if new)):
            record.faults = []
        self.steps = guarded_steps(matches.pairs, matches.olds, head, suppress=suppress)
        """Suppressions come first."""
        # The checks of the new file have not seen what it lacks.
        flag_copied_heights(self.steps, (old for old, new in matches.pairs if old and not new))
        flag_other_administration(old_head, head)
        if is_redated:
            flag_backdating(old_head, head)
        tail.faults += many_suppressions(self.steps, len(matches.olds), old_head.file, _IF_A_PART)

    def doubted(self) -> Iterator[Record]:
        """The records of both files on which a refusal or a warning may stand."""
        yield from self._matches.old_frame
        yield from (step.old for step in self.steps if step.old)
        if sign := self._sign_of_a_submission():
            yield sign
        yield from self._matches.new_frame
        yield from (step.new for step in self.steps if step.new)

    def records(self) -> Iterator[Record]:
        """The submission, to be interpreted and checked."""
        head, tail = self._matches.new_frame
        head.faults, tail.faults = [], []
        set_count(tail, len(self.steps))
        yield from (head, *(step.notice() for step in self.steps), tail)

    def _sign_of_a_submission(self) -> Notice | None:
        """The first notice of the old file that is no ADD, with a fault that says so."""
        for old in self._matches.olds:
            if old.action not in ("ADD", ""):
                notice = old.restored()
                flag_submission(notice)
                return notice
        return None
