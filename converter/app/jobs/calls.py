"""One call of the library, and the command that would repeat it. Both come from the same values."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any, Generic, TypeVar

from converter.app.storage.files import StoredFile
from converter.operations.hosting import Progress
from converter.wording import Option
from converter.wording.display import shell_word
from converter.wording.languages import ENGLISH, current_language

R = TypeVar("R")
Operand = StoredFile | list[StoredFile] | Path


@dataclass(frozen=True)
class Call(Generic[R]):
    name: str
    function: Callable[..., R]
    files: Sequence[Operand]
    options: Mapping[str, Any]
    """The options, named as in the command, with `_` for `-`."""

    def run(self, progress: Progress) -> R:
        with ExitStack() as stack:

            def opened(value: object) -> object:
                if isinstance(value, list):
                    return list(map(opened, value))
                return stack.enter_context(value.open()) if isinstance(value, StoredFile) else value

            keywords = {name: opened(value) for name, value in self.options.items()}
            if keywords.pop("no_suppress", False):
                keywords["suppress"] = False
            return self.function(*map(opened, self.files), **keywords, progress=progress)

    @property
    def command(self) -> str:
        return command_line(self.name, self.files, self.options)


def command_line(name: str, files: Sequence[Operand], options: Mapping[str, Any]) -> str:
    words = ["ge06", name]
    for file in files:
        words += map(_word, file if isinstance(file, list) else [file])
    for option, value in options.items():
        flag = str(Option(option))
        if (option, value) == ("whole", False):
            words.append(str(Option("no_suppress")))
        elif value is True:
            words.append(flag)
        else:
            for one in value if isinstance(value, list) else [value]:
                words += flag, _word(one)
    if (language := current_language.get()) is not ENGLISH:
        words += [str(Option("language", language.code))]
    return " ".join(words)


def name_after(source: StoredFile, role: str, suffix: str) -> str:
    """`plan-marked.xlsx` for `plan.txt`. It is never the source's own name."""
    stem = PurePosixPath(source.name).stem
    if role and (again := re.fullmatch(rf"(.*-{role})(?:-([0-9]{{1,6}}))?(?: ?\([0-9]+\))?", stem)):
        return f"{again[1]}-{int(again[2] or 1) + 1}.{suffix}"
    name = f"{stem}-{role}.{suffix}" if role else f"{stem}.{suffix}"
    return name_after(source, "checked", suffix) if name.lower() == source.name.lower() else name


def _word(value: object) -> str:
    text = value.name if isinstance(value, StoredFile) else str(value)
    if isinstance(value, StoredFile) and text.startswith("-"):
        text = f"./{text}"
    return shell_word(text)
