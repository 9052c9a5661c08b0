"""What the app has learnt that the Bureau holds, or no longer holds, outside any register.

For each assignment it remembers the file that last spoke of it: a submission that was saved, or a
file of what is recorded. It cannot know whether a submission was sent.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from converter.app.jobs.request import JobRequest
from converter.app.naming import Listed, names_of
from converter.errors import Ge06Error
from converter.operations.report import Review

# A file was only said to be recorded, or was the old one of a comparison. The others were saved.
SAID, OLD, ADDITIONS, CHANGES = "said", "old", "additions", "changes"


class Witness(NamedTuple):
    """A file, which is known by its fingerprint."""

    name: str
    kind: str
    day: str = ""
    source: str = ""
    """The id of the upload that it was saved from."""
    old: str = ""
    """The fingerprint of the file that it changes."""

    @property
    def is_recorded(self) -> bool:
        return self.kind in (SAID, OLD)


class _Word(NamedTuple):
    """The last that is known of an assignment."""

    file: str
    is_held: bool
    identity: str
    digest: str = ""
    """Of the values that a MODIFY gave it."""


class Unregistered:
    """That of one administration. A sample neither reads it nor adds to it."""

    def __init__(self, request: JobRequest, administration: str) -> None:
        self._home = request.state.home
        is_kept = administration.isalnum() and not request.is_sample
        self._subject = f"saved-{administration.lower()}" if is_kept else ""
        memory = self._home.recall(self._subject) if is_kept else {}
        self.files = {
            fingerprint: Witness(*row)
            for fingerprint, row in _rows(memory.get("files"), (str,) * len(Witness._fields))
        }
        self._words = {
            name: _Word(*row)
            for name, row in _rows(memory.get("assignments"), (str, bool, str, str))
            if row[0] in self.files
        }
        self._kept = self._state()

    def keep(self) -> None:
        """Write what has been learnt. A home that is read-only holds up no submission."""
        if self._subject and (state := self._state()) != self._kept:
            with suppress(OSError, Ge06Error):
                self._home.remember(self._subject, state)

    def held(self, notices: Iterable[Listed]) -> dict[str, list[Listed]]:
        """Those of the notices whose assignment the Bureau holds, by the file that says so."""
        held, found = self._index(is_held=True), defaultdict(list)
        for notice in notices:
            if key := next((held[name] for name in names_of(notice) if name in held), None):
                found[self._words[key].file].append(notice)
        return found

    def gone(self, notices: Iterable[Listed]) -> dict[str, list[Listed]]:
        """Those whose target was suppressed or renamed, by the file that did it."""
        held, gone = self._index(is_held=True), self._index(is_held=False)
        found = defaultdict(list)
        for notice in notices:
            if (target := notice["target"]) in gone and target not in held:
                found[self._words[gone[target]].file].append(notice)
        return found

    def modified(self, notices: Iterable[Listed]) -> Iterator[tuple[Listed, str, str]]:
        """Those whose target was last modified, each with the file and the digest of its values."""
        held = self._index(is_held=True)
        for notice in notices:
            if (word := self._words.get(held.get(notice["target"], ""))) and word.digest:
                yield notice, word.file, word.digest

    def has_last_word(self, fingerprint: str, notice: Listed) -> bool:
        """Whether no later file has spoken of the assignment of one of a file's notices."""
        word = self._words.get(next(iter(names_of(notice)), ""))
        return word is None or word.file == fingerprint

    def changes_from(self, fingerprint: str) -> list[str]:
        """The submissions that were saved with this as their old file, the latest last."""
        return [other for other, witness in self.files.items() if witness.old == fingerprint]

    def learn_recorded(self, file: Review, kind: str) -> None:
        """It says nothing new of a known assignment: it may be older than what was saved."""
        fingerprint = file["fingerprint"]
        if fingerprint not in self.files or self.files[fingerprint].kind == SAID:
            self.files[fingerprint] = Witness(file["file"], kind)
        for notice in file["notices"]:
            if notice["action"] == "ADD" and (names := names_of(notice)):
                self._words.setdefault(names[0], _Word(fingerprint, True, names[-1]))

    def unsay(self, fingerprint: str) -> None:
        """The user has taken back that a file is recorded, and had saved nothing from it."""
        if fingerprint in self.files and self.files[fingerprint].kind == SAID:
            del self.files[fingerprint]
            self._words = {n: word for n, word in self._words.items() if word.file != fingerprint}

    def learn_saved(self, submission: Review, source: str, old: str) -> None:
        fingerprint, notices = submission["fingerprint"], submission["notices"]
        kind = ADDITIONS if not old and all(n["action"] == "ADD" for n in notices) else CHANGES
        self.files[fingerprint] = Witness(submission["file"], kind, submission["sent"], source, old)
        held = self._index(is_held=True)
        # Every target goes first, since one notice may take the name that another gives up.
        for notice in notices:
            if notice["action"] in ("MODIFY", "SUPPRESS") and (target := notice["target"]):
                key = held.get(target, target)
                identity = self._words[key].identity if key in self._words else target
                self._words[key] = _Word(fingerprint, False, identity)
        for notice in notices:
            if notice["action"] in ("ADD", "MODIFY") and (names := names_of(notice)):
                self._words[names[0]] = _Word(fingerprint, True, names[-1], notice["digest"])

    def hand_over(self, submission: Review) -> None:
        """Forget what a submission through a register has made untrue."""
        held, gone = self._index(is_held=True), self._index(is_held=False)
        for notice in submission["notices"]:
            outdated = gone if notice["action"] in ("ADD", "MODIFY") else held
            self._words.pop(outdated.get(next(iter(names_of(notice)), ""), ""), None)
            self._words.pop(held.get(notice["target"], ""), None)

    def _index(self, *, is_held: bool) -> dict[str, str]:
        """The key of each such assignment, by either of its names."""
        words = [(key, word) for key, word in self._words.items() if word.is_held == is_held]
        return {word.identity: key for key, word in words} | {key: key for key, _ in words}

    def _state(self) -> dict[str, Any]:
        return {"files": dict(self.files), "assignments": dict(self._words)}


def _rows(table: object, kinds: tuple[type, ...]) -> Iterator[tuple[str, list[Any]]]:
    """The entries of a remembered table that are not damaged."""
    for key, row in table.items() if isinstance(table, dict) else ():
        if isinstance(row, list) and tuple(map(type, row)) == kinds:
            yield key, row
