"""All that one running app has at hand."""

import shutil
from pathlib import Path
from threading import Lock
from typing import Any
from urllib.parse import quote

from converter.app.home import Home
from converter.app.mending import Mending
from converter.app.recent import Recent
from converter.app.scratch import Scratch
from converter.app.shelf import Shelf
from converter.app.store import Store, Stored
from converter.errors import Ge06Error
from converter.formats.recognition import recognise
from converter.formats.source import Source, open_source

_RESULTS_KEPT = 12


class Desk:
    def __init__(self, home: Home) -> None:
        self.home = home
        self.store = Store()
        self.scratch = Scratch()
        self.shelf = Shelf(home, self.scratch)
        self.mending = Mending(home)
        self.saving = Lock()
        """Held from a look at what the Bureau has until what follows from it is remembered."""
        self.results: Recent[Any] = Recent(_RESULTS_KEPT)
        """What took long to make, by all that it was made from."""
        self.sample_marks: set[str] = set()
        """The digests and fingerprints by which a sample is known when it comes back."""

    def close(self) -> None:
        self.scratch.close()

    def take(self, path: Path) -> str:
        """Take in a file that the command line named, and give the page's route to it."""
        with open_source(path) as source:
            if _is_register(source):
                return f"#/register/{quote(self.shelf.admit(path).key, safe='')}"
            stored = self.store.keep(Stored(path.name))
            source.file.seek(0)
            with stored.open() as copy:
                shutil.copyfileobj(source.file, copy)
        return f"#/open/{stored.id}"

    def path_of(self, file: Stored) -> Path:
        """A copy that has a name, as SQLite needs. It is made once."""
        if file.path is None:
            path = self.scratch.new_folder() / "database.db3"
            with file.open() as content, path.open("wb") as copy:
                shutil.copyfileobj(content, copy)
            file.path = path
        return file.path


def _is_register(source: Source) -> bool:
    try:
        return recognise(source) == "register"
    except Ge06Error:
        return False  # The page says what is wrong with it.
