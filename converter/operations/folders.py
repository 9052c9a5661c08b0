"""Runs a job on each file of notices in a folder."""

import os
from collections import Counter
from collections.abc import Callable, Generator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, fields, replace
from functools import partial
from io import BytesIO
from itertools import chain, count
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from converter.errors import OUT_OF_MEMORY, Ge06Error, UsageError
from converter.findings import Finding, Result, note
from converter.formats import SUFFIXES, FormatName
from converter.formats.folders import is_folder, notice_files
from converter.formats.options import Spelling
from converter.formats.output import make_folder, staging
from converter.formats.results import FileResult, FileStatus, FolderResult
from converter.formats.source import File, name_of, open_path, open_source
from converter.operations.reading import ReadOptions, check_choice
from converter.operations.workers import cores, in_parallel
from converter.operations.writing import Destination, destination
from converter.wording import Argument, Message, Option, Wording
from converter.wording.catalogue import Code

F = TypeVar("F", bound=FolderResult)
R = TypeVar("R")

Job = Callable[[str, Destination, ReadOptions, bool], Result]
"""Writes one file. The last argument asks for a draft. It is pickled for the workers."""

_BYTES_FOR_A_PROCESS = 200_000  # A worker takes longer to start than a smaller share to convert.


class _Made(NamedTuple):
    result: Result
    suffix: str = ""
    content: bytes = b""
    ledger: bytes = b""


def check_folder(
    folder: File, check: Callable[[str, ReadOptions], Result], options: ReadOptions
) -> FolderResult:
    files, others = notice_files(folder, workbooks=True)
    rows = [
        FileResult(file=file, status="valid" if result.valid else "failed", result=result)
        for file, result in _each(partial(_checked, check, _for_one(options)), files, options)
    ]
    return _totals(FolderResult, rows, files, others)


