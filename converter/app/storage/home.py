"""The home folder, where the app keeps what must outlast it. It is made when first needed."""

import json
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


class Home:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = (folder or user_documents_path() / "GE06").absolute()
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

    def _memory(self, subject: str) -> Path:
        if not _SUBJECT.fullmatch(subject):
            raise Ge06Error(Message("Nothing is remembered as {name}.", name=Typed(subject)))
        return self.folder / "answers" / f"{subject}.json"


def plain_name(name: str) -> str:
    """The name, if on every system it is that of an ordinary file directly within a folder."""
    if _PLAIN_NAME.fullmatch(name) and name.isprintable() and not _DEVICE.fullmatch(name):
        return name
    raise Ge06Error(
        Message(
            "{name} cannot be the name of a file. Use up to 100 letters, digits, spaces and "
            "hyphens, and no name that Windows keeps for a device.",
            name=Typed(name),
        )
    )
