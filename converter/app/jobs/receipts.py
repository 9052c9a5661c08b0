"""Tells the page what became of a submission that it tried to save.

The page may never have seen the reply, and the submission may have been taken back since.
"""

from dataclasses import dataclass
from hashlib import sha256
from typing import Literal

from converter.app.jobs.request import JobRequest


@dataclass(frozen=True)
class Receipt:
    """Identifies a submission before it is entered. The page keeps it, and gives it back."""

    register: str
    revision: int
    """The register's revision before the entry."""
    digest: str


@dataclass(frozen=True)
class Entry:
    state: Literal["absent", "pending", "answered", "kept", "undone"]
    """An entry is `kept` if it changed the register, and had nothing to send."""
    number: int | None = None
    name: str = ""


def find_entry(request: JobRequest) -> Entry:
    key, digest = request.part("register", str), request.part("digest", str)
    with request.state.saving:  # The save may still be running.
        file = request.state.registers.get(key)
        if file is None:
            return Entry("absent")
        register, number = file.register, request.part("revision", int) + 1
        event = next((one for one in register.log() if one.number == number), None)
    if event is None or event.kind not in ("submit", "edit"):
        return Entry("absent")
    content = register.file(event.submission) if event.submission else b""
    if sha256(content).hexdigest() != digest:
        return Entry("absent")
    if event.undone or not event.submission:
        return Entry("undone" if event.undone else "kept", event.submission, event.file)
    is_pending = any(one.submission == event.submission for one in register.status().pending)
    return Entry("pending" if is_pending else "answered", event.submission, event.file)