@dataclass(frozen=True)
class FolderOutput:
    """Where and how the outputs of a folder are written."""

    folder: File
    format: FormatName | None
    force: bool
    spelling: Spelling
    draft: bool
    ledgers: File | None = None

    def __post_init__(self) -> None:
        check_choice("target_format", self.format, FormatName)
        check_choice("spelling", self.spelling, Spelling)
        for folder in filter(None, (self.folder, self.ledgers)):
            if not is_folder(folder) and _names_a_file(folder):
                message = Message(
                    "Each file of a folder gets its own output, so {name} must be a folder too.",
                    name=name_of(folder),
                )
                raise UsageError(message)
        if self.format is None:
            message = Message(
                "A folder needs the format of its outputs. Give {xml}, {text} or {xlsx}.",
                xml=Option("to", "xml"),
                text=Option("to", "text"),
                xlsx=Option("to", "xlsx"),
            )
            raise UsageError(message)

    def write(
        self, source: File, job: Job, options: ReadOptions, kind: type[F], *, parallel: bool = True
    ) -> F:
        """Write an output for each file. Only this process writes, and each file whole."""
        stems, others = self._plan(source)
        files, inputs = list(stems), {_real(file) for file in stems}
        make_folder(Path(name_of(self.folder)))
        make = partial(self._make, job, _for_one(options))
        with closing(_each(make, files, options, parallel=parallel)) as outputs:
            rows = [self._save(file, made, stems[Path(file)], inputs) for file, made in outputs]
        return _totals(kind, rows, files, others)

    def _plan(self, source: File) -> tuple[dict[Path, Path], list[Path]]:
        """Each input with the name of its outputs, less their suffix; and the skipped files."""
        top, out = Path(name_of(source)), _real(name_of(self.folder))
        if _real(top) == out:
            message = Message(
                "{folder} is also the input. Choose another folder for the outputs.",
                folder=name_of(self.folder),
            )
            raise UsageError(message)
        files, others = notice_files(source, workbooks=True)
        if not out.is_relative_to(_real(top)):
            return _stems(files, top, self._suffix), others
        # The outputs of an earlier run are now inside the folder, and are not inputs.
        inside = [file for file in files if _real(file).is_relative_to(out)]
        stems = _stems([file for file in files if file not in inside], top, self._suffix)
        ours = {Path(f"{out / stem}{s}") for stem in stems.values() for s in SUFFIXES.values()}
        if not stems:
            message = Message("{folder} has no file of notices in text or XML.", folder=top)
            raise Ge06Error(message)
        return stems, others + [file for file in inside if _real(file) not in ours]

    @property
    def _suffix(self) -> str:
        return SUFFIXES[self.format or "text"]

    def _make(self, job: Job, options: ReadOptions, file: str) -> _Made:
        """The output of one file, in memory."""

        def attempt(format_name: FormatName | None) -> _Made:
            target, ledger = BytesIO(), BytesIO() if self.ledgers else None
            to = destination(
                target, format_name, [], force=True, spelling=self.spelling, ledger=ledger
            )
            result = job(file, to, options, self.draft and format_name == "xlsx")
            rows = ledger.getvalue() if ledger else b""
            return _Made(result, SUFFIXES[to.format], target.getvalue(), rows)

        try:
            made = attempt(self.format)
            if self.draft and not made.result.written and self.format != "xlsx":
                return attempt("xlsx")._replace(result=made.result)
        except (Ge06Error, MemoryError) as error:
            return _Made(unreadable(file, error))
        return made

    def _save(self, file: str, made: _Made, stem: Path, inputs: set[Path]) -> FileResult:
        result, base = made.result, Path(name_of(self.folder), stem)
        output, earlier = Path(f"{base}{made.suffix}"), Path(f"{base}{self._suffix}")
        if not (made.content and output == earlier) and os.path.lexists(earlier):
            message = Message(
                "{target} is from an earlier run; do not send it again.", target=earlier
            )
            result = replace(
                result, notes=(*result.notes, note(Code.EARLIER_OUTPUT, message, file))
            )
        if _has_no_match(result):
            unselected = replace(result, valid=True, findings=())
            return FileResult(file=file, status="unselected", result=unselected)
        if not made.content:
            return FileResult(file=file, status="failed", result=result)
        contents = {output: made.content}
        if self.ledgers:
            contents[Path(name_of(self.ledgers), f"{stem}.csv")] = made.ledger
        try:
            is_new = self._land(contents, inputs)
        except Ge06Error as error:
            code = Code.OUTPUT_EXISTS if isinstance(error, _ExistsError) else Code.UNWRITABLE
            findings = (*result.findings, _failure(code, error.wording, file))
            result = replace(result, valid=False, written=False, findings=findings)
            return FileResult(file=file, status="failed", result=result)
        status: FileStatus = "written" if is_new else "unchanged"
        return FileResult(
            file=file,
            status=status if result.valid else "draft",
            output=str(output),
            result=replace(result, written=True),
        )

    def _land(self, contents: Mapping[Path, bytes], inputs: set[Path]) -> bool:
        """Write those of the files that differ, all or none. False if none differs."""
        new = {path: content for path, content in contents.items() if not _has(path, content)}
        with staging(inputs.intersection(map(_real, new))) as outputs:
            for path, content in new.items():
                if not self.force and os.path.isfile(path):  # noqa: PTH113
                    message = Message(
                        "{output} exists with other contents, and may hold your work; give {force} "
                        "to replace it",
                        output=path,
                        force=Option("force"),
                    )
                    raise _ExistsError(message)
                make_folder(path.parent)
                with outputs.open(path, replace=self.force) as file:
                    file.write(content)
        return bool(new)


class _ExistsError(Ge06Error):
    """An output exists, and differs."""


def unreadable(file: str, error: Ge06Error | MemoryError) -> Result:
    """The result of a file that could not be read. A wrong option stops all the files."""
    if isinstance(error, UsageError):
        raise error
    reason = error.wording if isinstance(error, Ge06Error) else OUT_OF_MEMORY
    return Result(valid=False, notices=0, findings=(_failure(Code.UNREADABLE, reason, file),))


def in_memory(file: File) -> BytesIO:
    """A copy of a file, with its name, which holds no file open."""
    with open_source(file) as source:
        copy = BytesIO(source.peek(source.size))
        copy.name = source.name
    return copy


