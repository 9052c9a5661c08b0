"""The reasons to think that a submission does not fit what the Bureau has already."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from converter.app.jobs.request import JobRequest
from converter.app.jobs.reviews import has_notices, review
from converter.app.naming import Listed, among, listing_of, names_of
from converter.app.precedents import Holder, Precedents, learn_old_file
from converter.app.storage.files import StoredFile
from converter.app.unregistered import CHANGES
from converter.operations.report import Review
from converter.wording import Command, Listing, Message, Option, Plural, Sentences, Wording

TO_RECONCILE = Message(
    "The register cannot take that file as it is now. Drop the Bureau's records on its screen, and "
    "choose {adopt}. If the register has sent nothing yet, your last {updated} will do.",
    updated=Command("apply"),
    adopt=Option("adopt"),
)


class Caution(NamedTuple):
    title: Wording
    to_enter: str = ""
    """The name of the file that the register lacks, if entering it there is the remedy."""


def misfits(request: JobRequest, submission: Review, precedents: Precedents) -> Iterator[Caution]:
    """The surest first. Of several reasons to doubt the same ADDs, only the first is given."""
    return _Inquiry(request, submission, precedents).cautions()


class _Inquiry:
    def __init__(self, request: JobRequest, submission: Review, precedents: Precedents) -> None:
        self._order, self._submission, self._precedents = request, submission, precedents
        self._unregistered = precedents.unregistered
        self._chosen = request.part("register", str)
        self._old = learn_old_file(request, self._unregistered)
        self._stamps = [
            self._stamp(file)
            for file in (request.file("source"), *request.files("others"))
            if has_notices(request)
        ]

    def cautions(self) -> Iterator[Caution]:
        elsewhere = self._held_elsewhere()
        additions = self._sent_as("ADD")
        for holder in self._precedents.holders:
            additions = [notice for notice in additions if not holder.held([notice])]
        held = list(self._held(additions))
        if elsewhere:
            yield Caution(elsewhere)
        yield from held
        if not (elsewhere or held) and (reason := self._second_add(additions)):
            yield Caution(reason)
        yield from self._gone()
        yield from self._modified()
        if not self._chosen:
            yield from map(Caution, self._outdated())
            yield from map(Caution, () if elsewhere else self._past())

    def _held_elsewhere(self) -> Wording | None:
        # A register's own workbook leaves no doubt about whose stations it changes.
        is_at_home = self._chosen and self._stamps and self._stamps[0]["register"]
        notices = self._sent_as("ADD") if is_at_home else self._submission["notices"]
        for holder in self._precedents.holders:
            if holder.register_file.key != self._chosen and (held := holder.held(notices)):
                return Plural(
                    "The register “{register}” has {count} of these assignments already: {names}. "
                    "Sent past it, an ADD is a second ADD, and the register falls behind.",
                    "The register “{register}” has {count} of these assignments already: {names}. "
                    "Sent past it, each ADD is a second ADD, and the register falls behind.",
                    len(held),
                    register=holder.register_file.name,
                    names=listing_of(held),
                )
        return None

    def _held(self, additions: list[Listed]) -> Iterator[Caution]:
        for fingerprint, held in self._unregistered.held(additions).items():
            if self._is_this_step(fingerprint):
                continue
            file = self._unregistered.files[fingerprint]
            if file.is_recorded:
                doubt = Plural(
                    "According to {file}, the Bureau has {count} of these assignments: {names}. "
                    "This is a second ADD.",
                    "According to {file}, the Bureau has {count} of these assignments: {names}. "
                    "Each is a second ADD.",
                    len(held),
                    file=file.name,
                    names=listing_of(held),
                )
            else:
                doubt = Plural(
                    "You have saved {count} of these assignments before, in {file} of {day}: "
                    "{names}. If that was sent, this is a second ADD.",
                    "You have saved {count} of these assignments before, in {file} of {day}: "
                    "{names}. If that was sent, each is a second ADD.",
                    len(held),
                    file=file.name,
                    day=file.day,
                    names=listing_of(held),
                )
            yield self._with_remedy(doubt, fingerprint)

    def _gone(self) -> Iterator[Caution]:
        aimed = self._sent_as("MODIFY", "SUPPRESS")
        for fingerprint, gone in self._unregistered.gone(aimed).items():
            if self._is_this_step(fingerprint):
                continue
            file = self._unregistered.files[fingerprint]
            doubt = Plural(
                "You have suppressed or renamed {count} of these assignments, in {file} of {day}: "
                "{names}. If that was sent, this notice has no target.",
                "You have suppressed or renamed {count} of these assignments, in {file} of {day}: "
                "{names}. If that was sent, these notices have no target.",
                len(gone),
                file=file.name,
                day=file.day,
                names=listing_of(gone),
            )
            yield self._with_remedy(doubt, fingerprint) if self._chosen else Caution(doubt)

    def _modified(self) -> Iterator[Caution]:
        """A register that was started from an older file lacks the changes saved since."""
        holder = self._precedents.holder(self._chosen)
        modified = list(self._unregistered.modified(self._sent_as("MODIFY")))
        if not (holder and modified):
            return
        known = holder.digests({notice["target"] for notice, _, _ in modified})
        lacking: dict[str, list[Listed]] = {}
        for notice, fingerprint, digest in modified:
            if digest not in known:
                lacking.setdefault(fingerprint, []).append(notice)
        for fingerprint, notices in lacking.items():
            file = self._unregistered.files[fingerprint]
            doubt = Plural(
                "You have changed {count} of these assignments in {file} of {day}, which the "
                "register lacks: {names}. If that was sent, this MODIFY may undo it.",
                "You have changed {count} of these assignments in {file} of {day}, which the "
                "register lacks: {names}. If that was sent, each MODIFY may undo it.",
                len(notices),
                file=file.name,
                day=file.day,
                names=listing_of(notices),
            )
            yield self._with_remedy(doubt, fingerprint)

    def _with_remedy(self, doubt: Wording, fingerprint: str) -> Caution:
        file = self._unregistered.files[fingerprint]
        if holder := self._precedents.holder(self._chosen):
            return self._to_catch_up(doubt, fingerprint, holder)
        if self._precedents.holders:
            remedy = Message("Choose a register, and then enter that file in it.")
        elif file.kind == CHANGES or self._unregistered.changes_from(fingerprint):
            remedy = Message(
                "Start a register from all that the Bureau has, such as your last {updated}, and "
                "send through it.",
                updated=Command("apply"),
            )
        else:
            remedy = Message("Start a register from that file, and send through it.")
        return Caution(Sentences(doubt, remedy))

    def _to_catch_up(self, doubt: Wording, fingerprint: str, holder: Holder) -> Caution:
        """Changes are entered in their order, each on the state that it was made from."""
        files = self._unregistered.files
        if files[fingerprint].kind == CHANGES:
            fitting = self._unregistered.changes_from(holder.fingerprint(self._order))
            if not fitting:
                return Caution(Sentences(doubt, TO_RECONCILE))
            if fingerprint not in fitting:
                first = files[fitting[-1]].name
                remedy = Message("If the Bureau has {file}, enter that one first.", file=first)
                return Caution(Sentences(doubt, remedy), first)
        remedy = Message("If the Bureau has that file, enter it in the register.")
        return Caution(Sentences(doubt, remedy), files[fingerprint].name)

    def _outdated(self) -> Iterator[Wording]:
        saved = self._unregistered.changes_from(self._old) if self._old else []
        if others := [one for one in saved if not self._is_this_step(one)]:
            file = self._unregistered.files[others[-1]]
            yield Message(
                "You have saved changes from {old} before, in {file} of {day}. If that was sent, "
                "the old file is out of date: compare with its {updated} instead.",
                old=self._order.file("old").name,
                file=file.name,
                day=file.day,
                updated=Command("apply"),
            )

    def _past(self) -> Iterator[Wording]:
        if holders := self._precedents.holders:
            yield Plural(
                "This goes past the register of {administration} ({registers}), which will not "
                "know of it.",
                "This goes past the registers of {administration} ({registers}), which will not "
                "know of it.",
                len(holders),
                administration=self._submission["administration"],
                registers=Listing([holder.register_file.name for holder in holders]),
            )
        for register_file in self._precedents.unreadable:
            yield Message(
                "The register “{register}” cannot be read, so the app cannot tell whether it has "
                "these assignments.",
                register=register_file.name,
            )

    def _second_add(self, additions: list[Listed]) -> Wording | None:
        """What the source itself tells."""
        if self._old:
            return None
        if not self._chosen and any(stamp["register"] or stamp["lost"] for stamp in self._stamps):
            return Message(
                "This is the workbook of a register. Sent past that register, each of its stations "
                "would be a second ADD."
            )
        if earlier := self._order.optional_file("earlier"):
            data, result = review(self._order, earlier)
            is_a_copy = any(data["fingerprint"] in stamp["sources"] for stamp in self._stamps)
            names = {name for notice in data["notices"] for name in names_of(notice)}
            if result.valid and is_a_copy and (not self._chosen or among(names, additions)):
                return Message(
                    "This is an edited copy of {file}. If the Bureau has that file, each notice "
                    "would be a second ADD: send only what changed instead.",
                    file=earlier.name,
                )
        return None

    def _is_this_step(self, fingerprint: str) -> bool:
        """One last step may be saved again, in another form or with another date."""
        source = self._unregistered.files[fingerprint].source
        is_same = fingerprint == self._submission["fingerprint"]
        return is_same and source == self._order.file("source").id

    def _sent_as(self, *actions: str) -> list[Listed]:
        return [notice for notice in self._submission["notices"] if notice["action"] in actions]

    def _stamp(self, file: StoredFile) -> dict[str, Any]:
        return dict(review(self._order, file)[0]["stamp"])
