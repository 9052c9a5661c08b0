"""What the page asks for. It names files by their identifiers, and never by a path to write."""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar, cast

from converter.app.state import AppState
from converter.app.storage.files import StoredFile
from converter.app.storage.registers import RegisterFile
from converter.errors import Ge06Error
from converter.findings import Result, line_of
from converter.operations.hosting import Progress
from converter.wording import Message

T = TypeVar("T")

READING = ("category", "encoding")
_OPTIONS: dict[str, type] = {
    **dict.fromkeys((*READING, "adm", "note", "pwr_dens", "sent", "spelling"), str),
    **dict.fromkeys(("all_bands", "merge", "no_suppress", "recalculate"), bool),
    **dict.fromkeys(("fill_optional", "fit_names", "missing_is_sea", "round"), bool),
    "article": int,
}


@dataclass(frozen=True)
class Offer:
    """A file that the page can fetch, or name in another request."""

    id: str
    name: str


@dataclass(frozen=True)
class Saved:
    download: Offer | None = None
    command: str = ""
    draft: str | None = None
    """The subject by which the saved workbook is known when it comes back corrected."""


@dataclass(frozen=True)
class JobRequest:
    body: dict[str, Any]
    state: AppState
    progress: Progress

    def part(self, name: str, kind: type[T]) -> T:
        return expect(self.body.get(name) or kind(), kind)

    def without(self, *parts: str) -> "JobRequest":
        return replace(self, body={n: part for n, part in self.body.items() if n not in parts})

    def file(self, role: str) -> StoredFile:
        return self.state.store.find(expect(self.part("files", dict).get(role), str))

    def optional_file(self, role: str) -> StoredFile | None:
        return self.file(role) if self.part("files", dict).get(role) else None

    def files(self, role: str) -> list[StoredFile]:
        """The files of a role that several may have."""
        identifiers = expect(self.part("files", dict).get(role) or [], list)
        return [self.state.store.find(expect(one, str)) for one in identifiers]

    @property
    def is_sample(self) -> bool:
        source = self.optional_file("source")
        return bool(source and source.is_sample)

    def register(self) -> RegisterFile:
        register_file = self.state.registers.find(self.part("register", str))
        if source := self.optional_file("source"):
            keep_apart(source, register_file)
        return register_file

    def check_revision(self, file: RegisterFile) -> None:
        """Refuse a change unless the register is as the page showed it."""
        if file.register.status().revision != self.part("revision", int):
            raise register_changed()

    @property
    def accepted(self) -> list[str]:
        """The codes of the warnings that the user has ticked."""
        return [expect(code, str) for code in self.part("accept", list)]

    def options(self, *names: str, part: str = "options") -> dict[str, Any]:
        """The options that the user has set. The library's defaults apply to the others."""
        given = self.part(part, dict)
        return {name: expect(given[name], _OPTIONS[name]) for name in names if given.get(name)}

    def new_file(self, name: str, content: bytes = b"") -> StoredFile:
        return StoredFile(name, content, is_sample=self.is_sample)

    def offer(self, file: StoredFile) -> Offer:
        """Keep a file for the page to fetch, or to name in another request."""
        if file.is_sample:
            self.state.sample_marks.add(file.digest())
        self.state.store.keep(file)
        return Offer(file.id, file.name)

    def offer_written(self, file: StoredFile, result: Result) -> Offer:
        """Offer a file, or say why its job did not write it."""
        if result.written:
            return self.offer(file)
        first = line_of(result.errors[0])
        raise Ge06Error(Message("{name} was not saved. {reason}", name=file.name, reason=first))

    def once(self, subject: object, make: Callable[[], T]) -> T:
        """Call `make`, unless it has recently run for this subject, which must be JSON."""
        return cast(T, self.state.results.once(json.dumps(subject, sort_keys=True), make))


def keep_apart(*things: StoredFile | RegisterFile) -> None:
    """Refuse to bring a sample together with the user's own work."""
    samples = [thing.name for thing in things if thing.is_sample]
    others = [thing.name for thing in things if not thing.is_sample]
    if samples and others:
        raise Ge06Error(
            Message(
                "{sample} is a sample and {own} is not, so the app keeps them apart.",
                sample=samples[0],
                own=others[0],
            )
        )


def expect(value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise bad_request()
    return value


def bad_request() -> Ge06Error:
    return Ge06Error(Message("The app did not understand the page; load the page again."))


def register_changed() -> Ge06Error:
    return Ge06Error(
        Message(
            "A register has changed since this screen was shown, so nothing was saved. Check the "
            "screen again."
        )
    )
