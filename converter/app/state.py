"""The state of one running app."""

import shutil
from pathlib import Path
from threading import Lock
from typing import Any
from urllib.parse import quote

from converter.app.storage.cache import RecentCache
from converter.app.storage.drafts import Drafts
from converter.app.storage.files import FileStore, StoredFile
from converter.app.storage.home import Home, safe_name
from converter.app.storage.registers import Registers
from converter.app.storage.scratch import Scratch
from converter.errors import Ge06Error, cannot_read
from converter.operations.inspection import kind_of

_RESULTS_KEPT = 12


class AppState:
    def __init__(self, home: Home) -> None:
        self.home = home
        self.store = FileStore()
        self.scratch = Scratch()
        self.registers = Registers(home, self.scratch)
        self.drafts = Drafts(home)
        self.saving = Lock()
        """Held while a last step is saved, so that two tabs cannot start two registers."""
        self.results: RecentCache[Any] = RecentCache(_RESULTS_KEPT)
        """What took long to make, by all that it was made from."""
        self.sample_marks: set[str] = set()
        """The digests and fingerprints by which a sample is known when it comes back."""

    def close(self) -> None:
        self.scratch.close()

    def take(self, path: Path) -> str:
        """Take in a file that the command line named, and give the page's route to it."""
        if _is_register(path):
            return f"#/register/{quote(self.registers.admit(path).key, safe='')}"
        stored = self.store.keep(StoredFile(path.name))
        try:
            with path.open("rb") as file, stored.open() as copy:
                shutil.copyfileobj(file, copy)
        except OSError as error:
            raise cannot_read(path, error) from error
        return f"#/open/{stored.id}"

    def path_of(self, file: StoredFile) -> Path:
        """A copy on disk under the file's own name, as SQLite needs. It is made once."""
        file.path = file.path or file.copy_to(self.scratch.new_folder() / safe_name(file.name))
        return file.path

    def recognise_sample(self, file: StoredFile) -> None:
        file.is_sample |= bool(self.sample_marks) and file.digest() in self.sample_marks


def _is_register(path: Path) -> bool:
    try:
        return kind_of(path) == "register"
    except Ge06Error:
        return False  # The page says what is wrong with it.
