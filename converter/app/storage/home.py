"""The home folder, where the app keeps what must outlast it. It is made when first needed."""

import json
import os
import re
import socket
from contextlib import suppress
from pathlib import Path
from threading import Lock
from typing import Any

from platformdirs import user_documents_path

from converter.errors import Ge06Error
from converter.operations.hosting import staged
from converter.wording import Message, Typed

_SUBJECT = re.compile("[a-z]+-[0-9a-z]{1,64}")
_PLAIN_NAME = re.compile(r'[^\\/:*?"<>|. ](?:[^\\/:*?"<>|]{0,98}[^\\/:*?"<>|. ])?')
_DEVICE = re.compile(
    r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(\..*)?", re.IGNORECASE
)
_FORBIDDEN = re.compile(r'[\\/:*?"<>|]|[. ]$')
_SYNCHRONISED = re.compile(
    r"OneDrive( ?- ?.+)?|Dropbox( \(.+\))?|Google ?Drive(-.+)?|My Drive|iCloud ?Drive"
    r"|Mobile Documents|CloudStorage|Nextcloud|ownCloud",
    re.IGNORECASE,
)
_ONEDRIVE_VARIABLES = ("OneDrive", "OneDriveCommercial", "OneDriveConsumer")
_NAME = "GE06"


class Home:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = (folder or _usual_folder()).absolute()
        self.warning = _synchronisation_warning(self.folder)
        self.terrain = self.folder / "terrain"
        self.log = self.folder / "app.log"
        # The folder may follow its user from one computer to another.
        self.running = self.folder / f"running-{socket.gethostname()}.json"
        self._writing = Lock()

    def recall(self, subject: str) -> dict[str, Any]:
        """What was remembered about a subject; nothing, if its file is gone or damaged."""
        try:
            with self._writing:
                memory = json.loads(self._memory(subject).read_bytes())
        except (OSError, ValueError, RecursionError):
            return {}
        return memory if isinstance(memory, dict) else {}

    def remember(self, subject: str, memory: dict[str, Any]) -> None:
        path = self._memory(subject)
        with self._writing:
            path.parent.mkdir(parents=True, exist_ok=True)
            with staged(path) as file:
                file.write(json.dumps(memory, indent=1).encode())

    def subjects(self, kind: str) -> list[str]:
        """The remembered subjects of one kind, the latest first."""
        times = {}
        for path in (self.folder / "answers").glob(f"{kind}-*.json"):
            with suppress(OSError):
                times[path.stem] = path.stat().st_mtime
        return sorted(filter(_SUBJECT.fullmatch, times), key=times.__getitem__, reverse=True)

    def forget(self, subject: str) -> None:
        with self._writing:
            self._memory(subject).unlink(missing_ok=True)
            self.attachment(subject).unlink(missing_ok=True)

    def attachment(self, subject: str) -> Path:
        """The place of a file that is remembered with a subject."""
        return self._memory(subject).with_suffix(".copy")

    def _memory(self, subject: str) -> Path:
        if not _SUBJECT.fullmatch(subject):
            raise Ge06Error(Message("Nothing is remembered as {name}.", name=Typed(subject)))
        return self.folder / "answers" / f"{subject}.json"


def _usual_folder() -> Path:
    """`GE06` in the user's documents, unless it would be new there and they are synchronised."""
    in_documents, local = user_documents_path() / _NAME, Path.home() / _NAME
    if in_documents.exists():
        return in_documents
    # A home that avoided synchronisation stays the home after that is turned off.
    is_in_use = (local / "answers").is_dir() or any(local.glob("*.ge06"))
    return local if is_in_use or _synchronised_parent(in_documents) else in_documents


def _synchronised_parent(folder: Path) -> Path | None:
    roots = [Path(root).resolve() for root in map(os.getenv, _ONEDRIVE_VARIABLES) if root]
    folders = folder.resolve(), *folder.resolve().parents
    return next((one for one in folders if one in roots or _SYNCHRONISED.fullmatch(one.name)), None)


def _synchronisation_warning(folder: Path) -> Message | None:
    """A home that exists only gets a warning, and a new one is refused."""
    parent = _synchronised_parent(folder)
    if parent is None:
        return None
    if not folder.exists():
        raise Ge06Error(
            Message(
                "{folder} cannot be the home folder, because {service} synchronises it and can "
                "damage a register. Choose a folder that is only on this computer.",
                folder=folder,
                service=parent.name,
            )
        )
    return Message(
        "{service} synchronises your home folder {folder}. This can damage a register or undo a "
        "submission. Stop the app, and move that folder to {local}.",
        service=parent.name,
        folder=folder,
        local=Path.home() / _NAME,
    )


def safe_name(name: str) -> str:
    """The name, with `_` for whatever some system does not allow in the name of a file."""
    safe = _FORBIDDEN.sub("_", name)
    return f"_{safe}" if _DEVICE.fullmatch(safe) else safe


def plain_name(name: str) -> str:
    """The name, if on every system it is that of an ordinary file directly within a folder."""
    if _PLAIN_NAME.fullmatch(name) and name.isprintable() and not _DEVICE.fullmatch(name):
        return name
    raise Ge06Error(
        Message(
            "{name} cannot be the name of a file. Use up to 100 letters, digits, spaces and "
            "hyphens. Windows also refuses some names, such as CON.",
            name=Typed(name),
        )
    )
