"""Decides which differences are sent, and stops those that would harm an assignment."""

from collections import Counter
from collections.abc import Iterator

from converter.comparison.content import content_of
from converter.comparison.headers import flag_other_administration, flag_submission
from converter.comparison.matching import Matches, by_identifier, by_identity
from converter.comparison.snapshot import Snapshot
from converter.comparison.staleness import flag_stale_values
from converter.comparison.steps import Step, suppression
from converter.model import Fault, Notice, Record
from converter.specification.files import read_toml
from converter.specification.forms import form_of
from converter.specification.identity import identity, location
from converter.validation.binding import interpret
from converter.validation.rules import check_notice
from converter.validation.structure import set_count
from converter.wording.catalogue import Code
from converter.wording.phrases import counted

_MANY = read_toml("register")["many_suppressions"]


class Amender:
    def __init__(self, matches: Matches, *, suppress: bool) -> None:
        self._matches = matches
        self._olds: dict[Snapshot, Notice] = {}
        self._names = Counter(
            name_of(old) for old in matches.olds for name_of in (by_identifier, by_identity)
        )
        self._by_identity = {old.identity: old for old in matches.olds if old.identity}
        self.steps: list[Step] = []
        """Suppressions come first."""
        for record in (*matches.old_frame, *matches.new_frame, *(new for _, new in matches.pairs)):
            if record:
                record.faults = []
        moved = self._moved()
        for old, new in matches.pairs:
            if new or (suppress and old not in moved):
                self._consider(old, new)
        self._check_files()

    def doubted(self) -> Iterator[Record]:
        """The records of both files on which a refusal or a warning may stand."""
        yield from (*self._matches.old_frame, *self._olds.values(), *self._matches.new_frame)
        yield from (step.new for step in self.steps if step.new)

    def records(self) -> Iterator[Record]:
        """The submission, to be interpreted and checked."""
        head, tail = self._matches.new_frame
        head.faults, tail.faults = [], []
        set_count(tail, len(self.steps))
        yield from (head, *(step.notice() for step in self.steps), tail)

    def _restored(self, old: Snapshot) -> Notice:
        if old not in self._olds:
            self._olds[old] = old.restored()
        return self._olds[old]

    def _moved(self) -> set[Snapshot]:
        """The entries whose row now names another fragment. They stay as they are."""
        removed = [old for old, new in self._matches.pairs if old and not new]
        by_name = {name: old for old in removed for name in (old.identity, old.identifier) if name}
        moved = set()
        for new in (new for old, new in self._matches.pairs if new and not old and by_name):
            old, fragment = (
                by_name.get(new.identifier) or by_name.get(identity(new) or ""),
                new.text("t_fragment"),
            )
            if old and old.fragment != fragment:
                moved.add(old)
                message = (
                    f"t_fragment went from {old.fragment} to {fragment}, so this is an ADD; "
                    f"the entry in {old.fragment} stays, and keeps its own row in the register"
                )
                new.flag(Code.CHANGED_FRAGMENT, message, new, "t_fragment")
        return moved

    def _consider(self, snapshot: Snapshot | None, new: Notice | None) -> None:
        if snapshot and new and snapshot.content.unordered() == content_of(new).unordered():
            return  # Only the category differs, and no notice states that.
        step = Step(self._restored(snapshot) if snapshot else None, new)
        self.steps.append(step)
        if not all(
            _can_send(notice, is_targeted=bool(snapshot)) for notice in (new, step.old) if notice
        ):
            return
        if snapshot and step.old:
            self._check_target(snapshot, step.old, step.subject)
            if new is None:
                self._check_suppression(snapshot, step.old)
            elif self._check_identifier(snapshot, step.old, new):
                flag_stale_values(step.old, new)

    def _check_target(self, snapshot: Snapshot, old: Notice, subject: Notice) -> None:
        name = by_identifier(snapshot) or by_identity(snapshot)
        if name and (count := self._names[name]) > 1:
            what = "this identifier" if snapshot.identifier else "these identifying items"
            message = (
                f"{count} notices in {snapshot.fragment} have {what}, so the Bureau might change "
                "or delete the wrong one; correct this file first"
            )
            old.flag(Code.AMBIGUOUS_TARGET, message, old, "t_adm_ref_id")
        if subject is not old:
            # The MODIFY stands in the new file, but the values of its target come from this one.
            trial = suppression(old, form_of(subject.form_name))
            interpret(trial)
            check_notice(trial, self._matches.new_frame[0])
            old.faults += [f for f in trial.faults if (f.key or "").startswith("t_trg_")]

    def _check_suppression(self, snapshot: Snapshot, old: Notice) -> None:
        other = self._matches.new_fragments.get(snapshot.identifier, snapshot.fragment)
        if snapshot.identifier and other != snapshot.fragment:
            message = (
                f"this entry in {snapshot.fragment} is suppressed, while that in {other} stays; "
                "if both are to stay, keep a row for each"
            )
            old.flag(Code.CHANGED_FRAGMENT, message, old, "t_fragment")

    def _check_identifier(self, snapshot: Snapshot, old: Notice, new: Notice) -> bool:
        """False if the identifier seems to have slipped onto another assignment's row."""
        items = identity(new) or ""
        other = self._by_identity.get(items) if items != snapshot.identity else None
        if other is None or other.identifier == snapshot.identifier:
            return True
        is_same_site = location(old) == location(new)
        message = (
            f"{snapshot.identifier} now has the site, frequency and emission of "
            f"{other.identifier or f'notice {other.number}'} in {other.file}; "
            + (
                "check that this is meant"
                if is_same_site
                else "put each identifier back on its row"
            )
        )
        new.flag(
            Code.MOVED_IDENTIFIER, message, new, "t_adm_ref_id", "warning" if is_same_site else None
        )
        return is_same_site

    def _check_files(self) -> None:
        (old_head, _), (head, tail) = self._matches.old_frame, self._matches.new_frame
        flag_other_administration(old_head, head)
        olds = self._matches.olds
        if other := next((old for old in olds if old.action not in ("ADD", "")), None):
            flag_submission(self._restored(other))
        count = sum(step.action == "SUPPRESS" for step in self.steps)
        if count > _MANY["count"] and count > _MANY["share"] * len(olds):
            message = (
                f"this suppresses {count:,} of the {counted(len(olds), 'notice')} in "
                f"{old_head.file}; if this file is only a part of it, give --no-suppress"
            )
            tail.faults.append(Fault(Code.MANY_SUPPRESSIONS, message))


def _can_send(notice: Notice, *, is_targeted: bool) -> bool:
    """Flags a difference that no notice of ours can express."""
    action = notice.text("t_action")
    if action.upper() != "ADD":
        reason = f"this notice differs, but is not an ADD; send a {action or 'change'} by hand"
    elif is_targeted and not notice.form_name:
        name = notice.text("t_notice_type")
        reason = f"this {name} differs, but its targets are not known; amend it by hand"
    else:
        return True
    notice.flag(Code.CANNOT_AMEND, reason, notice, "t_action")
    return False
