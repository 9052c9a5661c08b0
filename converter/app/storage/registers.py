"""The registers that the page may name. It knows each by a key, and never by a path."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from hashlib import sha256
from itertools import chain, count
from pathlib import Path
from threading import Lock
from typing import NamedTuple

from converter.app.samples import fill_sample_register
from converter.app.storage.backups import BackedUpRegister
from converter.app.storage.home import Home, plain_name
from converter.app.storage.scratch import Scratch
from converter.errors import Ge06Error
from converter.operations.register.background import Background
from converter.operations.register.choosing import InformedRegister, with_id
from converter.wording import Message, Typed

SUFFIX = ".ge06"
# No name of a file has a colon, so these keys are no register's in the home folder.
SAMPLE, TRIAL, _ELSEWHERE = "sample:", "trial:", "elsewhere:"
_OPENED = "registers-elsewhere"


class RegisterFile(NamedTuple):
    key: str
    path: Path

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def is_sample(self) -> bool:
        return self.key.startswith(SAMPLE)

    @property
    def is_elsewhere(self) -> bool:
        return self.key.startswith(_ELSEWHERE)

    @property
    def register(self) -> InformedRegister:
        return self.informed(Background())

    def informed(self, background: Background) -> InformedRegister:
        """Every change that the app makes goes through the object that this returns."""
        is_at_home = not self.key.startswith((SAMPLE, TRIAL, _ELSEWHERE))
        return (BackedUpRegister if is_at_home else InformedRegister)(self.path, background)


class Registers:
    """The registers in the home folder, those opened from the command line, and the samples."""

    def __init__(self, home: Home, scratch: Scratch) -> None:
        self._home = home
        self._scratch = scratch
        self._samples: dict[str, RegisterFile] = {}
        self._opened = {key: str(path) for key, path in home.recall(_OPENED).items()}
        self._lock = Lock()

    def own(self) -> Iterator[RegisterFile]:
        """A link is left out, since it could lead anywhere."""
        for path in sorted(self._home.folder.glob(f"*{SUFFIX}")):
            if path.is_file() and not path.is_symlink():
                yield RegisterFile(path.stem, path)
        for key, name in list(self._opened.items()):
            yield RegisterFile(key, Path(name))

    def known(self) -> list[RegisterFile]:
        return [*self.own(), *self._samples.values()]

    def get(self, key: str) -> RegisterFile | None:
        if key == SAMPLE:
            return self._sample_register()
        return next((one for one in self.known() if one.key == key), None)

    def find(self, key: str) -> RegisterFile:
        if register_file := self.get(key):
            return register_file
        raise Ge06Error(Message("The app has no register called {name}.", name=Typed(key)))

    def with_id(self, register_id: str) -> list[RegisterFile]:
        known = {file.path: file for file in self.known()}
        return [known[path] for path in with_id(register_id, known)]

    def place_for(self, name: str) -> RegisterFile:
        """Where a new register of this name is to be."""
        if not name.strip():
            raise Ge06Error(Message("Give the register a name."))
        stem = plain_name(name.strip().removesuffix(SUFFIX))
        self._home.folder.mkdir(parents=True, exist_ok=True)
        if f"{stem}{SUFFIX}".lower() in (path.name.lower() for path in self._home.folder.iterdir()):
            raise Ge06Error(
                Message(
                    "You already have a register called {name}. Open it from the first page, or "
                    "choose another name.",
                    name=stem,
                )
            )
        return RegisterFile(stem, self._home.folder / f"{stem}{SUFFIX}")

    def place_named_after(self, administration: str, *, is_sample: bool) -> RegisterFile:
        """Where the register that a submission starts is to be. Nothing is written yet."""
        if is_sample:
            number = len(self._samples) + 1
            path = self._sample_folder / f"sample-{administration}-{number}{SUFFIX}"
            return RegisterFile(f"{SAMPLE}{number}", path)
        taken = {path.stem.lower() for path in self._home.folder.glob("*")}
        names = chain([administration], (f"{administration}-{number}" for number in count(2)))
        stem = plain_name(next(name for name in names if name.lower() not in taken))
        return RegisterFile(stem, self._home.folder / f"{stem}{SUFFIX}")

    def note_created(self, file: RegisterFile) -> None:
        if file.is_sample:
            self._samples[file.key] = file

    @cached_property
    def _sample_folder(self) -> Path:
        return self._scratch.new_folder()

    def admit(self, path: Path) -> RegisterFile:
        """Take in a register that the command line named, also for the next start."""
        path = path.resolve()
        for register_file in self.own():
            if register_file.path.resolve() == path:
                return register_file
        key = _ELSEWHERE + sha256(bytes(path)).hexdigest()[:12]
        self._opened[key] = str(path)
        with suppress(OSError, Ge06Error):
            self._home.remember(_OPENED, self._opened)
        return RegisterFile(key, path)

    def forget(self, key: str) -> None:
        """Take a register that is in another folder off the list. Its file stays."""
        self._opened.pop(key, None)
        self._home.remember(_OPENED, self._opened)

    def _sample_register(self) -> RegisterFile:
        with self._lock:
            if SAMPLE not in self._samples:
                sample = RegisterFile(SAMPLE, self._sample_folder / f"sample-register{SUFFIX}")
                fill_sample_register(sample.register)
                self._samples[SAMPLE] = sample
            return self._samples[SAMPLE]