def _checked(
    check: Callable[[str, ReadOptions], Result], options: ReadOptions, file: str
) -> Result:
    try:
        return check(file, options)
    except (Ge06Error, MemoryError) as error:
        return unreadable(file, error)


def _for_one(options: ReadOptions) -> ReadOptions:
    return replace(options, progress=None, shares_encoding=True)


def _each(
    job: Callable[[str], R], files: Sequence[Path], options: ReadOptions, *, parallel: bool = True
) -> Generator[tuple[str, R], None, None]:
    """Each file with its result. The largest go first, so that no core waits at the end."""
    sizes = {str(file): _size(file) + 1 for file in files}
    total, done = sum(sizes.values()), 0
    processes = min(cores(), len(files), total // _BYTES_FOR_A_PROCESS) if parallel else 1
    tasks = sorted(sizes, key=sizes.__getitem__, reverse=True)
    with closing(in_parallel(job, tasks, processes)) as results:
        for file, result in results:
            yield file, result
            done += sizes[file]
            if options.progress:
                options.progress(done / total)


def _stems(files: Sequence[Path], top: Path, suffix: str) -> dict[Path, Path]:
    """A name for each file's outputs, which no other has, even on a drive that ignores case.

    If `a.txt` and `a.xml` both go to XML, the second keeps its name, and the first is `a.txt.xml`.
    """

    def short(file: Path) -> Path:
        name = file.relative_to(top)
        # The end of SUI.001 or of sent 2011.03.04 is a part of the name.
        return name.with_suffix("") if name.suffix[1:2].isalpha() else name

    stems: dict[Path, Path] = {}
    taken: set[str] = set()
    for file in sorted(files, key=lambda file: file.suffix.lower() != suffix):
        whole = file.relative_to(top)
        names = chain([short(file), whole], (Path(f"{whole}.{number}") for number in count(2)))
        stems[file] = next(name for name in names if str(name).casefold() not in taken)
        taken.add(str(stems[file]).casefold())
    return {file: stems[file] for file in files}


def _totals(
    kind: type[F], rows: Sequence[FileResult], files: Sequence[Path], others: Sequence[Path]
) -> F:
    by_name = {row.file: row for row in rows}
    rows = [by_name[str(file)] for file in files]
    totals = {
        field.name: _total(values)
        for field in fields(kind)
        if (values := [vars(r.result)[field.name] for r in rows if field.name in vars(r.result)])
    }
    totals |= {
        "valid": not any(row.failed for row in rows)
        and any(r.status != "unselected" for r in rows),
        "ignored": dict(sum((Counter(row.result.ignored) for row in rows), Counter())),
    }
    return kind(**totals, files=tuple(rows), other_files=tuple(map(str, others)))


def _total(values: list[Any]) -> Any:
    """One field of the results of all files."""
    match values[0]:
        case bool() | str() | None:
            return next(filter(None, values), values[0])
        case int():
            return sum(values)
        case Mapping():
            return {key: value for mapping in values for key, value in mapping.items()}
    items = tuple(chain.from_iterable(values))
    return tuple(dict.fromkeys(items)) if items and isinstance(items[0], str) else items


def _has_no_match(result: Result) -> bool:
    return [error.code for error in result.errors] == [Code.NOTHING_SELECTED.slug]


def _failure(code: Code, reason: Argument, file: str) -> Finding:
    message = reason if isinstance(reason, Wording) else str(reason)
    return Finding(severity="error", code=code.slug, message=message, file=file)


def _names_a_file(target: File) -> bool:
    if not isinstance(target, str | os.PathLike) or (name := name_of(target)) in ("-", ""):
        return True
    return os.path.lexists(name) or name.lower().endswith((*SUFFIXES.values(), ".csv"))


def _real(path: Path | str) -> Path:
    return Path(os.path.realpath(path))


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _has(path: Path, content: bytes) -> bool:
    try:
        if _size(path) != len(content):
            return False
        with open_path(path) as file:
            return file.read() == content
    except OSError:
        return False
