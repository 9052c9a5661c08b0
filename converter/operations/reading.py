"""Opens the inputs of a job."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, get_args

from converter.errors import Ge06Error, UsageError
from converter.formats import FormatName, format_of_content, load_format
from converter.formats.source import (
    HEADER_BYTES,
    File,
    Progress,
    Source,
    is_register,
    name_of,
    open_source,
    reading,
)
from converter.model import Category, Record, in_batches
from converter.names import suggesting
from converter.operations.tally import Tally
from converter.validation import interpreted
from converter.wording import Command, Listing, Message, Option, Typed
from converter.wording.catalogue import CODES, Code

if TYPE_CHECKING:
    from converter.changes.sketch import Sketch

InputFormat = FormatName | Literal["register"]


@dataclass
class ReadOptions:
    """What every job that reads notices takes."""

    strict: bool = False
    category: Category | None = None
    encoding: str | None = None
    progress: Progress | None = None
    ignore: Iterable[str] = ()
    shares_encoding: bool = False
    """The file is one of several, so `encoding` may have been meant for another."""
    sketch: "Sketch | None" = None
    """The only part of a register's notices that the job needs."""

    def __post_init__(self) -> None:
        check_choice("category", self.category, Category)
        self.ignore = [self.ignore] if isinstance(self.ignore, str) else list(self.ignore)
        self._ignored = frozenset(map(_code_to_ignore, self.ignore))

    def tally(self, *files: str) -> Tally:
        return Tally(self.strict, self._ignored, list(files))

    def progress_of_part(self, index: int, count: int) -> Progress | None:
        """The progress of one of several inputs, each of which is an equal share of the work."""
        whole = self.progress
        if whole is None:
            return None
        return lambda share: whole((index + share) / count)


class Input(NamedTuple):
    source: Source
    format: InputFormat
    records: Iterator[Record]
    """Interpreted, but not yet checked."""
    tally: Tally


@contextmanager
def open_input(
    file: File, options: ReadOptions, format_name: FormatName | None = None
) -> Iterator[Input]:
    with open_inputs([file], options, format_name) as (opened,):
        yield opened


@contextmanager
def open_inputs(
    files: Sequence[File], options: ReadOptions, format_name: FormatName | None = None
) -> Iterator[list[Input]]:
    check_choice("source_format", format_name, FormatName)
    if [name_of(file) for file in files].count("-") > 1:
        raise Ge06Error(Message("Only one of the files can be standard input."))
    with ExitStack() as stack:
        found = []
        for index, file in enumerate(files):
            progress = options.progress_of_part(index, len(files))
            source = stack.enter_context(open_source(file, options.encoding, progress))
            found.append((file, source, _format_of(source, format_name)))
        shared = options.shares_encoding or sum(name in ("text", "xml") for *_, name in found) > 1
        yield [
            _input(file, replace(source, shares_encoding=shared), name, options)
            for file, source, name in found
        ]


def several(argument: str, files: File | Sequence[File]) -> list[File]:
    """The files of an argument that takes one or a list."""
    listed = list(files) if isinstance(files, list | tuple) else [files]
    if not listed:
        raise Ge06Error(Message("{argument} is empty; give at least one file.", argument=argument))
    return listed  # type: ignore[return-value]


def check_choice(argument: str, value: object, choices: Any) -> None:
    """Refuse a value that is not in the `Literal`, for scripts that no type checker has seen."""
    if value is not None and value not in get_args(choices):
        raise Ge06Error(
            Message(
                "{argument} is {value}; it must be {choices}.",
                argument=argument,
                value=repr(value),
                choices=Listing(get_args(choices), "or"),
            )
        )


def refuse_registers(inputs: Iterable[Input]) -> None:
    """Refuse a register in a job on plain files, since it would not learn what was sent."""
    for opened in inputs:
        if opened.format == "register":
            raise Ge06Error(
                Message(
                    "{file} is a register, which must know what is sent; use {submit}.",
                    file=opened.source.name,
                    submit=Command("register submit"),
                )
            )


def _format_of(source: Source, stated: FormatName | None) -> InputFormat:
    if is_register(source.peek(HEADER_BYTES)):
        return "register"
    return stated or format_of_content(source)


def _input(file: File, source: Source, format_name: InputFormat, options: ReadOptions) -> Input:
    if format_name == "register":
        from converter.register.source import read

        raw = read(file, source, options.sketch)
    else:
        raw = load_format(format_name).read(source)
    records = in_batches(interpreted(in_batches(raw), options.category))
    return Input(source, format_name, from_file(source.name, records), options.tally(source.name))


def from_file(file_name: str, records: Iterable[Record]) -> Iterator[Record]:
    with reading(file_name):
        for record in records:
            record.file = file_name
            yield record


def _code_to_ignore(typed: str) -> Code:
    code = CODES.get(typed.strip().lower())
    if code is None:
        warnings = (slug for slug in CODES if CODES[slug].severity != "error")
        reason = suggesting(Message("that is not a warning's code"), typed, warnings, 0.6)
        raise UsageError(
            Message("{option}: {reason}.", option=Option("ignore", Typed(typed)), reason=reason)
        )
    if code.severity == "error":
        raise UsageError(
            Message(
                "{option}: that is an error, and must be fixed.",
                option=Option("ignore", code.slug),
            )
        )
    return code
