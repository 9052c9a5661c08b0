"""The registers that the page may name. It knows each by a key, and never by a path."""

from collections.abc import Iterator
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from threading import Lock
from typing import NamedTuple

import converter
from converter.app.home import Home, plain_name
from converter.app.samples import fill_sample_register
from converter.app.scratch import Scratch
from converter.errors import Ge06Error
from converter.wording import Message, Typed

SUFFIX = ".ge06"
# No name of a file has a colon, so these keys are no register's in the home folder.
SAMPLE, _ELSEWHERE = "sample:", "elsewhere:"
_OPENED = "registers-elsewhere"


class Shelved(NamedTuple):
    key: str
    path: Path

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def is_sample(self) -> bool:
        return self.key == SAMPLE

    @property
    def is_elsewhere(self) -> bool:
        return self.key.startswith(_ELSEWHERE)

    @property
    def register(self) -> "converter.Register":
        return converter.Register(self.path)


class Shelf:
    """Those in the home folder, those opened from the command line, and the sample."""

    def __init__(self, home: Home, scratch: Scratch) -> None:
        self._home = home
        self._scratch = scratch
        self._sample: Shelved | None = None
        self._opened = {key: str(path) for key, path in home.recall(_OPENED).items()}
        self._lock = Lock()

    def own(self) -> Iterator[Shelved]:
        """A link is left out, since it could lead anywhere."""
        for path in sorted(self._home.folder.glob(f"*{SUFFIX}")):
            if path.is_file() and not path.is_symlink():
                yield Shelved(path.stem, path)
        for key, name in list(self._opened.items()):
            yield Shelved(key, Path(name))

    def find(self, key: str) -> Shelved:
        if key == SAMPLE:
            return self._sample_register()
        for shelved in self.own():
            if shelved.key == key:
                return shelved
        raise Ge06Error(Message("The app has no register called {name}.", name=Typed(key)))

    def with_id(self, register_id: str) -> list[Shelved]:
        """A copy of a register has its id, so there may be several."""
        found = []
        for shelved in [*self.own(), *filter(None, [self._sample])]:
            with suppress(Ge06Error):
                if shelved.register.status().id == register_id:
                    found.append(shelved)
        return found

    def place_for(self, name: str) -> Shelved:
        """Where a new register of this name is to be."""
        stem = plain_name(name.strip().removesuffix(SUFFIX))
        self._home.folder.mkdir(parents=True, exist_ok=True)
        if f"{stem}{SUFFIX}".lower() in (path.name.lower() for path in self._home.folder.iterdir()):
            raise Ge06Error(
                Message("You have a register called {name}; choose another name.", name=stem)
            )
        return Shelved(stem, self._home.folder / f"{stem}{SUFFIX}")

    def admit(self, path: Path) -> Shelved:
        """Take in a register that the command line named, also for the next start."""
        path = path.resolve()
        for shelved in self.own():
            if shelved.path.resolve() == path:
                return shelved
        key = _ELSEWHERE + sha256(bytes(path)).hexdigest()[:12]
        self._opened[key] = str(path)
        with suppress(OSError, Ge06Error):
            self._home.remember(_OPENED, self._opened)
        return Shelved(key, path)

    def forget(self, key: str) -> None:
        """Take a register that lies elsewhere off the list. Its file stays."""
        self._opened.pop(key, None)
        self._home.remember(_OPENED, self._opened)

    def _sample_register(self) -> Shelved:
        with self._lock:
            if self._sample is None:
                sample = Shelved(SAMPLE, self._scratch.new_folder() / f"sample-register{SUFFIX}")
                fill_sample_register(sample.register)
                self._sample = sample
            return self._sample
