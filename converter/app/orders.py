"""What the page asks for. It names files by their identifiers, and never by a path."""

from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from converter.app.store import Store, Stored
from converter.errors import Ge06Error
from converter.formats.source import Progress

T = TypeVar("T")

READING = ("category", "encoding")
_OPTIONS: dict[str, type] = {
    **dict.fromkeys((*READING, "adm", "pwr_dens", "sent", "spelling", "terrain"), str),
    **dict.fromkeys(("all_bands", "missing_is_sea", "no_suppress", "round"), bool),
    "article": int,
}


@dataclass
class Order:
    body: dict[str, Any]
    store: Store
    progress: Progress
    scratch: ExitStack = field(default_factory=ExitStack)
    """Deletes the files that the job made only for itself."""

    @property
    def save(self) -> str:
        """What the person wants to save; empty if they only want to see the result."""
        return self.part("save", str)

    def part(self, name: str, kind: type[T]) -> T:
        return expect(self.body.get(name) or kind(), kind)

    def file(self, role: str) -> Stored:
        return self.store.find(expect(self.part("files", dict).get(role), str))

    def optional_file(self, role: str) -> Stored | None:
        return self.file(role) if self.part("files", dict).get(role) else None

    def options(self, *names: str) -> dict[str, Any]:
        """Those that the person has set, so that the library's defaults hold for the others."""
        given = self.part("options", dict)
        options: dict[str, Any] = {n: expect(given[n], _OPTIONS[n]) for n in names if given.get(n)}
        if "terrain" in options:
            options["terrain"] = _folder(options["terrain"])
        return options

    def new_file(self, name: str, content: bytes = b"") -> Stored:
        file = Stored(name)
        file.write_at(0, content)
        self.scratch.callback(self.store.discard_unless_kept, file)
        return file

    def offer(self, file: Stored) -> dict[str, str]:
        """Keep a file for the page to fetch."""
        self.store.keep(file)
        return {"id": file.id, "name": file.name}


def expect(value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise misunderstood()
    return value


def misunderstood() -> Ge06Error:
    return Ge06Error("The app did not understand the page; load the page again.")


def _folder(typed: str) -> str:
    path = typed.strip().strip('"')  # Explorer's "Copy as path" adds the quotes.
    if not Path(path).is_absolute():
        raise Ge06Error(f"Give the terrain folder's whole path, such as {Path.home() / 'srtm'}.")
    return path
